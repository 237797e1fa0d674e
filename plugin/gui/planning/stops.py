"""The origin, via points and destination: typed, searched for, or taken from the map or a layer."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProject, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QModelIndex, QStringListModel, pyqtSignal
from qgis.PyQt.QtWidgets import QCompleter, QLineEdit, QMenu, QToolButton, QVBoxLayout, QWidget

from ...compat import tr
from ...engine_link import Engine
from ...engine_words import reworded
from ...errors import PluginError
from ...layers.inputs import points_of
from ...layers.tree import kind_of
from ...protocol import PLACE, Fields, Place, PlaceArguments, Port, Position
from ..widgets.parts import Hint, dot, icon, side_by_side, tool_button
from ..widgets.sources import with_geometry

COLOURS = {"origin": "#1a9850", "via": "#f5b800", "destination": "#d73027"}


class Stop(QWidget):
    """One place. `position` is its lat, lon and name once known; until then its value is the text as typed."""

    changed = pyqtSignal()

    def __init__(self, engine: Engine, role: str, placeholder: str) -> None:
        super().__init__()
        self.engine, self.role = engine, role
        self.position: Position | None = None
        self._ports: list[Port] = []
        self._complaint = ""
        self.problem = Hint()
        self.edit = QLineEdit(placeholderText=placeholder, accessibleName=placeholder)
        self.edit.setToolTip(tr("A port, a UN/LOCODE, or latitude then longitude: -29.9, 31.2 or 29°54'S 31°12'E"))
        self.edit.addAction(dot(COLOURS[role]), QLineEdit.ActionPosition.LeadingPosition)
        self.edit.textEdited.connect(self._look_up)
        self.edit.editingFinished.connect(lambda: self.problem.say(self._complaint, problem=True))
        self.completer = QCompleter(QStringListModel(self), self)
        self.completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.completer.setWidget(self.edit)
        self.completer.activated[QModelIndex].connect(lambda index: self.set_value(self._ports[index.row()]))
        self.pick = tool_button("mActionCapturePoint", tr("Click it on the map"))
        self.pick.setCheckable(True)
        self.remove = tool_button("symbologyRemove", tr("Remove this via point"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(side_by_side(self.edit, self.remove, self.pick))
        layout.addWidget(self.problem)
        self.remove.setVisible(role == "via")

    def value(self) -> Position | str | None:
        return self.position or self.edit.text().strip() or None

    def set_value(self, value: Position | str | None) -> None:
        if isinstance(value, dict):
            self.engine.questions.withdraw(self)
            self.edit.setText(value.get("name") or f"{value['lat']:.4f}, {value['lon']:.4f}")
            self.edit.setCursorPosition(0)
            position = Position(lat=value["lat"], lon=value["lon"])
            if "name" in value:
                position["name"] = value["name"]
            self._settle(position)
        else:
            self.edit.setText(value or "")
            self._look_up()

    def _look_up(self) -> None:
        self._settle(None)
        self.engine.questions.withdraw(self)
        text = self.edit.text().strip()
        if text and self.engine.available:
            self.engine.ask(PLACE, PlaceArguments(text=text), self._found, topic=self)

    def _found(self, answer: Place) -> None:
        self._ports = answer["ports"]
        self.completer.model().setStringList([port["label"] for port in self._ports])
        suggesting = bool(self._ports) and self.edit.hasFocus()
        if suggesting:
            self.completer.complete()
        else:
            self.completer.popup().hide()
        self._settle(answer["position"], reworded(answer["problem"]))
        if not self.edit.hasFocus():  # half-typed text is no mistake yet
            self.problem.say(self._complaint, problem=True)

    def _settle(self, position: Position | None, complaint: str = "") -> None:
        self.position, self._complaint = position, complaint
        self.problem.say("")
        self.changed.emit()


class StopsEditor(QWidget):
    changed = pyqtSignal()
    pick_toggled = pyqtSignal(object, bool)
    replaced = pyqtSignal()
    typed = pyqtSignal()

    def __init__(self, engine: Engine) -> None:
        super().__init__()
        self.engine = engine
        self.stops: list[Stop] = []
        self._rows = QVBoxLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._rows.setSpacing(4)
        self.origin = self._insert(0, "origin", tr("From: a port, or latitude, longitude"))
        self.destination = self._insert(1, "destination", tr("To: a port, or latitude, longitude"))
        from_layer = tool_button("mIconPointLayer", tr("Take the stops from a point layer"), text=tr("From layer"))
        self.layer_menu = QMenu(from_layer)
        self.layer_menu.aboutToShow.connect(self._list_layers)
        from_layer.setMenu(self.layer_menu)
        from_layer.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        add = tool_button("symbologyAdd", tr("Add a via point"), lambda: self.add_via().edit.setFocus(), tr("Via"))
        reverse = tool_button("mActionReverseLine", tr("Sail the other way"), self.reverse, tr("Reverse"))
        self._rows.addWidget(side_by_side(QWidget(), add, reverse, from_layer))
        self.problem = Hint()
        self._rows.addWidget(self.problem)

    def values(self) -> Fields:
        via = [stop.value() for stop in self.stops[1:-1] if stop.value()]
        fields = {"origin": self.origin.value(), "via": via, "destination": self.destination.value()}
        return {key: value for key, value in fields.items() if value}

    def set_values(self, fields: Fields) -> None:
        self._fill([fields.get("origin"), *fields.get("via", []), fields.get("destination")])

    def positions(self) -> list[Position]:
        """All the stops, or none while any is unknown."""
        known = [stop.position for stop in self.stops if stop.role != "via" or stop.value()]
        return list(filter(None, known)) if all(known) else []

    def already_saying(self, error: PluginError) -> Hint | None:
        hints = (stop.problem for stop in self.stops)
        return next((hint for hint in hints if hint.text() and hint.text() in error.message), None)

    def add_via(self, index: int | None = None) -> Stop:
        return self._insert(index or len(self.stops) - 1, "via", tr("Via"))

    def remove(self, stop: Stop) -> None:
        stop.pick.setChecked(False)
        self.engine.questions.withdraw(stop)
        self.stops.remove(stop)
        stop.hide()
        stop.deleteLater()
        self.changed.emit()

    def reverse(self) -> None:
        self._fill([stop.value() for stop in reversed(self.stops)])

    def take_from(self, layer: QgsVectorLayer) -> None:
        try:
            self._fill([Position(lat=lat, lon=lon, name=name) for lat, lon, name in points_of(layer)])
        except PluginError as error:
            self.problem.say(error.message, problem=True)
        else:
            self.replaced.emit()

    def _fill(self, values: list[Position | str | None]) -> None:
        while len(self.stops) > len(values):
            self.remove(self.stops[-2])
        while len(self.stops) < len(values):
            self.add_via()
        for stop, value in zip(self.stops, values):
            stop.set_value(value)

    def _insert(self, index: int, role: str, placeholder: str) -> Stop:
        stop = Stop(self.engine, role, placeholder)
        stop.changed.connect(self.changed)
        stop.edit.textEdited.connect(self.typed)
        stop.pick.toggled.connect(partial(self.pick_toggled.emit, stop))
        stop.remove.clicked.connect(lambda: self.remove(stop))
        self.stops.insert(index, stop)
        self._rows.insertWidget(index, stop)
        if index:
            QWidget.setTabOrder(self.stops[index - 1].pick, stop.edit)
            QWidget.setTabOrder(stop.edit, stop.pick)
        return stop

    def _list_layers(self) -> None:
        self.layer_menu.clear()
        holds_points = with_geometry(QgsWkbTypes.GeometryType.PointGeometry)
        layers = (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers())
        for layer in (layer for layer in layers if holds_points(layer) and kind_of(layer) != "checks"):
            text = layer.name().replace("&", "&&")
            self.layer_menu.addAction(icon("mIconPointLayer"), text, partial(self.take_from, layer))
        if self.layer_menu.isEmpty():
            self.layer_menu.addAction(tr("The project has no point layer")).setEnabled(False)
