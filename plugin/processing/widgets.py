"""Controls for Processing's dialogs. Each parameter keeps its type, so a script or a model may still give any text."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsMapLayer,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingParameterDefinition,
    QgsProject,
)
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper,
    QgsCheckableComboBox,
    QgsFilterLineEdit,
    QgsGui,
    QgsMapCanvas,
    QgsMapTool,
    QgsMapToolEmitPoint,
    QgsProcessingGui,
)
from qgis.PyQt.QtCore import QDate, Qt
from qgis.PyQt.QtWidgets import (
    QCalendarWidget,
    QComboBox,
    QFileDialog,
    QHBoxLayout,
    QMenu,
    QToolButton,
    QWidget,
    QWidgetAction,
)

from ..compat import tr
from ..errors import PluginError
from ..layers import tree
from ..layers.inputs import is_weather, to_lat_lon
from ..layers.ports import port_at
from ..locations import builtin_vessels, vessel_files


class _Wrapper(QgsAbstractProcessingParameterWidgetWrapper):
    """Processing makes one of these for a parameter whose metadata name its class."""

    def __new__(cls, parameter: QgsProcessingParameterDefinition, dialog: QWidget, *_: int) -> _Wrapper:
        if type(dialog).__name__ == "ModelerParametersDialog":  # QGIS's own control can take a model's inputs
            registry = QgsGui.processingGuiRegistry()
            return registry.createModelerParameterWidget(dialog.model, dialog.childId, parameter, dialog.context)
        return super().__new__(cls)

    def __init__(self, parameter: QgsProcessingParameterDefinition, dialog: QWidget, *_: int) -> None:
        kinds = QgsProcessingGui.WidgetType
        super().__init__(parameter, kinds.Batch if type(dialog).__name__ == "BatchAlgorithmDialog" else kinds.Standard)

    def _row(self, main: QWidget, *buttons: QToolButton) -> QWidget:
        row = QWidget(toolTip=self.parameterDefinition().toolTip())
        layout = QHBoxLayout(row)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(main, 1)
        for button in buttons:
            layout.addWidget(button)
        return row

    def _changed(self, *_: object) -> None:
        self.widgetValueHasChanged.emit(self)


class _Text(_Wrapper):
    """A line of text, and a button that helps to fill it."""

    def button(self) -> QToolButton:
        raise NotImplementedError

    def createWidget(self) -> QWidget:
        self.edit = QgsFilterLineEdit()
        self.edit.textChanged.connect(self._changed)
        return self._row(self.edit, self.button())

    def setWidgetValue(self, value: object, context: QgsProcessingContext) -> None:
        self.edit.setText(str(value or ""))

    def widgetValue(self) -> str:
        return self.edit.text().strip()

    def enter(self, text: str) -> None:
        """One more item of a parameter that takes several, and else its value."""
        several = self.parameterDefinition().name() in ("VIA", "VESSELS") and self.widgetValue()
        self.edit.setText(f"{self.widgetValue()}; {text}" if several else text)


class Place(_Text):
    _previous: QgsMapTool | None = None

    def button(self) -> QToolButton:
        button = _button("mActionCapturePoint", tr("Click it on the map"))
        button.clicked.connect(lambda: self.pick())
        button.setEnabled(self._canvas() is not None)
        return button

    def pick(self) -> None:
        """The dialog steps aside until the click, as it does for QGIS's own points."""
        canvas = self._canvas()
        self._previous, self.tool = canvas.mapTool(), QgsMapToolEmitPoint(canvas)
        self.tool.canvasClicked.connect(self._picked)
        self.edit.destroyed.connect(self.tool.deleteLater)
        canvas.setMapTool(self.tool)
        self.edit.window().showMinimized()

    def _picked(self, point: QgsPointXY, button: Qt.MouseButton) -> None:
        canvas, window = self._canvas(), self.edit.window()
        if button == Qt.MouseButton.LeftButton:
            snapped = port_at(canvas, point)
            try:
                place = snapped and (snapped[0]["lat"], snapped[0]["lon"])
                self.enter("{:.4f}, {:.4f}".format(*place or to_lat_lon(point, canvas.mapSettings().destinationCrs())))
            except PluginError:
                return  # beside the Earth, so the tool waits for another click
        canvas.unsetMapTool(self.tool)
        if self._previous:
            canvas.setMapTool(self._previous)
        window.showNormal()
        window.raise_()
        window.activateWindow()

    def _canvas(self) -> QgsMapCanvas:
        return self.widgetContext().mapCanvas()


