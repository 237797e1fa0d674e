"""The land and the sea bed that a voyage rests on, put together from the built-in charts and the user's."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import shapely

from bers.sea.cache import Recent, fetch_chart, fingerprint, keep_chart, kept_arrays, kept_chart
from bers.sea.charts.coastline import builtin_files, builtin_land
from bers.sea.charts.depth import Survey
from bers.sea.charts.etopo import heights_m
from bers.sea.charts.full_coastline import FullCoastline, make_index
from bers.sea.charts.obstacles import Obstacles
from bers.sea.charts.shoals import Shoals, shoal_chart, shoals_key
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.shapes import polygon_parts, within_180

WORTH_KEEPING_VERTICES = 20_000  # a simpler chart is merged with another sooner than it is read from disk

_recent = Recent(6)


@dataclass(frozen=True, eq=False)
class Ground:
    key: Hashable  # all that `obstacles` was made of
    coast: Chart  # the land alone, as it is searched and drawn
    own_land: Chart | None  # the user's part of it
    obstacles: Obstacles  # with the canals filled in, and the surveys' shallows
    own_name: str = ""  # of the user's land
    surveys: tuple[Survey, ...] = ()
    shoals: Shoals | None = None  # the built-in ones, apart, since ways to ports are opened in them

    @classmethod
    def of(cls, own_land: Chart | None, own_key: Hashable, builtin: bool, own_name: str) -> "Ground":
        if not builtin:
            assert own_land is not None
            return cls(own_key, own_land, own_land, Obstacles(own_land), own_name)
        key = fingerprint(builtin_files()[0])
        # In a folder of its own, where users' charts cannot push it out.
        coast = kept_chart(key, lambda: Chart.all_water().adding(builtin_land()), "coastline")
        if own_land is None:
            return cls(key, coast, None, Obstacles(coast, full_coastline()))
        coast = _merged(coast, own_land, (key, own_key))
        return cls((key, own_key), coast, own_land, Obstacles(coast, full_coastline(), (own_land,)), own_name)

    def with_shoals(self, alone: Chart, depth_m: float) -> "Ground":
        key, chart = shoals_key(depth_m), self.obstacles.chart
        if chart.vertices < WORTH_KEEPING_VERTICES:
            with_ground = chart.merged(Chart(alone.bounds, alone.land, alone.water))  # its water is then made only once
        else:
            kept = kept_chart((self.key, key), lambda: chart.overlaid(alone))
            with_ground = Chart(kept.bounds, kept.land, kept.water)  # decoded once, for the chart of every voyage
        return replace(self, shoals=Shoals((self.key, key), depth_m, alone, with_ground))

    def with_survey(self, survey: Survey, survey_key: Hashable) -> "Ground":
        key, shoals, shallows = (self.key, survey_key), self.shoals, survey.shallows
        chart = _merged(self.obstacles.chart, shallows, key)
        obstacles = replace(self.obstacles, chart=chart, charts=(*self.obstacles.charts, shallows))
        if shoals:
            shoals = shoals.surveyed(shallows.sounded, chart, survey_key)
        return replace(self, key=key, obstacles=obstacles, surveys=(*self.surveys, survey), shoals=shoals)

    @property
    def sources(self) -> list[str]:
        sources = [f"Coastline: {self.own_name}"] if self.own_land else []
        if self.obstacles.detail:
            sources.append("Coastline: GSHHG at full resolution (Wessel and Smith)")
        sources += [f"Depth: {survey.name}" for survey in self.surveys]
        if self.shoals:
            sources.append("Depth: ETOPO1 (NOAA) at 6′, with approximate banks and fairways")
        return sources

    def shallows_near(self, lonlat: np.ndarray, margin_m: float) -> list[tuple[str, shapely.MultiPolygon]]:
        """The water that is too shallow, by its source, in longitudes from −180 to 180."""
        charts = [(survey.name, survey.shallows) for survey in self.surveys]
        if self.shoals:
            charts.append((f"Under about {self.shoals.depth_m:g} m, by the coarse built-in depths", self.shoals.alone))
        found = []
        for name, chart in charts:
            tiles = chart.land[chart.tiles_along(lonlat, margin_m)]
            land = shapely.union_all(self.coast.land_near(tiles))
            if len(wet := polygon_parts(shapely.difference(shapely.union_all(tiles), land))):
                found.append((name, within_180(shapely.multipolygons(wet))))
        return found


def shoals_alone(depth_m: float) -> Chart:
    return _recent.obtain(shoals_key(depth_m), lambda: shoal_chart(depth_m))


@cache
def full_coastline() -> FullCoastline:
    points_file, table_file = builtin_files(full=True)
    index = kept_arrays(fingerprint(points_file), lambda: make_index(points_file, table_file), "coastline")
    return FullCoastline(points_file, index)


def forget_sources() -> None:
    """Let go of what the built-in charts were made from. It is read again if it is needed."""
    builtin_land.cache_clear()
    heights_m.cache_clear()


def read_own_land(sources: tuple[object, ...], key: Hashable, depth_m: float) -> tuple[Chart, Chart | None]:
    """The user's land; and the shallows, if there are depth areas. Only those are kept once for each draught."""
    land = fetch_chart(key)
    if land is not None and land.sounded.is_empty:
        return land, None
    if land is not None and (shallows := fetch_chart((key, depth_m))):
        return land, shallows
    from bers.sea.charts.land import read_land

    read = read_land(sources, depth_m)
    land = land or keep_chart(key, chart_of(read.dry, read.sounded, read.warnings))
    return land, keep_chart((key, depth_m), chart_of(read.shallows, read.sounded)) if len(read.sounded) else None


def chart_of(polygons: np.ndarray, sounded: np.ndarray, warnings: list[str] | None = None) -> Chart:
    chart = Chart.all_water().adding(polygons)
    chart.warnings = warnings or []
    chart.sounded = shapely.union_all(sounded)
    return chart


def _merged(first: Chart, second: Chart, key: Hashable) -> Chart:
    if min(first.vertices, second.vertices) < WORTH_KEEPING_VERTICES:
        return first.merged(second)
    return kept_chart(key, lambda: first.merged(second))
