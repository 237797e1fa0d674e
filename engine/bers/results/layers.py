"""A result as tables with geometry: what every writer starts from."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import shapely

from bers.geodesy import densify, leg_lengths, wrap
from bers.sea.geometry.sphere import ragged_range
from bers.spelling import as_json, plain

if TYPE_CHECKING:
    import geopandas

    from bers.pricing.price import PricedTrack

FORMAT_VERSION = 2
NAMES = "route", "legs", "waypoints", "baseline"  # every version has these
FINDING_NAMES = "checks", "alternatives"  # from version 2, as are the charts
CHART_NAMES = "shoals", "lanes", "hazards", "zones"  # why the route bends; only the GeoPackage holds them
BASELINE_LEGS = "baseline_legs"
ROUTE_FIELDS = (
    *("name", "vessel", "objective", "depart_utc", "arrive_utc", "hours", "distance_nm", "mean_speed_kn"),
    *("energy_mwh", "fuel_t", "co2_t", "baseline_energy_mwh", "saving_pct", "max_wind_mps", "max_hs_m"),
    *("hours_over_limits", "synthetic", "notice", "format_version"),
    *("baseline_over_limits", "cost", "currency", "dangers"),
)
_KINDS: dict[str, type] = {
    **dict.fromkeys(("name", "vessel", "objective", "notice", "currency"), object),
    **dict.fromkeys(("synthetic", "baseline_over_limits"), bool),
    **dict.fromkeys(("format_version", "dangers"), int),
}
_DRAWING_STEP_M = 10_000.0  # a straight piece this long strays from its great circle by a few metres


class Layer(NamedTuple):
    columns: dict[str, np.ndarray]
    geometry: np.ndarray
    geometry_type: str = "MultiLineString"

    def rows(self) -> Iterator[dict[str, Any]]:
        """Each feature's fields as plain values: times as text, None where absent."""
        for values in zip(*self.columns.values(), strict=True):
            yield dict(zip(self.columns, map(as_json, values), strict=True))

    def frame(self) -> geopandas.GeoDataFrame:
        import geopandas

        frame = geopandas.GeoDataFrame(self.columns, geometry=self.geometry, crs="EPSG:4326")
        return frame.assign(
            **{name: frame[name].dt.tz_localize("UTC") for name in self.columns if name.endswith("_utc")}
        )


def whole_lines(lines: list[tuple[PricedTrack, dict[str, Any]]], names: tuple[str, ...] = ROUTE_FIELDS) -> Layer:
    """A feature for each track, which carries its totals."""
    columns = {name: _column(name, [fields.get(name) for _, fields in lines]) for name in names}
    shapes = [split_at_180(densify(priced.track.lonlat, _DRAWING_STEP_M)[0]) for priced, _ in lines]
    return Layer(columns, np.array(shapes, object))


def checks(rows: list[dict[str, Any]]) -> Layer:
    """The findings that have a place."""
    placed = [row for row in rows if "lat_deg" in row]
    columns = {name: np.array([row[name] for row in placed], object) for name in ("kind", "level", "message")}
    points = [shapely.Point(row["lon_deg"], row["lat_deg"]) for row in placed]
    return Layer(columns, np.array(points, object), "Point")


def legs(priced: PricedTrack) -> Layer:
    points, leg = densify(priced.track.lonlat, _DRAWING_STEP_M)
    bounds = np.searchsorted(leg, np.arange(len(priced.track.lonlat)))
    counts, turns = np.diff(bounds) + 1, np.floor((points[:, 0] + 180) / 360)
    shifted = np.column_stack([points[:, 0] - 360 * turns, points[:, 1]])[ragged_range(bounds[:-1], counts)]
    whole = shapely.linestrings(shifted, indices=np.repeat(np.arange(len(counts)), counts))
    lines = shapely.multilinestrings(whole[:, None])
    for crossing in np.unique(leg[np.diff(turns) != 0]):
        lines[crossing] = split_at_180(points[bounds[crossing] : bounds[crossing + 1] + 1])
    passages = np.array([plain(name) for name in priced.legs["passage"]], object)
    return Layer(priced.legs | {"passage": passages}, lines)


def waypoints(priced: PricedTrack, names: tuple[str, ...]) -> Layer:
    """Speed and course are those of the leg that starts at the waypoint, so the last has none."""
    track = priced.track
    assert track.times is not None
    lon, lat = wrap(track.lonlat[:, 0]), track.lonlat[:, 1]
    columns = {
        "waypoint": np.arange(1, len(lon) + 1),
        "name": np.array(names, object),
        "time_utc": track.times,
        "lat_deg": lat,
        "lon_deg": lon,
        "sailed_nm": np.r_[0, np.cumsum(priced.legs["distance_nm"])],
        "speed_kn": np.r_[priced.legs["speed_kn"], np.nan],
        "course_deg": np.r_[priced.legs["course_deg"], np.nan],
    }
    return Layer(columns, shapely.points(lon, lat), "Point")


def split_at_180(line: np.ndarray) -> shapely.MultiLineString:
    """An unwrapped line as parts within −180…180, in sailing order, that meet exactly on that meridian."""
    turns = np.floor((line[:, 0] + 180) / 360)
    parts, head, first = [], np.empty((0, 2)), 0
    for last in map(int, np.flatnonzero(np.diff(turns))):
        (lon_a, lat_a), (lon_b, lat_b) = line[last : last + 2]
        meridian = 360 * max(turns[last : last + 2]) - 180
        crossing = np.array([[meridian, lat_a + (lat_b - lat_a) * (meridian - lon_a) / (lon_b - lon_a)]])
        parts.append(np.vstack([head, line[first : last + 1], crossing]) - (360 * turns[last], 0))
        head, first = crossing, last + 1
    parts.append(np.vstack([head, line[first:]]) - (360 * turns[-1], 0))
    if len(parts) > 1:  # an end exactly on the meridian leaves a part of no length
        parts = [part for part in parts if leg_lengths(part).sum() > 1e-3] or parts[:1]
    return shapely.MultiLineString(parts)


def _column(name: str, values: list[Any]) -> np.ndarray:
    """Typed by its name, so that a layer without features has the same fields as any other."""
    if name.endswith("_utc"):
        return np.array([value.removesuffix("Z") for value in values], "datetime64[ms]")
    kind = _KINDS.get(name, float)
    missing: dict[type, object] = {object: "", float: np.nan}
    return np.array([missing.get(kind, 0) if value is None else value for value in values], kind)
