"""A run in the project: a group of styled layers that needs no plugin to be drawn again."""

from __future__ import annotations

import json
import uuid
from functools import cached_property, partial
from itertools import takewhile
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsMapLayer,
    QgsPointXY,
    QgsProject,
    QgsProviderRegistry,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ..compat import tr
from ..errors import PluginError
from ..protocol import Summary
from ..steps import Steps
from . import pacific, tree
from .fields import notice
from .looks import style_layer
from .records import Record, filled_layers, open_result, read_records
from .styles import RUN_COLOURS, top_stroke

RESULT = "route.gpkg"
DISPLAY_COPY = "display.gpkg"
WHOLE_LINES = "route", "baseline", "alternatives"
ORIGINAL = "bers/original"  # on the group of a priced or refined edit: the id of the run that was edited
RESULT_VERSION = 2
MANY_ROWS = 1000  # more are read ahead in the background; fewer are not worth waiting for a thread


class Run:
    """Holds ids and paths only, since the user may move or remove its layers at any time."""

    def __init__(self, project: QgsProject, run_id: str, path: Path) -> None:
        self.project, self.id, self.path = project, run_id, path
        self.folder = path.parent
        self.past_180 = path.name == DISPLAY_COPY
        self.crs = QgsCoordinateReferenceSystem(pacific.CRS if self.past_180 else "EPSG:4326")

    @property
    def group(self) -> QgsLayerTreeGroup | None:
        return next((group for group in _groups(self.project) if group.customProperty(tree.RUN) == self.id), None)

    @property
    def name(self) -> str:
        group = self.group
        return "" if group is None else group.name()

    @property
    def colour(self) -> str:
        """That of its line on the map."""
        stroke = top_stroke(self.layer("route"))
        return RUN_COLOURS[0] if stroke is None else stroke.color().name()

    @property
    def original(self) -> Run | None:
        group = self.group
        wanted = None if group is None else group.customProperty(ORIGINAL)
        if not wanted:
            return None
        return next((run for run in find_runs(self.project) if run.id == wanted and run.is_readable()), None)

    def mark_as_edit_of(self, original: Run) -> None:
        if self.group is not None:
            self.group.setCustomProperty(ORIGINAL, original.id)

    def take_colour(self, runs: list[Run]) -> None:
        """The one that the others among `runs` use least."""
        taken, layer = [run.colour for run in runs if run.id != self.id], self.layer("route")
        stroke = top_stroke(layer)
        if layer is not None and stroke is not None:
            stroke.setColor(QColor(min(RUN_COLOURS, key=taken.count)))
            layer.emitStyleChanged()
            layer.legend().itemsChanged.emit()
            layer.triggerRepaint()

    def rename(self, name: str) -> None:
        """In the project; the files keep the name that the voyage had."""
        group = self.group
        if group is not None:
            taken = {other.name() for other in _groups(self.project) if other.customProperty(tree.RUN) != self.id}
            group.setName(distinct(labelled(name, self.totals["synthetic"]), taken))
            self.name_layers()

    def name_layers(self) -> None:
        """After the run, since a layer picker does not show groups. A name that the user gave a layer stays."""
        name, known = self.name, titles()
        for layer in (node.layer() for node in self.nodes()):
            title = known.get(tree.kind_of(layer))
            if title and layer.name().partition(" · ")[0] == title:
                layer.setName(f"{title} · {name}")

    def nodes(self) -> list[QgsLayerTreeLayer]:
        group = self.group
        return [] if group is None else group.findLayers()

    def layer(self, name: str) -> QgsMapLayer | None:
        """One of `titles()`, or the weather."""
        layers = tree.layers_of_kind(self.project, name)
        return next((layer for layer in layers if layer.customProperty(tree.RUN) == self.id), None)

    @cached_property
    def summary(self) -> Summary:
        """summary.json; empty if only the GeoPackage was handed on."""
        try:
            summary = json.loads((self.folder / "summary.json").read_text(encoding="utf-8"))
        except (OSError, ValueError):
            return {}
        return summary if isinstance(summary, dict) else {}

    @cached_property
    def totals(self) -> Record:
        return read_records(self.path, "route")[0]

    @cached_property
    def baseline(self) -> Record | None:
        return next(iter(read_records(self.path, "baseline")), None)

    @cached_property
    def alternatives(self) -> list[Record]:
        return read_records(self.path, "alternatives")

    @cached_property
    def legs(self) -> list[Record]:
        return read_records(self.path, "legs")

    @cached_property
    def baseline_legs(self) -> list[Record]:
        return read_records(self.path, "baseline_legs")

    @cached_property
    def waypoints(self) -> list[Record]:
        return read_records(self.path, "waypoints")

    def is_slow_to_read(self) -> bool:
        legs = self.layer("legs")
        return "legs" not in vars(self) and legs is not None and legs.featureCount() > MANY_ROWS

    def read_ahead(self) -> tuple:
        """Safe in a background task."""
        return self.waypoints, self.legs

    def is_readable(self) -> bool:
        """Its files may have been deleted since the project was opened."""
        try:
            return self.path.is_file() and bool(self.totals)
        except PluginError:
            return False

    def project_points(self, points: pacific.Line, crs: QgsCoordinateReferenceSystem) -> list[QgsPointXY | None]:
        """None for a point that the CRS cannot show."""
        transform = QgsCoordinateTransform(self.crs, crs, self.project)

        def place(lon: float, lat: float) -> QgsPointXY | None:
            try:
                return transform.transform(QgsPointXY(lon, lat))
            except QgsCsException:
                return None

        return [place(*point) for point in points]

    def extent(self, crs: QgsCoordinateReferenceSystem, points: pacific.Line | None = None) -> QgsRectangle | None:
        """Of some points, or else of the route and its rivals, with a margin."""
        if points is None:
            lines = filter(None, [self.totals, self.baseline, *self.alternatives])
            points = [point for line in lines for point in line["points"]]
        placed = [point for point in self.project_points(points, crs) if point is not None]
        if not placed:
            return None
        xs, ys = [point.x() for point in placed], [point.y() for point in placed]
        extent = QgsRectangle(min(xs), min(ys), max(xs), max(ys))
        return extent.buffered(0.1 * max(extent.width(), extent.height()))

    def remove(self) -> None:
        """From the project; the files stay."""
        layers = self.project.mapLayers()
        self.project.removeMapLayers([key for key in layers if layers[key].customProperty(tree.RUN) == self.id])
        group = self.group
        if group is not None and not group.children():
            group.parent().removeChildNode(group)


