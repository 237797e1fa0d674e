"""A finished route as data: what every writer and picture is given."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from bers.geodesy import along_legs, subdivide
from bers.pricing.price import PricedTrack, price
from bers.results import layers
from bers.results.chart_layers import chart_layers
from bers.results.layers import Layer
from bers.results.saving import measure_of, percent_less
from bers.results.summary import comparison, figures, summarise, waypoint_names
from bers.spelling import as_json
from bers.track import Track

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

    from bers.hazards import Hazards
    from bers.routing.route_check import RouteCheck
    from bers.sea import Sea
    from bers.vessel import Vessel
    from bers.voyage import Voyage
    from bers.weather import Weather


class Result:
    """`summary` is the content of summary.json, and `layers` that of route.gpkg."""

    hazards: Hazards | None = None  # only while the weather is loaded

    def __init__(
        self,
        voyage: Voyage,
        vessel: Vessel,
        priced: PricedTrack,
        baseline: PricedTrack | None,
        check: RouteCheck,
        details: dict[str, Any],
        weather: Weather | None = None,
        sea: Sea | None = None,
        *,
        stages: dict[str, PricedTrack] | None = None,
        alternatives: Sequence[PricedTrack] = (),
    ) -> None:
        """`stages` are the planner's baseline, paced, cmaes and fms tracks."""
        self.voyage, self.vessel, self.weather, self.sea = voyage, vessel, weather, sea
        self.priced, self.priced_baseline, self.priced_alternatives = priced, baseline, alternatives
        self.stages, self.hazards = stages or {}, check.hazards
        self.track = replace(priced.track, names=waypoint_names(priced.track, voyage))
        summary = summarise(voyage, vessel, priced, check, weather, sea)
        summary |= comparison(voyage, priced, baseline, self.stages.get("paced"))
        summary["alternatives"] = [self._as_alternative(each) for each in alternatives]
        self.summary: dict[str, Any] = as_json(summary | details)

    @cached_property
    def layers(self) -> dict[str, Layer]:
        summary, cost = self.summary, self.summary["cost"] or {}
        fields = summary | {"cost": cost.get("total"), "currency": cost.get("currency"), "dangers": len(self.dangers)}
        baselines = []
        if self.priced_baseline:
            own = {"saving_pct": 0.0, "cost": cost.get("baseline_total"), "dangers": 0}
            baselines = [(self.priced_baseline, fields | figures(self.priced_baseline) | own)]
        # A study that an earlier build saved lists alternatives, but has none of their tracks.
        others = zip(self.priced_alternatives, summary["alternatives"], strict=False)
        return {
            "route": layers.whole_lines([(self.priced, fields)]),
            "legs": layers.legs(self.priced),
            "waypoints": layers.waypoints(self.priced, self.track.names),
            "baseline": layers.whole_lines(baselines),
            "checks": layers.checks(summary["checks"]),
            "alternatives": layers.whole_lines(
                [(priced, fields | own) for priced, own in others], (*layers.ROUTE_FIELDS, "extra_pct")
            ),
        }

    @cached_property
    def chart_layers(self) -> dict[str, Layer]:
        """Why the route bends. They go into the GeoPackage and the picture, and into no other format."""
        if self.sea is None:
            return {}
        return chart_layers(self.track, self.sea, self.hazards)

    @cached_property
    def baseline_in_detail(self) -> PricedTrack | None:
        baseline = self.priced_baseline
        return baseline and (self.in_detail(baseline.track) or baseline)

    @cached_property
    def profile_layers(self) -> dict[str, Layer]:
        """For the GeoPackage alone: what the baseline meets on its way, to lay over the route's profile."""
        return {layers.BASELINE_LEGS: layers.legs(self.baseline_in_detail)} if self.baseline_in_detail else {}

    def in_detail(self, track: Track) -> PricedTrack | None:
        """Priced in short legs, since the mean over a long one would hide the storm in it. None without weather."""
        if self.weather is None or track.times is None:
            return None
        hours = np.diff(track.times) / np.timedelta64(1, "h")
        leg, fraction = subdivide(np.ceil(hours / max(hours.sum() / 100, 1 / 6)).astype(int))
        points = np.vstack([along_legs(track.lonlat, leg, fraction)[0], track.lonlat[-1:]])
        times = np.r_[track.times[leg] + np.diff(track.times)[leg] * fraction, track.times[-1:]]
        return price(Track(points, times), self.weather, self.vessel, self.voyage.limits.over(self.vessel.limits))

    @property
    def dangers(self) -> list[dict[str, Any]]:
        """The findings of the route check that forbid sailing the route as it is."""
        return [check for check in self.summary["checks"] if check["level"] == "danger"]

    def _as_alternative(self, other: PricedTrack) -> dict[str, Any]:
        """`extra_pct` is in what was minimised: money, energy or time."""
        measure, best = measure_of(self.voyage), self.priced
        saved = percent_less(other.totals[measure], best.totals[measure])
        if other.bill and best.bill:
            saved = percent_less(other.bill.total, best.bill.total)
        baseline = self.priced_baseline
        return figures(other) | {
            "extra_pct": None if saved is None else 0.0 - saved,
            "saving_pct": baseline and percent_less(other.totals[measure], baseline.totals[measure]),
            "cost": other.bill and round(other.bill.total, 2),
            "dangers": sum(check.level == "danger" for check in other.checks),
        }

    @property
    def route(self) -> GeoDataFrame:
        return self.layers["route"].frame()

    @property
    def legs(self) -> GeoDataFrame:
        return self.layers["legs"].frame()

    @property
    def waypoints(self) -> GeoDataFrame:
        return self.layers["waypoints"].frame()

    @property
    def baseline(self) -> GeoDataFrame:
        return self.layers["baseline"].frame()

    @property
    def checks(self) -> GeoDataFrame:
        return self.layers["checks"].frame()

    @property
    def alternatives(self) -> GeoDataFrame:
        return self.layers["alternatives"].frame()