class Time(_Text):
    def button(self) -> QToolButton:
        self.edit.setPlaceholderText("YYYY-MM-DD hh:mm")
        button = _button("mIconFieldDateTime", tr("Choose the day"), with_menu=True)
        self.calendar, action = QCalendarWidget(), QWidgetAction(button)
        action.setDefaultWidget(self.calendar)
        button.menu().addAction(action)
        button.menu().aboutToShow.connect(self._show_day)
        for signal in (self.calendar.clicked, self.calendar.activated):
            signal.connect(self._set_day)
            signal.connect(button.menu().hide)
        return button

    def _show_day(self) -> None:
        self.calendar.setSelectedDate(QDate.fromString(self.widgetValue()[:10], Qt.DateFormat.ISODate))
        self.calendar.setFocus()  # or the menu would keep the arrow keys and Enter

    def _set_day(self, day: QDate) -> None:
        """The time of day, and its zone, stay as they were typed."""
        clock = re.search(r"\d\d?:\d\d.*", self.widgetValue())
        self.enter(f"{day.toString(Qt.DateFormat.ISODate)} {clock[0] if clock else '00:00'}")


class Vessels(_Text):
    def button(self) -> QToolButton:
        button = _button("symbologyAdd", tr("Add a vessel"), with_menu=True)
        for name in _vessel_names():
            button.menu().addAction(name.replace("&", "&&"), lambda name=name: self.enter(name))
        return button


class Vessel(_Wrapper):
    def createWidget(self) -> QWidget:
        self.combo = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.combo.addItems(["", *_vessel_names()])
        self.combo.lineEdit().setPlaceholderText("reference")
        self.combo.editTextChanged.connect(self._changed)
        browse = _button("mActionFileOpen", tr("Open a vessel file, a power table or a polar"))
        browse.clicked.connect(lambda: self._browse())
        return self._row(self.combo, browse)

    def setWidgetValue(self, value: object, context: QgsProcessingContext) -> None:
        self.combo.setEditText(str(value or ""))

    def widgetValue(self) -> str:
        return self.combo.currentText().strip()

    def _browse(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self.combo, tr("Open a vessel"))
        if path:
            self.combo.setEditText(path)


class WeatherLayers(_Wrapper):
    def createWidget(self) -> QWidget:
        self.combo = _WeatherBox()
        self.combo.checkedItemsChanged.connect(self._changed)
        return self._row(self.combo)

    def setWidgetValue(self, value: object, context: QgsProcessingContext) -> None:
        given = value if isinstance(value, list) else [value] if value else []
        self.combo.fill([each.id() if isinstance(each, QgsMapLayer) else str(each) for each in given])

    def widgetValue(self) -> list[str] | None:
        return self.combo.checkedItemsData() or None


class _WeatherBox(QgsCheckableComboBox):
    """It follows the project itself, since its wrapper may outlive the dialog."""

    def __init__(self) -> None:
        super().__init__()
        QgsProject.instance().layersAdded.connect(self._fill_again)
        QgsProject.instance().layersRemoved.connect(self._fill_again)
        self.fill([])

    def fill(self, chosen: list[str]) -> None:
        layers = QgsProject.instance().mapLayers()
        offered = [key for key, layer in sorted(layers.items()) if is_weather(layer) and not tree.kind_of(layer)]
        self.clear()
        self.setDefaultText(tr("None") if offered else tr("The project has no weather layer"))
        for row, key in enumerate(dict.fromkeys([*chosen, *offered])):
            self.addItem(layers[key].name() if key in layers else Path(key).name, key)
            self.setItemCheckState(row, Qt.CheckState.Checked if key in chosen else Qt.CheckState.Unchecked)
        self.setCheckedItems([])  # ticks nothing, but refreshes the text

    def _fill_again(self, *_: object) -> None:
        self.fill(self.checkedItemsData())


def _button(icon: str, tip: str, with_menu: bool = False) -> QToolButton:
    button = QToolButton(icon=QgsApplication.getThemeIcon(f"/{icon}.svg"), toolTip=tip, accessibleName=tip)
    if with_menu:
        button.setMenu(QMenu(button))
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return button


def _vessel_names() -> list[str]:
    """The user's own come first. One that is called as a built-in vessel is goes by its file's whole name."""
    builtin = builtin_vessels()
    return [*(file.name if file.stem.lower() in builtin else file.stem for file in vessel_files()), *builtin]