def titles() -> dict[str, str]:
    """Of the layers that a run may have, from the top down."""
    return {
        "ship": tr("Ship"),
        "checks": tr("Route check"),
        "waypoints": tr("Waypoints"),
        "legs": tr("Legs"),
        "route": tr("Route"),
        "alternatives": tr("Alternatives"),
        "baseline": tr("Baseline"),
        "hazards": tr("Hazards"),
        "zones": tr("Zones"),
        "lanes": tr("Traffic lanes"),
        "shoals": tr("Shoals"),
    }


def find_runs(project: QgsProject) -> list[Run]:
    """From the top of the layer tree down. A run's folder is wherever its layers now point."""
    runs: dict[str, Run] = {}
    for group in _groups(project):
        for node in group.findLayers():
            layer = node.layer()
            if tree.kind_of(layer) in ("route", "legs", "waypoints") and layer.isValid():
                path = Path(QgsProviderRegistry.instance().decodeUri("ogr", layer.source())["path"])
                run_id = group.customProperty(tree.RUN)
                runs.setdefault(run_id, Run(project, run_id, path))
                break
    return list(runs.values())


def add_run_in_steps(folder: Path, project: QgsProject) -> Steps:
    """Put a result folder on top of the project, in place of an earlier view of the same folder."""
    for earlier in find_runs(project):
        if earlier.folder.resolve() == folder.resolve():
            earlier.remove()
    path = folder.absolute() / RESULT
    if pacific.crosses_180(open_result(path), WHOLE_LINES):
        path = yield partial(display_copy, path, WHOLE_LINES)
    run = Run(project, uuid.uuid4().hex, path)
    if (run.totals.get("format_version") or 0) > RESULT_VERSION:
        raise PluginError(tr("{path} was written by a later version. Update the plugin to open it.").format(path=path))

    filled = {"ship", *filled_layers(path)}
    layers = []
    for kind, title in titles().items():
        if kind in filled:
            yield
            layers.append(_styled_layer(run, kind, title))
    many = any(layer.featureCount() > MANY_ROWS for layer in layers)
    yield run.read_ahead if many else None
    _insert_group(run, layers)
    run.rename(run.totals["name"] or run.folder.name)
    run.take_colour(find_runs(project))
    return run


def display_copy(path: Path, whole_lines: tuple[str, ...]) -> Path:
    """The file to draw: `path` itself, unless a feature of the layers `whole_lines` crosses 180°."""
    copy = path.with_name(DISPLAY_COPY)
    try:
        return copy if pacific.write_display_copy(path, copy, whole_lines) else path
    except (PluginError, OSError, RuntimeError):
        return path  # a read-only folder: the route is still right, though in two halves


def _styled_layer(run: Run, kind: str, title: str) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(run.project.transformContext(), False)
    layer = QgsVectorLayer(f"{run.path}|layername={'legs' if kind == 'ship' else kind}", title, "ogr", options)
    layer.setCrs(run.crs)
    layer.setReadOnly(True)  # a moved vertex would leave the figures untrue; editing is done on a copy
    metadata = layer.metadata()
    metadata.setAbstract(notice())
    layer.setMetadata(metadata)
    tree.mark(layer, kind, run.id)
    style_layer(layer, kind)
    return layer


def _insert_group(run: Run, layers: list[QgsVectorLayer]) -> None:
    project = run.project
    if run.past_180:
        pacific.allow_past_180(project)
    for other in _groups(project):
        other.setExpanded(False)
    root = project.layerTreeRoot()
    # A copy that is being edited stays above the runs that price it.
    index = len(list(takewhile(lambda kind: kind == "copy", tree.top_level_kinds(project))))
    group = root.insertGroup(index, "")
    group.setExpanded(False)  # the Layers panel follows only a change, and cannot unfold an empty group
    tree.mark(group, "run", run.id)
    for layer in layers:
        tree.insert(group, -1, layer, project).setExpanded(tree.kind_of(layer) == "legs")
    group.setExpanded(True)
    tree.draw_first(project, layers)


def labelled(name: str, synthetic: bool) -> str:
    name, form = " ".join(name.split()), tr("{name} (synthetic weather)")
    is_said = "synthetic" in name.lower() or form.format(name="") in name
    return form.format(name=name) if synthetic and not is_said else name


def distinct(name: str, taken: set[str]) -> str:
    # The number leads, because a narrow panel cuts off the end of a name.
    title, count = name, 1
    while title in taken:
        count += 1
        title = f"{count} · {name}"
    return title


def _groups(project: QgsProject) -> list[QgsLayerTreeGroup]:
    return [group for group in project.layerTreeRoot().findGroups(True) if tree.kind_of(group) == "run"]
