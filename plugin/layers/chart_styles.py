"""Symbols for what a route had to keep clear of, and what its check found. The colours are those of a paper chart."""

from __future__ import annotations

from qgis.core import (
    QgsCentroidFillSymbolLayer,
    QgsFillSymbol,
    QgsMarkerSymbol,
    QgsProperty,
    QgsSimpleMarkerSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ..compat import tr
from .ship import show_while_valid
from .styles import INK, marker, rules, rules_in_use

LEVEL_COLOURS = {"danger": "#d7191c", "caution": "#ffb300", "note": "#9aa3ad"}
MAGENTA = "200,30,170"
ARROWS_FROM_SCALE = 4_000_000  # on a smaller map a lane is narrower than its arrow


def style_shoals(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(_area("90,170,230,95", "50,125,190,110", 0.1)))


def style_checks(layer: QgsVectorLayer) -> None:
    """Dangers are drawn last, so that nothing hides one."""
    signs = {
        "danger": (tr("Danger"), _sign("octagon", LEVEL_COLOURS["danger"], "#ffffff")),
        "caution": (tr("Caution"), _sign("equilateral_triangle", LEVEL_COLOURS["caution"], INK)),
        "note": (tr("Note"), marker("circle", LEVEL_COLOURS["note"], 1.8, "#ffffff")),
    }
    entries = []
    for rank, (level, (label, symbol)) in enumerate(signs.items()):
        for part in symbol.symbolLayers():
            part.setRenderingPass(len(signs) - rank)
        entries.append((label, f"\"level\" = '{level}'", symbol))
    layer.setRenderer(rules_in_use(layer, entries))


def _sign(shape: str, colour: str, ink: str) -> QgsMarkerSymbol:
    """With an exclamation mark made of strokes, which needs no font."""
    sign = marker(shape, colour, 6.6 if shape == "equilateral_triangle" else 5.6, ink)
    stem = {"name": "line", "size": "1.7", "offset": "0,-0.65", "outline_width": "0.6", "outline_color": ink}
    dot = {"name": "circle", "size": "0.7", "offset": "0,1.05", "color": ink, "outline_style": "no"}
    for part in (stem, dot):
        sign.appendSymbolLayer(QgsSimpleMarkerSymbolLayer.create(part))
    return sign


def style_hazards(layer: QgsVectorLayer) -> None:
    """A cyclone is many areas, one for each span of time, so each is faint."""
    entries = [
        (tr("Tropical cyclone"), "\"kind\" = 'cyclone'", _area("215,25,28,14", "215,25,28,120", 0.2)),
        (tr("Emission control area"), "\"kind\" = 'emission-control'", _area("0,0,0,0", "0,135,90", 0.4, "dash")),
    ]
    layer.setRenderer(rules_in_use(layer, entries))
    show_while_valid(layer)


def style_zones(layer: QgsVectorLayer) -> None:
    renderer = rules(
        (tr("Closed"), '"speed_kn" IS NULL AND "price" IS NULL', _area("215,25,28,45", "215,25,28", 0.35, "dash")),
        (tr("Speed-limited or dearer"), "ELSE", _area("255,159,26,45", "200,110,0", 0.35, "dash")),
    )
    layer.setRenderer(renderer)


def style_lanes(layer: QgsVectorLayer) -> None:
    arrow = QgsMarkerSymbol.createSimple(
        {"name": "arrow", "color": "255,255,255,170", "outline_color": MAGENTA, "outline_width": "0.25", "size": "3.4"}
    )
    arrow.setDataDefinedAngle(QgsProperty.fromField("flow_deg"))
    centres = QgsCentroidFillSymbolLayer()
    centres.setPointOnSurface(True)
    centres.setSubSymbol(arrow)
    centres.setRenderingPass(1)
    flow = QgsFillSymbol()
    flow.changeSymbolLayer(0, centres)
    renderer = rules(
        (tr("Traffic lane"), "\"kind\" = 'lane'", _area(f"{MAGENTA},22", f"{MAGENTA},170", 0.2, "dash")),
        (tr("Separation zone"), "\"kind\" = 'separation'", _area(f"{MAGENTA},95", f"{MAGENTA},95", 0.1)),
        (
            tr("Not for through traffic"),
            "\"kind\" IN ('inshore', 'avoided')",
            _area(f"{MAGENTA},0", f"{MAGENTA},110", 0.2, "dot"),
        ),
        (tr("Direction of traffic"), '"kind" = \'lane\' AND "flow_deg" IS NOT NULL', flow),
    )
    renderer.rootRule().children()[-1].setMinimumScale(ARROWS_FROM_SCALE)
    layer.setRenderer(renderer)


def _area(fill: str, outline: str, width_mm: float, style: str = "solid") -> QgsFillSymbol:
    return QgsFillSymbol.createSimple(
        {"color": fill, "outline_color": outline, "outline_width": str(width_mm), "outline_style": style}
    )
