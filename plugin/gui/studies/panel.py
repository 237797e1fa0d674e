"""The Studies tab: ask a question of many routes, then read the answer and click through to any one of them."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsMapLayer, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QFileDialog, QFrame, QPushButton, QVBoxLayout, QWidget

from ... import messages, protocol
from ...compat import tr
from ...engine_link import Engine
from ...errors import PluginError
from ...layers import pacific, studies, tree
from ...layers.backdrop import ensure_backdrop
from ...layers.records import Record
from ...layers.runs import Run
from ...locations import new_result_folder, remove_if_empty, results_folder
from ...steps import Stepper, Steps
from ..planning import PlanPanel
from ..results import ResultsPanel
from ..widgets.parts import icon, scrolling, side_by_side
from .form import RESUMABLE, StudyForm
from .stored import StoredTable
from .view import StudyView


class StudiesPanel(QWidget):
    shown = pyqtSignal(object)  # the folder, once `show_study` has put it on the map

    def __init__(self, iface: QgisInterface, engine: Engine, planner: PlanPanel, results: ResultsPanel) -> None:
        super().__init__()
        self.iface, self.engine, self.planner, self.results = iface, engine, planner, results
        self.project = QgsProject.instance()
        self.folder: Path | None = None
        self._answered: str | None = None  # the question that the study in `folder` is of
        self.form, self.view = StudyForm(planner.form, iface.mapCanvas()), StudyView()
        self.stored = StoredTable(self.form.inputs["table"])
        self.run_button = QPushButton(icon("mActionStart"), tr("Run"))
        self.open_button = QPushButton(tr("Open…"), toolTip=tr("Add a study's folder to the project"))
        self.report_button = QPushButton(tr("Report"), toolTip=tr("Open the study's report in the browser"))
        self.run_button.clicked.connect(lambda: self.run())
        self.open_button.clicked.connect(lambda: self._open())
        self.report_button.clicked.connect(lambda: self._open_report())
        self.view.picked.connect(self._show_route)
        self.form.question.changed.connect(self._show_answer)
        results.chosen.connect(self._follow_run)
        planner.advisor.updated.connect(self._follow_plan)
        self._links = [
            (self.project.cleared, self._forget),
            (self.project.cleared, self.form.clear),
            (self.project.readProject, self.recall),
            (iface.mapCanvas().currentLayerChanged, self._follow_layer),
        ]
        for signal, slot in self._links:
            signal.connect(slot)
        self._lay_out()
        self._forget()
        self.recall()

    def run(self) -> None:
        question, title = self.form.question.value(), self.form.question.currentText()
        self.form.problem.say("")
        try:
            command, arguments = self.form.request()
            chosen = self.form.inputs["out"].value() if question in RESUMABLE else None
            if chosen and not Path(chosen).is_absolute():
                raise PluginError(tr("Give the folder's whole path, or leave it empty for a new one."), field="out")
            folder = Path(chosen) if chosen else new_result_folder(title)
        except PluginError as error:
            self.form.show_problem(error)
            return
        messages.dismiss_complaints(self.iface)
        studies.remove_study(folder, self.project)  # an open GeoPackage cannot be replaced on Windows
        self.form.inputs["restart"].set_value(False)  # it discards work, so it is asked for each time
        done = partial(self._finished, folder, question == "sweep")
        job = self.engine.submit(command, {**arguments, "out": str(folder)}, title, done, self._refused)
        job.ended.connect(partial(self._ended, folder))

    def show_study(self, folder: Path) -> None:
        """Put the study's routes on the map, and its findings in the tab. Returns at once."""
        Stepper(self._show_in_steps(Path(folder)), tr("Drawing a study"), self.engine.show_error)

    def unload(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._forget()

    def showEvent(self, event: QShowEvent) -> None:
        self.planner.advisor.serve(self, True)
        self._follow_run()
        run = self.results.run
        if run and run.folder != self.folder and run.summary.keys() & {"ensemble", "replan"}:
            self._describe(run.folder, run.summary)

    def hideEvent(self, event: QHideEvent) -> None:
        self.planner.advisor.serve(self, False)

    def _follow_plan(self) -> None:
        if self.isVisible():
            self._follow_run()

    def _follow_run(self) -> None:
        self.form.run, self.form.weather_ends = self.results.run, self.planner.advisor.weather_ends
        self.form.refresh()

    def _ended(self, folder: Path) -> None:
        """Whatever a stopped sweep has done is kept for the next press of Run."""
        remove_if_empty(folder)
        try:
            summary = studies.read_study(folder)
        except PluginError:
            return  # it was refused, or stopped before its first run ended
        complete = summary.get("complete", True)
        if complete and summary.get("kind") == "batch" and summary["failed"]:
            self.form.inputs["out"].set_value(str(folder))  # so that only the rows that are mended are solved
        elif complete and self.form.inputs["out"].value() == str(folder):
            self.form.inputs["out"].set_value(None)
        elif not complete:
            self._offer_to_carry_on(folder)
            self.form.problem.say(tr("The study was stopped. What it has done is kept, and Run carries it on."))

    def _offer_to_carry_on(self, folder: Path) -> None:
        self.form.inputs["out"].set_value(str(folder))
        self.form.more_box.setCollapsed(False)

    def _finished(self, folder: Path, with_report: bool, _answer: protocol.Saved) -> None:
        self.show_study(folder)
        if with_report:
            messages.show_file(folder / "report.html")

    def _refused(self, error: PluginError) -> None:
        self.form.show_problem(error)
        if error.is_fault or not self.isVisible():
            self.engine.show_error(error)

    def _show_in_steps(self, folder: Path) -> Steps:
        summary = studies.read_study(folder)
        layer = None
        if summary.get("complete"):
            layer = yield from studies.add_study_in_steps(folder, summary, self.project)
            yield
        elif "rows" in summary:
            self._offer_to_carry_on(folder)
        self._describe(folder, summary)
        yield
        if "replan" in summary:
            yield from self.results.show_in_steps(
                folder / "carry_on", partial(_label, tr("Carrying on"), name=summary["name"])
            )
        if "ensemble" in summary:
            yield from self.results.show_in_steps(folder, partial(_label, tr("Ensemble")))
        elif layer is not None and summary["kind"] == "batch":
            yield from self._show_whole(layer)
        else:
            self.view.table.setCurrentItem(self.view.table.topLevelItem(0))
        self.shown.emit(folder)

    def _show_whole(self, layer: QgsMapLayer) -> Steps:
        canvas, past_180 = self.iface.mapCanvas(), layer.crs().authid() == pacific.CRS
        ensure_backdrop(self.engine, canvas, past_180)
        extent, crs = layer.extent(), layer.crs()
        yield  # by now QGIS has given an empty project the CRS and extent of its first layer
        if self.project.crs().authid() in ("", pacific.CRS):
            self.project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
        with suppress(QgsCsException):
            extent = QgsCoordinateTransform(crs, self.project.crs(), self.project).transformBoundingBox(extent)
            canvas.setExtent(extent.buffered(0.05 * max(extent.width(), extent.height())))
            canvas.refresh()

    def _describe(self, folder: Path, summary: protocol.Summary) -> None:
        self.folder = folder
        self.view.set_summary(summary)
        self.form.turn_to(summary)
        self._answered = self.form.question.value()
        self._show_answer()

    def _show_answer(self) -> None:
        """Only under the question that it answers."""
        shown = self.folder is not None and self.form.question.value() == self._answered
        self.view.setVisible(shown)
        self.report_button.setEnabled(shown and self.folder is not None and (self.folder / "report.html").is_file())

    def _show_route(self, row: Record) -> None:
        if self.folder is None:
            return
        if "run" in row:
            arguments = protocol.StudyRouteArguments(folder=str(self.folder), run=row["run"])
            self.engine.ask(protocol.STUDY_ROUTE, arguments, partial(self._add_picked, self.folder, row), topic=self)
        elif "folder" in row:
            label = partial(_label, row["label"], name=self.view.summary["name"])
            self.results.show_result(self.folder / row["folder"], label)

    def _add_picked(self, study: Path, row: Record, answer: protocol.OfResult) -> None:
        def added(run: Run) -> None:
            studies.remove_picked(study, self.project, but=run)  # or a walk along the chart would fill the project
            _label(row["label"], run)

        self.results.show_result(answer["folder"], added)

    def recall(self, *_: object) -> None:
        layers = (node.layer() for node in self.project.layerTreeRoot().findLayers())
        self._follow_layer(next((layer for layer in layers if tree.kind_of(layer) == "study"), None))

    def _follow_layer(self, layer: QgsMapLayer | None) -> None:
        if tree.kind_of(layer) != "study":
            return
        folder = studies.folder_of(layer)
        if folder != self.folder:
            try:
                self._describe(folder, studies.read_study(folder))
            except PluginError:
                self._forget()  # only the GeoPackage came with the project

    def _forget(self) -> None:
        self.engine.questions.withdraw(self)
        self.folder = None
        self._show_answer()

    def _open_report(self) -> None:
        if self.folder is not None:
            messages.show_file(self.folder / "report.html")

    def _open(self) -> None:
        folder = QFileDialog.getExistingDirectory(self, tr("Open a study's folder"), str(results_folder()))
        if folder:
            self.show_study(Path(folder))

    def _lay_out(self) -> None:
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(6, 6, 6, 2)
        column.setSpacing(4)
        column.addWidget(self.form)
        column.addWidget(side_by_side(self.run_button, self.open_button, self.report_button))
        column.addWidget(self.view, 1)
        column.addStretch()
        scroll = scrolling(page)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        side_by_side(scroll, into=self)


def _label(label: str, run: Run, name: str = "") -> None:
    """What tells it from its siblings leads, because a narrow panel cuts off the end of a name."""
    if label:
        run.rename(f"{label} · {name or run.totals['name']}")
