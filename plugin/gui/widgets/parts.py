"""The small parts that every form is made of. An input has `value()`, `set_value()` and a `changed` signal."""

from __future__ import annotations

from typing import Callable, TypeVar

from qgis.core import QgsApplication
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsFileWidget, QgsScrollArea
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QPainter, QPalette, QPen, QPixmap
from qgis.PyQt.QtWidgets import (
    QAction,
    QCheckBox,
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...compat import tr
from ...engine_words import name_control
from ...protocol import Fields

Widget = TypeVar("Widget", bound=QWidget)

PROBLEM_ON_LIGHT, PROBLEM_ON_DARK = "#b3261e", "#ff9e94"


def icon(name: str) -> QIcon:
    return QgsApplication.getThemeIcon(f"/{name}.svg")


def dot(colour: str) -> QIcon:
    picture = QPixmap(32, 32)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor("white"), 4))  # so that it shows on a selected row of the same colour
        painter.setBrush(QColor(colour))
        painter.drawEllipse(3, 3, 26, 26)
    result = QIcon(picture)
    result.addPixmap(picture, QIcon.Mode.Selected)  # untinted
    return result


def tool_button(icon_name: str, tip: str, on_click: Callable[[], object] | None = None, text: str = "") -> QToolButton:
    button = QToolButton()
    button.setIcon(icon(icon_name))
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setAutoRaise(True)
    if text:
        button.setText(text)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if on_click:
        button.clicked.connect(lambda: on_click())
    return button


def side_by_side(first: QWidget, *others: QWidget, into: QWidget | None = None) -> QWidget:
    """A row in which the first widget takes the spare width."""
    row = QWidget() if into is None else into
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    layout.addWidget(first, 1)
    for widget in others:
        layout.addWidget(widget)
    return row


def scrolling(page: QWidget, into: QgsScrollArea | None = None) -> QgsScrollArea:
    """An area in which the page takes the whole width, and scrolls only up and down."""
    area = QgsScrollArea() if into is None else into
    area.setWidget(page)
    area.setWidgetResizable(True)
    area.setVerticalOnly(True)
    return area


def folded(title: str, content: QWidget) -> QgsCollapsibleGroupBoxBasic:
    box = QgsCollapsibleGroupBoxBasic(title)
    QVBoxLayout(box).addWidget(content)
    box.setCollapsed(True)
    return box


def let_shrink(combo: QComboBox) -> None:
    """Keep a long entry from widening the dock."""
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    combo.setMinimumContentsLength(6)


def fit_height(dialog: QWidget) -> None:
    """Qt does not grow a window for text that wraps, and would cut the text off."""
    dialog.layout().activate()
    dialog.resize(dialog.width(), dialog.heightForWidth(dialog.width()))


def is_dark(widget: QWidget) -> bool:
    """By the text's colour, since QGIS's dark themes are style sheets that leave the background role alone."""
    widget.ensurePolished()
    return widget.palette().color(QPalette.ColorRole.WindowText).lightness() > QColor("gray").lightness()


class Hint(QLabel):
    """A remark or a problem under a field. It takes no room while empty, and never reads its text as HTML."""

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWordWrap(True)
        self.setMinimumWidth(1)  # a long path must not widen the dock
        self.setText(text)
        if not text:
            self.hide()

    def say(self, text: str, problem: bool = False) -> None:
        colour = PROBLEM_ON_DARK if is_dark(self.window()) else PROBLEM_ON_LIGHT
        self.setStyleSheet(f"color: {colour}" if problem and text else "")
        self.setText(text)
        self.setVisible(bool(text))


class Text(QLineEdit):
    """Text, or an optional number, which the engine reads and judges. The placeholder says what empty means."""

    changed = pyqtSignal()

    def __init__(self, placeholder: str = "") -> None:
        super().__init__(clearButtonEnabled=True)  # QGIS's own, once emptied, shows its placeholder too faintly
        self.findChild(QAction).setIcon(icon("mIconClearText"))
        self._unset = placeholder
        self.setPlaceholderText(placeholder)
        self.textChanged.connect(self.changed)

    def show_default(self, value: float | None) -> None:
        """The number that empty stands for, if it is known, written as it would be typed."""
        short = None if value is None else round(value) if value >= 1000 else float(f"{value:.3g}")
        self.setPlaceholderText(self._unset if short is None else f"{short:g}")

    def value(self) -> str | None:
        return self.text().strip() or None

    def set_value(self, value: str | float | None) -> None:
        if isinstance(value, float):
            value = f"{value:.12g}"
        self.setText("" if value is None else str(value))
        self.setCursorPosition(0)


