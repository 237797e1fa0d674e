"""The chart and the zones as grids that the solver can sample."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from bers.geodesy import DEGREE_M, Box, densify
from bers.grid import Grid
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.shapes import ring_edges
from bers.sea.geometry.sphere import ragged_range


class Raster(NamedTuple):
    """Nodes over a box, in cells that are about square on the ground."""

    box: Box
    rows: int
    columns: int

    @classmethod
    def over(cls, box: Box, cells: int) -> "Raster":
        width = (box.east - box.west) * np.cos(np.radians((box.south + box.north) / 2))
        rows = int(np.clip(np.sqrt(cells * (box.north - box.south) / max(width, 1e-9)), 4, cells // 4))
        return cls(box, rows, cells // rows)

    @property
    def step(self) -> np.ndarray:
        """Degrees of longitude and of latitude."""
        west, south, east, north = self.box
        return np.maximum([(east - west) / (self.columns - 1), (north - south) / (self.rows - 1)], 1e-9)

    def inside(self, layers: Iterable[tuple[np.ndarray, float]]) -> np.ndarray:
        """Which nodes lie in polygons that do not overlap, each set with its shift in longitude. By scan lines."""
        crossed = np.zeros(self.rows * (self.columns + 1), bool)  # an odd number of times
        for polygons, shift in layers:
            origin = np.array([self.box.west - shift, self.box.south])
            start, end = ((points - origin) / self.step for points in ring_edges(polygons)[:2])
            low, high = np.clip(np.ceil(np.sort([start[:, 1], end[:, 1]], axis=0)), 0, self.rows).astype(int)
            edge, row = np.repeat(np.arange(len(low)), high - low), ragged_range(low, high - low)
            start, span = start[edge], end[edge] - start[edge]
            column = np.ceil(start[:, 0] + (row - start[:, 1]) * span[:, 0] / span[:, 1])
            cell = row * (self.columns + 1) + np.clip(column, 0, self.columns).astype(int)
            np.logical_xor.at(crossed, cell, True)
        return np.logical_xor.accumulate(crossed.reshape(self.rows, -1), axis=1)[:, :-1]

    def grid(self, values: np.ndarray, first_s: float = 0.0, step_s: float = 1.0) -> Grid:
        return Grid.of(values, (first_s, self.box.south, self.box.west), (step_s, *self.step[::-1]))


def distance_field(chart: Chart, box: Box, lines: list[np.ndarray], cells: int) -> Grid:
    """Signed metres to the nearest land, positive at sea, with a channel three cells wide along each line."""
    from scipy import ndimage

    raster = Raster.over(box, cells)
    east_m = raster.step[0] * DEGREE_M * np.cos(np.radians(np.linspace(box.south, box.north, raster.rows)))[:, None]
    north_m = raster.step[1] * DEGREE_M
    channel = np.zeros((raster.rows, raster.columns), bool)
    for line in lines:
        points = densify(line, north_m / 3)[0]
        points = points[box.contains(points)]
        offset = np.column_stack([(points[:, 0] - box.west + 1e-6) % 360, points[:, 1] - box.south])
        column, row = np.clip(np.round(offset / raster.step), 0, [raster.columns - 1, raster.rows - 1]).astype(int).T
        channel[row, column] = True
    land = raster.inside(chart.land_tiles(box)) & ~ndimage.maximum_filter(channel, 3)

    rows, columns = np.ogrid[: raster.rows, : raster.columns]
    field = np.where(land, -1.0, 1.0) * north_m * (raster.rows + raster.columns)
    if land.any() and not land.all():
        for region, sign in (land, -1), (~land, 1):
            row, column = ndimage.distance_transform_edt(region, (north_m, east_m.mean()), False, True)
            north, east = row - rows, column - columns
            # The shore lies half a cell short of the nearest node across it.
            metres = np.hypot(north * north_m, east * east_m) * (1 - 0.5 / np.maximum(np.hypot(north, east), 1))
            field = np.where(region, sign * metres, field)
    return raster.grid(field[None, :, :, None])
