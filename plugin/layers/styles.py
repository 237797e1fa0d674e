"""Symbols for the layers of a result. Every line has a casing, so that it reads on a light chart or a dark one."""

from __future__ import annotations

from qgis.core import (
    QgsFeatureRequest,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ..compat import tr
from .scales import number, round_steps

INK = "#14213d"
ALERT = "#ff1f1f"
RIVAL = "#2a7f8f"
EDITED = "#00875a"
ROUGH = "#ff9f1a"
LOW_TO_HIGH = ("#ffeaa6", "#fca636", "#e16462", "#b12a90", "#6a00a8")  # no pure yellow: that is a selection
# One for each run. They differ for colour-blind eyes too, and read on white and on a dark theme's grey.
RUN_COLOURS = ("#2b7bd0", "#e07b1a", "#1fa37a", "#d6569b", "#8f6ad8", "#a8901a", "#22b0c9", "#a8603a")
NAMED = "coalesce(\"name\", '') <> ''"


def colour_of(vessel: int) -> str:
    return RUN_COLOURS[vessel % len(RUN_COLOURS)]


def style_route(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(line(stroke("#ffffff", 2.3), stroke(INK, 1.0))))


def style_alternatives(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(line(stroke("255,255,255,200", 1.2), stroke(RIVAL, 0.55))))
    _label_extra(layer)


def style_baseline(layer: QgsVectorLayer) -> None:
    dashes = stroke("#3d4451", 0.45, use_custom_dash="1", customdash="2;1.4", capstyle="flat")
    layer.setRenderer(QgsSingleSymbolRenderer(line(stroke("255,255,255,200", 1.1), dashes)))


def style_copy(layer: QgsVectorLayer) -> None:
    """With a handle at each vertex, which the vertex tool shows only under the mouse."""
    handles = QgsMarkerLineSymbolLayer.create(
        {"placement": "vertex", "placements": "FirstVertex|InnerVertices|LastVertex"}
    )
    handles.setRotateSymbols(False)
    handles.setSubSymbol(marker("square", "#ffffff", 1.7, EDITED))
    layer.setRenderer(QgsSingleSymbolRenderer(line(stroke("255,255,255,150", 0.65), stroke(EDITED, 0.35), handles)))


def top_stroke(layer: QgsVectorLayer | None) -> QgsSymbolLayer | None:
    """What gives a line its colour; None if the user has given the layer another kind of style."""
    renderer = layer.renderer() if layer is not None else None
    return renderer.symbol().symbolLayers()[-1] if isinstance(renderer, QgsSingleSymbolRenderer) else None


def stroke(colour: str, width_mm: float, level: int = 0, **more: str) -> QgsSimpleLineSymbolLayer:
    properties = {"line_color": colour, "line_width": str(width_mm), "capstyle": "round", "joinstyle": "round"}
    result = QgsSimpleLineSymbolLayer.create({**properties, **more})
    result.setRenderingPass(level)
    return result


def line(*strokes: QgsSymbolLayer) -> QgsLineSymbol:
    symbol = QgsLineSymbol()  # given a list, it would not take the layers over from Python, and QGIS would crash
    symbol.deleteSymbolLayer(0)
    for part in strokes:
        symbol.appendSymbolLayer(part)
    return symbol


def marker(shape: str, colour: str, size_mm: float, outline: str = INK) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {"name": shape, "color": colour, "size": str(size_mm), "outline_color": outline, "outline_width": "0.35"}
    )


def rules(*entries: tuple[str, str, QgsSymbol]) -> QgsRuleBasedRenderer:
    """From (label, filter, symbol)."""
    root = QgsRuleBasedRenderer.Rule(None)
    for label, condition, symbol in entries:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    return QgsRuleBasedRenderer(root)


def style_legs(layer: QgsVectorLayer) -> None:
    field, label = "power_kw", tr("{low} – {high} kW")
    if not _range(layer, field)[1]:  # under sail alone
        field, label = "speed_kn", tr("{low} – {high} kn")
    steps = round_steps(*_range(layer, field), 7)
    stops = [QgsGradientStop(index / 4, QColor(LOW_TO_HIGH[index])) for index in (1, 2, 3)]
    ramp = QgsGradientColorRamp(QColor(LOW_TO_HIGH[0]), QColor(LOW_TO_HIGH[-1]), False, stops)
    last = len(steps) - 2
    entries = []
    for index, (low, high) in enumerate(zip(steps, steps[1:])):
        # The outer classes are open, so that rounding never leaves a leg undrawn.
        bounds = []
        if index > 0:
            bounds.append(f'"{field}" >= {low}')
        if index < last:
            bounds.append(f'"{field}" < {high}')
        colour = ramp.color(index / last if last else 0.25).name()
        symbol = line(stroke(INK, 1.6, level=4), stroke(colour, 1.1, level=5))
        entries.append((label.format(low=number(low), high=number(high)), " AND ".join(bounds), symbol))
    layer.setRenderer(rules(*entries, *(flag for flag in _flags() if any_feature(layer, flag[1]))))


