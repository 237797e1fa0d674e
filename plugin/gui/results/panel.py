"""The Results tab: the project's runs, a view of the chosen one, and what can be done with it."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Callable

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt, QTimer, pyqtBoundSignal, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import (
    QAction,
    QApplication,
    QFileDialog,
    QGridLayout,
    QInputDialog,
    QLabel,
    QMenu,
    QPushButton,
    QSizePolicy,
    QStackedLayout,
    QVBoxLayout,
    QWidget,
)

from ... import messages
from ...compat import tr
from ...engine_link import Engine
from ...errors import PluginError
from ...layers import pacific
from ...layers.backdrop import ensure_backdrop
from ...layers.checks import DANGER, checks_of, of_level
from ...layers.emphasis import bring_out, tell_apart
from ...layers.runs import Run, add_run_in_steps, find_runs
from ...locations import results_folder
from ...protocol import ROUTE, SCORE, Fields
from ...steps import Stepper, Steps
from . import wording
from .editor import Editor
from .handover import Handover
from .player import Player
from .table import BASELINE, RunTable
from .track_dialog import TrackDialog
from .view import RunView


class ResultsPanel(QWidget):
    shown = pyqtSignal(object)  # the Run, once `show_result` has put it on the map
    reopened = pyqtSignal(object)  # the Run whose inputs are wanted in the Plan tab
    chosen = pyqtSignal()  # `run` is another

    def __init__(
        self, iface: QgisInterface, engine: Engine, current_voyage: Callable[[], Fields], new_folder: Callable[[], Path]
    ) -> None:
        super().__init__()
        self.iface, self.engine, self.canvas, self.project = iface, engine, iface.mapCanvas(), QgsProject.instance()
        self.runs: list[Run] = []
        self.run: Run | None = None
        self.editor = Editor(iface, engine, current_voyage, new_folder, self.show_result)
        self.handover = Handover(iface, engine, self._start, self)
        self.player = Player(iface, engine, self._start)
        self.buttons: dict[str, QPushButton] = {}
        self._build()

        # Reading a project or dragging a group changes the tree many times over; look once, afterwards.
        self._later = QTimer(self)
        self._later.setSingleShot(True)
        self._later.timeout.connect(self.refresh)
        root = self.project.layerTreeRoot()
        changes = root.addedChildren, root.removedChildren, root.nameChanged, self.project.readProject
        self._links: list[tuple[pyqtBoundSignal, Callable[[], None]]] = [(signal, self._soon) for signal in changes]
        for signal, slot in self._links:
            signal.connect(slot)
        self._select(None)
        self._soon()

    def show_result(self, folder: str | Path, on_added: Callable[[Run], None] | None = None) -> None:
        """Add the run, and a backdrop if the project needs one; zoom to it and select it. Returns at once."""
        self._start(self.show_in_steps(Path(folder), on_added), tr("Drawing a route"))

    def unload(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._later.stop()
        self.view.profile.unload()
        messages.end_alarm(self.iface)

    def refresh(self, chosen_id: str | None = None) -> None:
        known = {(run.id, run.path): run for run in self.runs}  # these have read their files already
        runs = [known.get((run.id, run.path), run) for run in find_runs(self.project)]
        self.runs = [run for run in runs if run.is_readable()]
        chosen_id = chosen_id or (self.run.id if self.run else None)
        chosen = next((run for run in self.runs if run.id == chosen_id), next(iter(self.runs), None))
        for run in self.runs:
            run.name_layers()
        self.table.set_runs(self.runs, chosen)
        self._select(chosen)
        if known.keys() - {(run.id, run.path) for run in runs}:
            self._show_chosen()
            self.canvas.refresh()

    def zoom(self) -> None:
        crs = self.canvas.mapSettings().destinationCrs()
        extents = [extent for extent in (run.extent(crs) for run in self._selected_runs()) if extent is not None]
        if extents:
            for extent in extents[1:]:
                extents[0].combineExtentWith(extent)
            self.canvas.setExtent(extents[0])
            self.canvas.refresh()

    def _build(self) -> None:
        self.table = RunTable()
        self.table.itemSelectionChanged.connect(self._follow_table)
        self.table.itemDoubleClicked.connect(lambda: self.zoom())
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for title, slot in (
            (tr("Rename…"), self._on_run(self._rename)),
            (tr("Copy the table"), lambda: QApplication.clipboard().setText(self.table.as_text())),
            (tr("Load its inputs into Plan"), self._on_run(self.reopened.emit)),
            (tr("Show the run's folder"), self._on_run(lambda run: messages.show_file(run.folder))),
            (tr("Remove the run from the project"), self._on_run(Run.remove)),
        ):
            action = QAction(title, self.table)
            action.triggered.connect(partial(self._guarded, slot))
            self.table.addAction(action)
        rename = self.table.actions()[0]
        rename.setShortcut(QKeySequence("F2"))
        rename.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.view = RunView(self.canvas)
        hint = QLabel(tr("No route yet.\n\nRun a voyage, open a result folder, or pick a line layer and price it."))
        hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        hint.setWordWrap(True)

        result = QWidget()
        column = QVBoxLayout(result)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.table)
        column.addWidget(self.view, 1)
        self._pages = QStackedLayout()
        self._pages.addWidget(hint)
        self._pages.addWidget(result)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        layout.setSpacing(4)
        layout.addLayout(self._pages, 1)
        layout.addLayout(self._build_buttons())

    def _build_buttons(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(3)

        def add(name: str, icon: str, title: str, tip: str, slot: Callable[[], None] | None = None) -> None:
            button = QPushButton(QgsApplication.getThemeIcon(f"/{icon}.svg"), title)
            button.setToolTip(tip)
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)  # equal thirds of any dock
            if slot:
                button.clicked.connect(partial(self._guarded, slot))
            grid.addWidget(button, *divmod(len(self.buttons), 3))
            self.buttons[name] = button

        add("open", "mActionFileOpen", tr("Open…"), tr("Add a result folder to the project, or price a track"))
        add("zoom", "mActionZoomToLayer", tr("Zoom"), tr("Zoom to the route"), self.zoom)
        tip = tr("Sail the ship through the wind and waves, on the temporal controller")
        add("animate", "propertyicons/temporal", tr("Animate"), tip, self._on_run(self.player.play))
        add("edit", "mActionVertexTool", tr("Edit"), tr("Change a copy of the route with the vertex tool"))
        tip = tr("Price the edited copy, or the line selected in the active layer")
        add("price", "mActionSum", tr("Price"), tip, partial(self.editor.send, SCORE))
        tip = tr("Optimise, starting from the edited copy or from the line selected in the active layer")
        add("refine", "mActionRefresh", tr("Refine"), tip, partial(self.editor.send, ROUTE))
        tip = tr("Write shapefiles into the run's folder")
        add("shapefile", "mActionFileSave", tr("Shapefile"), tip, self._on_run(self.handover.shapefile))
        tip = tr("Export in any format, or thinned for a bridge system")
        add("export", "mActionSharingExport", tr("Export…"), tip, self._on_run(self.handover.export))
        tip = tr("Make a voyage plan: a print layout, and a PDF of it in the run's folder")
        add("pdf", "mActionSaveAsPDF", tr("PDF"), tip, self._on_run(self.handover.report))

        menu = QMenu(self)
        for title, copy in (
            (tr("With few waypoints"), self.editor.copy_thinned),
            (tr("With all waypoints"), self.editor.copy),
        ):
            menu.addAction(title).triggered.connect(partial(self._guarded, self._on_run(copy)))
        self.buttons["edit"].setMenu(menu)
        menu = QMenu(self)
        menu.addAction(tr("A result folder…")).triggered.connect(partial(self._guarded, self._open))
        menu.addAction(tr("A track to price…")).triggered.connect(
            lambda: TrackDialog(self.editor.send_file, self).show()
        )
        self.buttons["open"].setMenu(menu)
        return grid

    def _on_run(self, action: Callable[[Run], object]) -> Callable[[], None]:
        """A slot that acts on whichever run is chosen when it is called."""

        def slot() -> None:
            if self.run is not None:
                action(self.run)

        return slot

    def _guarded(self, action: Callable[[], None], _checked: bool = False) -> None:
        try:
            action()
        except PluginError as error:
            self.engine.show_error(error)

    def _start(self, steps: Steps, title: str) -> None:
        Stepper(steps, title, self.engine.show_error)

    def _soon(self, *_: object) -> None:
        self._later.start(30)

    def show_in_steps(self, folder: Path, on_added: Callable[[Run], None] | None = None) -> Steps:
        had_crs = self.project.crs().isValid() and self.project.count() > 0
        run = yield from add_run_in_steps(folder, self.project)
        if on_added:
            on_added(run)
        yield
        yield  # by now QGIS has given an empty project the CRS and extent of its first layer
        if not had_crs and self.project.crs().authid() in ("", pacific.CRS):
            self.project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
            yield
        self.runs.append(run)
        self.refresh(run.id)
        yield
        if self.run is None or self.run.id != run.id:
            return  # removed already
        self._show_chosen()
        self.zoom()
        ensure_backdrop(self.engine, self.canvas, run.past_180)
        self._raise_alarm(self.run)
        self.shown.emit(self.run)

    def _selected_runs(self) -> list[Run]:
        return list(dict.fromkeys(row.run for row in self.table.selected_rows())) or ([self.run] if self.run else [])

    def _follow_table(self) -> None:
        """The buttons act on the run that was chosen last."""
        rows = self.table.selected_rows()
        if rows:
            tell_apart(self._selected_runs())
            self.table.show_colours()
            self._select(rows[-1].run)
            self._show_chosen()

    def _show_chosen(self) -> None:
        rows, runs = self.table.selected_rows(), self._selected_runs()
        if not runs:
            return
        bring_out(runs, [runs[0], *(row.run for row in rows if row.part == BASELINE)])
        for run in runs:
            alternatives = run.layer("alternatives")
            picked = [row.part for row in rows if row.run is run and row.part > BASELINE]
            if alternatives is not None and (picked or alternatives.selectedFeatureCount()):
                alternatives.selectByIds(picked)

    def _select(self, run: Run | None) -> None:
        if run is not self.run:
            self.run = run
            self.view.set_run(None)
            messages.end_alarm(self.iface)
            self.chosen.emit()
        self._pages.setCurrentIndex(run is not None)
        for name, button in self.buttons.items():
            button.setEnabled(run is not None or name in ("open", "price", "refine"))
        if run is not None and run.is_slow_to_read():
            self._start(self._describe_in_steps(run), tr("Drawing a route"))
        elif run is not None:
            self._describe(run)

    def _describe_in_steps(self, run: Run) -> Steps:
        yield run.read_ahead
        if run is self.run:
            self._describe(run)

    def _describe(self, run: Run) -> None:
        if self.view.run is not run:
            self.view.set_run(run)
        self.view.compare(self.table.selected_rows())

    def _rename(self, run: Run) -> None:
        label = tr("Its name in this project. The run's files keep the name that they have.")
        name, accepted = QInputDialog.getText(self, tr("Rename the run"), label, text=run.name)
        if accepted and name.strip():
            run.rename(name)

    def _raise_alarm(self, run: Run) -> None:
        """In the message bar too, since the dock may be closed or on another tab."""
        dangers = of_level(checks_of(run), DANGER)
        if dangers:
            messages.alarm(self.iface, f"{wording.verdict(dangers)} {dangers[0].message}")

    def _open(self) -> None:
        folder = QFileDialog.getExistingDirectory(self, tr("Open a result folder"), str(results_folder()))
        if folder:
            self.show_result(folder)
