"""How each kind of a run's layers is drawn."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from . import chart_styles, ship, styles
from .fields import describe_fields

STYLES = {
    "ship": ship.style_ship,
    "checks": chart_styles.style_checks,
    "waypoints": styles.style_waypoints,
    "legs": styles.style_legs,
    "route": styles.style_route,
    "alternatives": styles.style_alternatives,
    "baseline": styles.style_baseline,
    "hazards": chart_styles.style_hazards,
    "zones": chart_styles.style_zones,
    "lanes": chart_styles.style_lanes,
    "shoals": chart_styles.style_shoals,
}


def style_layer(layer: QgsVectorLayer, kind: str) -> None:
    if kind != "ship":  # its rows are the legs, which describe themselves
        describe_fields(layer, kind)
    STYLES[kind](layer)
