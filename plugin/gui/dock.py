"""The dock: a tab for each part of the work, above the running job."""

from __future__ import annotations

from pathlib import Path

from qgis.gui import QgisInterface, QgsDockWidget
from qgis.PyQt.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from ..compat import tr
from ..engine_link import Engine
from ..locations import new_result_folder
from ..steps import Stepper
from .planning import PlanPanel
from .results import ResultsPanel
from .sketch import Sketch
from .studies import StudiesPanel
from .travel import Gatherer
from .widgets.job_bar import JobBar


class Dock(QgsDockWidget):
    def __init__(self, iface: QgisInterface, engine: Engine) -> None:
        super().__init__(tr("BERS Weather Routing"), iface.mainWindow())
        self.setObjectName("BersDock")
        self.sketch = Sketch(iface.mapCanvas(), self)
        self.planner = PlanPanel(iface, engine, self.sketch)
        self.results = ResultsPanel(iface, engine, self.planner.form.voyage, new_result_folder)
        self.studies = StudiesPanel(iface, engine, self.planner, self.results)
        self.gatherer = Gatherer(iface, engine, self.planner.form, self.studies.form.inputs["table"])
        self.job_bar = JobBar(engine, self.sketch)
        self.tabs = QTabWidget(documentMode=True)
        for page, title in ((self.planner, tr("Plan")), (self.results, tr("Results")), (self.studies, tr("Studies"))):
            self.tabs.addTab(page, title)
        self.planner.routed.connect(self.show_result)
        self.planner.opened.connect(lambda: self.tabs.setCurrentWidget(self.planner))
        self.results.reopened.connect(self.planner.open_run)
        self.gatherer.gathered.connect(self.results.refresh)
        self.gatherer.gathered.connect(self.studies.recall)
        engine.result_made.connect(self._show_made)
        self.setWidget(QWidget())
        layout = QVBoxLayout(self.widget())
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.tabs, 1)
        layout.addWidget(self.job_bar)

    def show_result(self, folder: Path) -> None:
        self.results.show_result(folder)
        if not self.planner.engine.jobs:  # with more runs to come, the user is probably still planning
            self.tabs.setCurrentWidget(self.results)

    def unload(self) -> None:
        self.hide()
        Stepper.stop_all()
        self.planner.put_tools_away()
        self.gatherer.unload()
        self.studies.unload()
        self.results.unload()
        self.sketch.remove()

    def _show_made(self, folder: Path) -> None:
        if (folder / "study.json").exists():
            self.studies.show_study(folder)
        else:
            self.results.show_result(folder)