def _flags() -> list[tuple[str, str, QgsSymbol]]:
    """Halos under the legs. Their widths differ, so that two on one leg both show, and without colour too."""
    return [
        (tr("Over a limit"), '"over_limits"', line(stroke(ALERT, 4.0, level=2), stroke("#ffffff", 2.1, level=3))),
        (tr("Ashore"), '"ashore_km" > 0', line(stroke("#000000", 5.8, level=1), stroke("#ffe600", 4.9, level=1))),
        (tr("Dangerous seas"), "\"dangerous_seas\" <> ''", line(stroke(ROUGH, 4.6, level=1))),
        (tr("Last forecast step held"), '"weather_held"', line(stroke("#a9afb8", 5.0, level=0))),
        (tr("Canal or passage"), "\"passage\" <> ''", line(stroke("#00c2d1", 3.4, level=3))),
    ]


def style_waypoints(layer: QgsVectorLayer) -> None:
    first, last = (round(value) for value in _range(layer, "waypoint"))
    between = f'"waypoint" > {first} AND "waypoint" < {last}'
    renderer = rules(
        (tr("Waypoint"), f"{between} AND NOT {NAMED}", marker("circle", "#ffffff", 1.5)),
        (tr("Named waypoint"), f"{between} AND {NAMED}", marker("diamond", "#ffffff", 3.2)),
        (tr("Origin"), f'"waypoint" = {first}', marker("circle", "#1a9850", 3.4, "#ffffff")),
        (tr("Destination"), f'"waypoint" = {last}', marker("square", INK, 3.2, "#ffffff")),
    )
    # Plain waypoints would hide the legs' colours until a mean leg is some 8 mm long on the screen.
    mean_leg_m = 1852 * _range(layer, "sailed_nm")[1] / max(last - first, 1)
    renderer.rootRule().children()[0].setMinimumScale(round(mean_leg_m / 0.008))  # QGIS reads back no fraction
    layer.setRenderer(renderer)
    _label_names(layer)


def _label_names(layer: QgsVectorLayer) -> None:
    settings = QgsPalLayerSettings()
    settings.fieldName = "name"
    settings.placement = QgsPalLayerSettings.Placement.OverPoint
    # Away from the route: above a point in its northern half, below one in its southern.
    offset = QgsProperty.fromExpression(f"if(\"lat_deg\" < {sum(_range(layer, 'lat_deg')) / 2}, '0,4.5', '0,-4.5')")
    settings.dataDefinedProperties().setProperty(QgsPalLayerSettings.Property.OffsetXY, offset)
    settings.labelPerPart = True
    set_labels(layer, settings, INK)


def _label_extra(layer: QgsVectorLayer) -> None:
    settings = QgsPalLayerSettings()
    settings.fieldName = """if("extra_pct" < 0, '', '+') || format_number("extra_pct", 1) || '%'"""
    settings.isExpression = True
    settings.placement = QgsPalLayerSettings.Placement.Line
    set_labels(layer, settings, RIVAL)


def set_labels(layer: QgsVectorLayer, settings: QgsPalLayerSettings, colour: str, points: float = 9) -> None:
    text = QgsTextFormat()
    text.setSize(points)
    text.setColor(QColor(colour))
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.8)
    settings.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def _range(layer: QgsVectorLayer, field: str) -> tuple[float, float]:
    low, high = layer.minimumAndMaximumValue(layer.fields().indexOf(field))
    return float(low or 0), float(high or 0)


def rules_in_use(layer: QgsVectorLayer, entries: list[tuple[str, str, QgsSymbol]]) -> QgsRuleBasedRenderer:
    """Without those that no feature meets, which would only lengthen the legend."""
    return rules(*(entry for entry in entries if any_feature(layer, entry[1])))


def any_feature(layer: QgsVectorLayer, condition: str) -> bool:
    return bool(list(layer.getFeatures(QgsFeatureRequest().setFilterExpression(condition).setLimit(1))))
