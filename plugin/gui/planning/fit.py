"""Fitting a vessel to its own reports."""

from __future__ import annotations

from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QPixmap
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QLabel, QVBoxLayout, QWidget

from ... import protocol
from ...compat import tr
from ...engine_link import Engine
from ...engine_link.task import Job
from ...engine_words import reworded
from ...errors import PluginError
from ..widgets.job_bar import JobBar
from ..widgets.parts import File, Hint, Rows, date_orders, scrolling
from ..widgets.sources import SourcePicker, is_grid, resolved
from .options import grid_filter

PLOT_WIDTH_PX = 720


class FitDialog(QDialog):
    """The vessel stays as it is until the user has seen the error, and takes the fit."""

    fitted = pyqtSignal(object)  # the vessel's fields

    def __init__(self, engine: Engine, vessel: protocol.Fields, parent: QWidget) -> None:
        super().__init__(parent, windowTitle=tr("Fit the vessel to its reports"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.engine, self.vessel = engine, vessel
        self._job: Job | None = None
        self._fit: protocol.Fitted | None = None
        rows = Rows()
        reports = File(f"{tr('Tables')} (*.csv *.tsv *.txt *.xlsx *.ods);;{tr('All files')} (*)")
        self.reports = rows.add("reports", tr("Reports"), reports, tr("Noon reports or a sensor log"))
        weather = SourcePicker(tr("As the reports give it"), is_grid, grid_filter())
        self.weather = rows.add("weather", tr("Weather"), weather, tr("For reports that give a time and a position"))
        self.date_order = rows.add("date_order", tr("Date order"), date_orders())
        about = tr(
            "This scales the power for calm water, wind and waves to match the ship's own reports. "
            "Some rows are held out of the fit, and the error is measured on those."
        )
        self.outcome, self.plot = Hint(about), QLabel()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.fit_button = buttons.addButton(tr("Fit"), QDialogButtonBox.ButtonRole.ActionRole)
        self.use_button = buttons.addButton(tr("Use this fit"), QDialogButtonBox.ButtonRole.AcceptRole)
        for button in buttons.buttons():
            button.setAutoDefault(False)  # or Cancel would take Enter, once the focus leaves the disabled Fit
        self.fit_button.clicked.connect(lambda: self._start())
        buttons.accepted.connect(self._use)
        buttons.rejected.connect(self.reject)
        rows.changed.connect(self._forget)
        page = QWidget()
        column = QVBoxLayout(page)
        column.addWidget(self.outcome)
        column.addWidget(self.plot)
        column.addStretch()
        layout = QVBoxLayout(self)
        for widget in (rows, scrolling(page), JobBar(engine), buttons):
            layout.addWidget(widget)
        self.resize(PLOT_WIDTH_PX + 70, 620)
        self._enable()

    def done(self, result: int) -> None:
        self._forget()
        super().done(result)

    def _forget(self) -> None:
        """Whatever was fitted, or is being fitted, is of other inputs."""
        job, self._job, self._fit = self._job, None, None
        if job is not None:
            for signal in (job.succeeded, job.failed):
                signal.disconnect()
            job.ended.disconnect(self._ended)
            job.cancel()
        self._enable()

    def _enable(self) -> None:
        self.fit_button.setEnabled(bool(self.reports.value()) and self._job is None)
        self.use_button.setEnabled(self._fit is not None)
        (self.fit_button if self._fit is None else self.use_button).setDefault(True)

    def _start(self) -> None:
        self._forget()
        try:
            weather = resolved(self.weather.value(), "weather")
        except PluginError as error:
            self._refused(error)
            return
        picture = QgsProcessingUtils.generateTempFilename("fit.png")
        reports = self.reports.filePath()
        arguments = protocol.FitArguments(reports=reports, vessel=self.vessel, weather=weather, picture=picture)
        arguments["date_order"] = self.date_order.value()
        self._job = self.engine.submit(protocol.FIT, arguments, tr("Fitting a vessel"), self._show, self._refused)
        self._job.ended.connect(self._ended)
        self._enable()

    def _ended(self) -> None:
        self._job = None
        self._enable()

    def _show(self, fit: protocol.Fitted) -> None:
        self._fit = fit
        self.outcome.say(reworded("\n".join(fit["report"])))
        ratio = self.devicePixelRatioF()
        smooth = Qt.TransformationMode.SmoothTransformation
        picture = QPixmap(fit["picture"]).scaledToWidth(round(PLOT_WIDTH_PX * ratio), smooth)
        picture.setDevicePixelRatio(ratio)
        self.plot.setPixmap(picture)
        self._enable()

    def _refused(self, error: PluginError) -> None:
        self.plot.clear()
        self.outcome.say(error.message, problem=True)

    def _use(self) -> None:
        if self._fit is not None:
            self.fitted.emit(self._fit["vessel"])
            self.accept()
