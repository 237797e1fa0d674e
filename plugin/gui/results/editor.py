"""Edit a copy of a route, or pick any line; then price it, or refine from it."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Callable

from qgis.core import QgsProject, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgisInterface
from qgis.PyQt import sip

from ... import messages, protocol
from ...compat import tr
from ...engine_link import Engine
from ...errors import PluginError
from ...layers import editing, pacific, tree
from ...layers.runs import Run, find_runs
from ...locations import remove_if_empty
from .thinning import thin
from .track_dialog import TrackDialog

SCHEDULE = ("depart", "arrive", "hours", "speed_kn", "power_kw")
SAME_DEG = 1e-7


class Editor:
    def __init__(
        self,
        iface: QgisInterface,
        engine: Engine,
        current_voyage: Callable[[], protocol.Fields],
        new_folder: Callable[[], Path],
        show_result: Callable[[Path, Callable[[Run], None] | None], None],
    ) -> None:
        self.iface, self.engine = iface, engine
        self.current_voyage, self.new_folder, self.show_result = current_voyage, new_folder, show_result

    def copy(self, run: Run) -> None:
        self._open(run, editing.waypoints_of(run))

    def copy_thinned(self, run: Run) -> None:
        """Fewer handles to drag."""
        thin(run, self.engine, lambda few, _: self._open(run, [(each["lon_deg"], each["lat_deg"]) for each in few]))

    def send(self, command: str) -> None:
        """Give the active layer's line to the engine's `score` or `route`."""
        layer = self.iface.activeLayer()
        kind = tree.kind_of(layer)
        is_line = isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
        if not is_line:
            raise PluginError(
                tr("Click a line layer in the Layers panel first, or press Edit for a copy of the route.")
            )
        runs = {run.id: run for run in find_runs(QgsProject.instance())}
        run = runs.get(layer.customProperty(editing.COPY_OF if kind == "copy" else tree.RUN))
        if kind == "copy" and run:
            self._send_copy(command, run, editing.vertices(layer))
        else:
            # A selected leg is how the profile points at the map, so it stands for its whole route.
            whole = run.layer("route") if run and kind in ("legs", "ship") else None
            self._send_line(command, layer if whole is None else whole)

    def send_file(self, dialog: TrackDialog) -> None:
        """On the Plan tab's weather and ship; the track brings its own ends and times."""
        voyage = {field: value for field, value in self.current_voyage().items() if field not in SCHEDULE}
        track, folder = dialog.track.filePath(), self.new_folder()
        voyage["name"] = tr("Priced: {name}").format(name=Path(track).stem)
        arguments = protocol.ScoreArguments(
            track=track, voyage=voyage, out=str(folder), date_order=dialog.date_order.value(), ship=dialog.ship.value()
        )

        def refuse(error: PluginError) -> None:
            if sip.isdeleted(dialog):
                self.engine.show_error(error)
            else:
                dialog.refuse(error)

        job = self.engine.submit(
            protocol.SCORE, arguments, tr("Price a track"), lambda _: self.show_result(folder, None), refuse
        )
        job.succeeded.connect(dialog.accept)
        job.ended.connect(dialog.enable)
        job.ended.connect(lambda: remove_if_empty(folder))

    def _open(self, run: Run, points: pacific.Line) -> None:
        self.iface.setActiveLayer(editing.add_copy(run, points))
        self.iface.actionVertexToolActiveLayer().trigger()
        messages.announce(self.iface, tr("Move, add or delete vertices, then press Price or Refine."))

    def _send_copy(self, command: str, run: Run, points: pacific.Line) -> None:
        """On the run's own weather, ship and times, whatever the Plan tab shows by now."""

        def submit(answer: protocol.OfVoyage) -> None:
            voyage, original = answer["voyage"], editing.waypoints_of(run)
            for field, index in (("origin", 0), ("destination", -1)):
                if any(abs(a - b) > SAME_DEG for a, b in zip(points[index], original[index])):
                    voyage[field] = _position(points[index])
            if command == protocol.SCORE:  # the copy brings its own times
                voyage = {field: value for field, value in voyage.items() if field not in SCHEDULE}
            self._submit(command, voyage, run.name, points, run)

        self.engine.ask(protocol.LOAD_VOYAGE, protocol.File(path=str(run.folder / "voyage.toml")), submit)

    def _send_line(self, command: str, layer: QgsVectorLayer) -> None:
        """On the Plan tab's weather, ship and times; the line brings its own ends."""
        points = editing.vertices(layer)
        voyage = {**self.current_voyage(), "origin": _position(points[0]), "destination": _position(points[-1])}
        self._submit(command, {**voyage, "via": []}, layer.name(), points)

    def _submit(
        self, command: str, voyage: protocol.Fields, name: str, points: pacific.Line, original: Run | None = None
    ) -> None:
        try:
            folder = self.new_folder()
            track = folder / "line.csv"  # beside the result, since its voyage.toml may refer to it
            editing.write_track(track, points, original)
        except (OSError, PluginError) as error:
            self.engine.show_error(PluginError.of(error))
            return

        def show(_: protocol.Saved) -> None:
            self.show_result(folder, partial(Run.mark_as_edit_of, original=original) if original else None)

        if command == protocol.SCORE:
            voyage = {**voyage, "name": tr("Priced: {name}").format(name=name)}
            arguments = protocol.ScoreArguments(track=str(track), voyage=voyage, out=str(folder))
            self.engine.submit(protocol.SCORE, arguments, tr("Pricing a line"), show)
        else:
            voyage = {**voyage, "name": tr("Refined: {name}").format(name=name), "start_from": str(track)}
            start = protocol.RouteArguments(voyage=voyage, out=str(folder))
            self.engine.submit(protocol.ROUTE, start, tr("Refining a line"), show)


def _position(point: tuple[float, float]) -> list[float]:
    return [point[1], (point[0] + 180) % 360 - 180]
