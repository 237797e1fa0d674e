"""A study's chart and table, which point at the same row."""

from __future__ import annotations

from html import escape

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QSizePolicy, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ...compat import tr
from ...engine_words import reworded
from ...layers.fields import aliases, notice
from ...layers.records import Record
from ...layers.styles import colour_of
from ...protocol import Summary
from ..results.table import short_headings
from ..results.wording import cell
from ..widgets.chart import Chart
from ..widgets.parts import Hint, dot, icon, let_shrink
from ..widgets.plot import RIGHT
from .findings import VESSEL, Findings, findings_of

INDEX = Qt.ItemDataRole.UserRole


class StudyView(QWidget):
    picked = pyqtSignal(object)  # a row of the findings

    def __init__(self) -> None:
        super().__init__()
        self.summary: Summary = {}
        self.findings: Findings | None = None
        self.vessel, self.chart = QComboBox(), Chart()
        self.headline, self.reason, self.caveat = Hint(" "), Hint(), Hint(" ")
        self.title = Hint(" ")
        self.headline.setStyleSheet("font-weight: bold")
        let_shrink(self.vessel)
        self.table = QTreeWidget(rootIsDecorated=False, uniformRowHeights=True)
        self.table.header().setMinimumSectionSize(30)
        self.table.setHorizontalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.table.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.table.setMinimumHeight(round(5.5 * self.fontMetrics().height()))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        for widget in (self.title, self.vessel, self.headline, self.reason, self.chart, self.table, self.caveat):
            layout.addWidget(widget, {self.chart: 2, self.table: 1}.get(widget, 0))
        self.vessel.activated.connect(self._fill)
        self.chart.clicked.connect(self.choose)
        self.table.currentItemChanged.connect(self._follow_table)

    def set_summary(self, summary: Summary) -> None:
        self.summary = summary
        self.vessel.clear()
        self.vessel.addItem(tr("The vessels side by side"), "")
        for vessel in summary.get("vessels", []):
            self.vessel.addItem(vessel, vessel)
        self.vessel.setVisible(self.vessel.count() > 2)
        self.title.say(tr("Answer for “{name}”:").format(name=summary["name"]) if summary.get("name") else "")
        self.headline.setToolTip("".join(f"<p>{escape(reworded(warning))}</p>" for warning in summary["warnings"]))
        self._fill()

    def choose(self, index: int) -> None:
        items = map(self.table.topLevelItem, range(self.table.topLevelItemCount()))
        self.table.setCurrentItem(None)  # so that a second click brings back a route that was removed
        self.table.setCurrentItem(next(item for item in items if item.data(0, INDEX) == index))

    def _fill(self, *_: object) -> None:
        self.findings = findings = findings_of(self.summary, self.vessel.currentData())
        self.headline.setText(findings.headline)
        self.reason.say(findings.remark, problem=True)
        # A table's rows need not have the Plan tab's weather, so its notice also says whether any was taken as calm.
        from_table = self.summary.get("kind") == "batch"
        footnotes = [reworded(self.summary["notice"]) if from_table else notice(self.summary["synthetic"])]
        if "saving_pct" in findings.fields and any(row.get("baseline_over_limits") for row in findings.rows):
            footnotes.insert(0, f"* {tr('The baseline breaks the limits.')}")
        self.caveat.setText("\n".join(footnotes))
        self.chart.set_plot(findings.plot)
        self.chart.setVisible(self.chart.plot is not None)
        names = aliases()
        names |= {VESSEL.format(index=index): vessel for index, vessel in enumerate(findings.vessels)}
        names["change_pct"] = tr("Change from the first (%)")
        headings = {**names, **short_headings(), "rank": "#", "name": tr("Route"), "change_pct": tr("Change %")}
        self.table.clear()
        self.table.setHeaderItem(QTreeWidgetItem([headings[field] for field in findings.fields]))
        self.table.setColumnCount(len(findings.fields))
        for index in range(len(findings.vessels)):
            self.table.headerItem().setIcon(1 + index, dot(colour_of(index)))
        for index, row in sorted(enumerate(findings.rows), key=lambda entry: entry[1].get("rank") or float("inf")):
            item = QTreeWidgetItem(self.table, [cell(row, field) for field in findings.fields])
            item.setData(0, INDEX, index)
            for column, field in enumerate(findings.fields):
                if 0 < column <= len(findings.vessels):  # a narrow dock cuts off the end of a long name's column
                    item.setTextAlignment(column, Qt.AlignmentFlag.AlignCenter)
                elif field != "name":
                    item.setTextAlignment(column, RIGHT)
            problem = _problem(row)
            if problem:
                item.setIcon(0, icon("mIconWarning"))  # a theme's style sheet would override a colour
                item.setToolTip(0, f"<p>{escape(problem)}</p>")
        for column, field in enumerate(findings.fields):
            self.table.headerItem().setToolTip(column, names[field])
            self.table.resizeColumnToContents(column)

    def _follow_table(self, item: QTreeWidgetItem | None) -> None:
        if item is None or self.findings is None:
            return
        row = self.findings.rows[item.data(0, INDEX)]
        if "runs" in row:  # of the vessel whose figure was clicked, or else of the first
            row = row["runs"].get(self.findings.fields[self.table.currentColumn()]) or next(iter(row["runs"].values()))
        if self.chart.plot:
            self.chart.set_current(item.data(0, INDEX))
        self.reason.say(row.get("reason") or self.findings.remark, problem=True)
        if not row.get("reason"):
            self.picked.emit(row)


def _problem(row: Record) -> str:
    if row.get("reason"):
        return row["reason"]
    if row.get("dangers"):
        return tr("This route has dangers.")
    return tr("Over a limit") if row.get("hours_over_limits") else ""