class Flag(QCheckBox):
    changed = pyqtSignal()

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.toggled.connect(self.changed)

    def value(self) -> bool | None:
        return self.isChecked() or None

    def set_value(self, value: bool | None) -> None:
        self.setChecked(bool(value))


class Choice(QComboBox):
    """One of `labels`' keys. The first is the default."""

    changed = pyqtSignal()

    def __init__(self, labels: dict[str, str]) -> None:
        super().__init__()
        let_shrink(self)
        for key, label in labels.items():
            self.addItem(label, key)
        self.currentIndexChanged.connect(self.changed)

    def value(self) -> str | None:
        return self.currentData() or None

    def set_value(self, value: str | None) -> None:
        self.setCurrentIndex(max(self.findData(value), 0))


def date_orders() -> Choice:
    return Choice({"": tr("As the file shows"), "dmy": "dmy: 31/12/24", "mdy": "mdy: 12/31/24", "ymd": "ymd: 24/12/31"})


class File(QgsFileWidget):
    changed = pyqtSignal()

    def __init__(self, file_filter: str = "") -> None:
        super().__init__()
        self.setFilter(file_filter)
        self.fileChanged.connect(self.changed)

    def value(self) -> str | None:
        return self.filePath() or None

    def set_value(self, value: str | None) -> None:
        self.setFilePath(value or "")


class Rows(QWidget):
    """Labelled inputs, each with room for a problem under it. A dot in a key nests its value: `limits.hs_m`."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.inputs: dict[str, QWidget] = {}
        self.labels: dict[str, QLabel] = {}
        self.problems: dict[str, Hint] = {}
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setVerticalSpacing(4)
        self.grid.setColumnStretch(1, 1)

    def add(self, key: str, label: str, widget: Widget, tip: str = "", beside: tuple[QWidget, ...] = ()) -> Widget:
        cell = side_by_side(widget, *beside) if beside else widget
        if label:
            self.labels[key] = QLabel(label)
            self.labels[key].setBuddy(widget)
            self.labels[key].setToolTip(tip)
            self.grid.addWidget(self.labels[key], self.grid.rowCount(), 0)
            self.grid.addWidget(cell, self.grid.rowCount() - 1, 1)
        else:
            self.span(cell)
        if tip:
            widget.setToolTip(tip)
        if label or isinstance(widget, Flag):
            name_control(key, label or widget.text(), isinstance(widget, Flag))
        widget.changed.connect(self.changed)
        self.inputs[key] = widget
        self.problems[key] = self.span(Hint())
        return widget

    def show_defaults(self, defaults: dict[str, float]) -> None:
        for key, widget in self.inputs.items():
            if isinstance(widget, Text):
                widget.show_default(defaults.get(key))

    def show_only(self, keys: tuple[str, ...]) -> None:
        for key, widget in self.inputs.items():
            cell = widget if widget.parentWidget() is self else widget.parentWidget()
            cell.setVisible(key in keys)
            if key in self.labels:
                self.labels[key].setVisible(key in keys)

    def span(self, widget: Widget) -> Widget:
        self.grid.addWidget(widget, self.grid.rowCount(), 0, 1, 2)
        return widget

    def values(self, into: Fields | None = None) -> Fields:
        values = {} if into is None else into
        for key, widget in self.inputs.items():
            table, _, name = key.rpartition(".")
            value = widget.value()
            if value not in (None, []):
                home = values.setdefault(table, {}) if table else values
                home[name] = value
        return values

    def set_values(self, values: Fields) -> None:
        for key, widget in self.inputs.items():
            table, _, name = key.rpartition(".")
            home = values.get(table, {}) if table else values
            widget.set_value(home.get(name))
