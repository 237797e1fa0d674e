"""All that a ship keeps off: on one chart to search, and in the coastline's full detail to check."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from bers.sea.charts.full_coastline import FullCoastline
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.shapes import Shapes, polygon_parts


@dataclass(frozen=True, eq=False)
class Obstacles:
    """Where there is `detail`, it overrules the coast on `chart`. What else is on the chart is then needed apart."""

    chart: Chart  # everything, drawn as land
    detail: FullCoastline | None = None
    charts: tuple[Chart, ...] = ()  # what else: shoals, the user's own land and shallows
    shapes: np.ndarray = field(default_factory=lambda: np.empty(0, object))  # and polygons, such as zones

    def adding(self, polygons: Shapes, plain: bool = False) -> "Obstacles":
        parts = polygon_parts(polygons)
        if not len(parts):
            return self
        return replace(self, chart=self.chart.adding(parts, plain), shapes=np.concatenate([self.shapes, parts]))

    @cached_property
    def _besides_the_coast(self) -> tuple[Chart, ...]:
        return *self.charts, Chart.all_water().adding(self.shapes, plain=True)

    def more_than_coast_at(self, lonlat: np.ndarray) -> bool:
        """Whether anything else is within about ten metres of some points."""
        points, degrees = shapely.points(lonlat), np.full(len(lonlat), 1e-4)
        return any(chart.near_land(points, degrees).any() for chart in self._besides_the_coast)

    def crossed(self, lonlat: np.ndarray) -> np.ndarray:
        """Whether each leg of a line touches anything."""
        return self.touched(lonlat[:-1], lonlat[1:])

    def touched(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """The same for legs that need not join."""
        roughly = self.chart.crossed(start, end)
        if self.detail is None:
            return roughly
        crossed = self.detail.beside(start, end).crossed(start, end)
        if (doubtful := roughly & ~crossed).any():
            for chart in self._besides_the_coast:
                crossed[doubtful] |= chart.crossed(start[doubtful], end[doubtful])
        return crossed

    def strip(self, lonlat: np.ndarray, margin_m: float) -> Chart:
        """A chart in full detail that ends a margin from a line."""
        assert self.detail is not None
        strip = self.detail.strip(lonlat, margin_m)
        tiles = shapely.box(*strip.bounds.T)
        others = np.concatenate([chart.land_near(tiles) for chart in self._besides_the_coast])
        return strip.adding(others, plain=True)
