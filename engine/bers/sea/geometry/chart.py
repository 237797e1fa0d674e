"""What the land answers: whether a point or a leg touches it, and where its shore runs."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from bers.geodesy import DEGREE_M, GEOD, Box, distances_along, subdivide
from bers.sea.geometry.shapes import NOTHING, Shapes, as_multipolygons, polygon_parts, ring_edges, shifted
from bers.sea.geometry.sphere import Segments, split_edges, to_vectors
from bers.sea.geometry.stretches import joined
from bers.sea.geometry.tiles import OPEN_TILE, WEST, Tiles, framed, open_tiles, overlaid, sides_of, water_of, with_land


class Chart:
    """The world as `Tiles`, indexed."""

    def __init__(self, bounds: np.ndarray, land: np.ndarray, water: np.ndarray | None = None) -> None:
        self.bounds, self.land = bounds, land
        self._water = np.full(len(land), None) if water is None else water
        # What reading its sources told, which is cached with it:
        self.warnings: list[str] = []
        self.sounded: shapely.Geometry = NOTHING  # the area for which they give depths
        self._shores: list[tuple[float, np.ndarray, Segments]] = []

    @classmethod
    def all_water(cls) -> "Chart":
        return cls(*open_tiles())

    @cached_property
    def water(self) -> np.ndarray:
        encoded = np.array([isinstance(each, bytes) for each in self._water], bool)
        self._water[encoded] = shapely.from_wkb(self._water[encoded])
        unknown = shapely.is_missing(self._water)
        self._water[unknown] = water_of(self.bounds[unknown], self.land[unknown])
        return self._water

    @cached_property
    def vertices(self) -> int:
        return int(shapely.get_num_coordinates(self.land).sum())

    def adding(self, polygons: Shapes, plain: bool = False) -> "Chart":
        """The chart with more land: valid polygons in any turn of longitude, which may overlap."""
        parts = framed(polygon_parts(polygons))[0]
        return Chart(*with_land(Tiles(self.bounds, self.land, self._water), parts, plain)) if len(parts) else self

    def without(self, polygons: Shapes) -> "Chart":
        """The chart with water in place of any land under some polygons."""
        _, shapes, tiles = self.meeting(polygon_parts(polygons))
        land, water = self.land.copy(), self._water.copy()
        for shape, tile in zip(shapes, tiles, strict=True):
            land[tile], water[tile] = shapely.difference(land[tile], shape), None
        land[tiles] = as_multipolygons(land[tiles])
        return Chart(self.bounds, land, water)

    def around(self, box: Box) -> "Chart":
        """Only the tiles in a box and a ring of them round it. What lies beyond those is neither land nor water."""
        west, south, east, north = np.add(box, OPEN_TILE * np.array([-1, -1, 1, 1]))
        lon, lat = self.bounds[:, ::2], self.bounds[:, 1::2]
        along = ((lon - west) % 360 <= east - west).any(axis=1)
        kept = along & (lat[:, 1] >= south) & (lat[:, 0] <= north)
        return Chart(self.bounds[kept], self.land[kept], self._water[kept])

    def merged(self, other: "Chart") -> "Chart":
        """The land of both. The work is in proportion to the simpler one."""
        simpler, richer = sorted((self, other), key=lambda chart: chart.vertices)
        return richer.adding(simpler.land)

    def overlaid(self, other: "Chart") -> "Chart":
        """The land of both, on this chart's tiles. It is much quicker than `merged` where both span the world."""
        return Chart(*overlaid(Tiles(self.bounds, self.land, self.water), polygon_parts(other.land)))

    def land_near(self, shapes: np.ndarray) -> np.ndarray:
        """Polygons that hold all the land under some shapes, and no more than that of the tiles which they meet."""
        return polygon_parts(self.land[np.unique(self.meeting(shapes)[2])])

    def save(self, path: Path) -> None:
        arrays: dict[str, Any] = {"bounds": self.bounds, "warnings": np.array(self.warnings, str)}
        for name, shapes in ("land", self.land), ("water", self._water), ("sounded", [self.sounded]):
            encoded = _as_wkb(np.array(shapes, object))
            arrays[name] = np.frombuffer(b"".join(encoded), np.uint8)
            arrays[f"{name}_ends"] = np.cumsum([0, *map(len, encoded)])
        np.savez(path, **arrays)

    @classmethod
    def load(cls, path: Path) -> "Chart":
        with open(path, "rb") as file, np.load(file, allow_pickle=False) as arrays:

            def encoded(name: str) -> np.ndarray:
                whole, ends = arrays[name].tobytes(), arrays[f"{name}_ends"].tolist()
                return np.array([whole[i:j] or None for i, j in pairwise(ends)], object)

            chart = cls(arrays["bounds"], shapely.from_wkb(encoded("land")), encoded("water"))
            chart.warnings, chart.sounded = arrays["warnings"].tolist(), shapely.from_wkb(encoded("sounded"))[0]
            return chart

    @cached_property
    def _tree(self) -> shapely.STRtree:
        shapely.prepare(self.land)
        return shapely.STRtree(self.land)

    @cached_property
    def land_masses(self) -> tuple[shapely.STRtree, np.ndarray]:
        """The middle of each tile's land, indexed, and its area in square kilometres."""
        km2 = shapely.area(self.land) * np.cos(np.radians(self.bounds[:, 1])) * (DEGREE_M / 1000) ** 2
        return shapely.STRtree(shapely.centroid(self.land)), km2

    def meeting(self, shapes: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each tile where a shape touches land: the shape's index, the shape in the tile's turn, and the tile."""
        shapes, source = framed(shapes)
        shape, tile = self._tree.query(shapes)
        hit = shapely.intersects(self.land[tile], shapes[shape])
        return source[shape[hit]], shapes[shape[hit]], tile[hit]

    def on_land(self, lonlat: np.ndarray) -> np.ndarray:
        return np.isin(np.arange(len(lonlat)), self.meeting(shapely.points(lonlat))[0])

    def near_land(self, shapes: np.ndarray, degrees: np.ndarray) -> np.ndarray:
        """Whether each shape comes within its own margin of land."""
        bounds = shapely.bounds(shapes) + degrees[:, None] * [-1, -1, 1, 1]
        first, last = ((bounds[:, ::2] - WEST) // 360).T
        near = np.zeros(len(shapes), bool)
        for turn in np.union1d(first, last):
            shape, tile = self._tree.query(shapely.box(*(bounds - [360 * turn, 0, 360 * turn, 0]).T))
            near[shape[shapely.dwithin(self.land[tile], shifted(shapes, -360 * turn)[shape], degrees[shape])]] = True
        return near

    def tiles_near(
        self, start: np.ndarray, end: np.ndarray, margin_m: np.ndarray | float
    ) -> tuple[np.ndarray, np.ndarray]:
        """(leg, tile) for the land that may lie within a margin of legs of up to 100 km."""
        end = _beside(start, end)
        low, high = np.minimum(start, end), np.maximum(start, end)
        bulge = 0.06 * np.minimum((high[:, 0] - low[:, 0]) ** 2, 1)
        north = margin_m / DEGREE_M * 1.01 + bulge
        poleward = np.minimum(np.maximum(abs(low[:, 1]), abs(high[:, 1])) + north, 89.9)
        east = np.minimum(north / np.cos(np.radians(poleward)), 180)
        boxes, leg = framed(shapely.box(low[:, 0] - east, low[:, 1] - north, high[:, 0] + east, high[:, 1] + north))
        box, tile = self._tree.query(boxes)
        return leg[box], tile

    def tiles_along(self, lonlat: np.ndarray, margin_m: float) -> np.ndarray:
        _, start, end = _cut(lonlat[:-1], lonlat[1:], 100_000)
        return np.unique(self.tiles_near(start, end, margin_m)[1])

    def _touching(self, start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        leg, start, end = _cut(start, end, 100_000)
        near = np.unique(self.tiles_near(start, end, 1.0)[0])
        line, shapes, tile = self.meeting(_geodesic_lines(start[near], end[near]))
        return leg[near][line], shapes, tile

    def crossed(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """Whether each geodesic touches land."""
        return np.bincount(self._touching(start, end)[0], minlength=len(start)) > 0

    def blocks(self, lonlat: np.ndarray) -> bool:
        return bool(self.crossed(lonlat[:-1], lonlat[1:]).any())

    def stretches_on(self, lonlat: np.ndarray) -> np.ndarray:
        """Where a line is on land: rows of metres from its start, in order."""
        leg, lines, tile = self._touching(lonlat[:-1], lonlat[1:])
        parts, line = shapely.get_parts(shapely.intersection(lines, self.land[tile]), return_index=True)
        real = shapely.length(parts) > 0
        parts, leg = parts[real], leg[line[real]]
        ends = [shapely.get_coordinates(shapely.get_point(parts, end)) for end in (0, -1)]
        into_leg_m = np.column_stack([GEOD.inv(*lonlat[leg].T, *end.T)[2] for end in ends])
        return joined(distances_along(lonlat)[leg, None] + np.sort(into_leg_m, axis=1), gap_m=0.5)

    def shore(self, tiles: np.ndarray, step_m: float, or_more: bool = False) -> Segments:
        """The coast in these distinct tiles. The last few are kept, since a route asks about the same coast often.

        `or_more` is for questions whose answer further coast cannot change, so that no route depends on an earlier one.
        """
        for step, held, shore in self._shores:
            if step == step_m and held[tiles].all() and held.sum() <= (4 * len(tiles) + 50 if or_more else len(tiles)):
                return shore
        held = np.zeros(len(self.bounds), bool)
        held[tiles] = True
        start, end, owner = ring_edges(self.land[held])
        coast = ~sides_of(start, end, self.bounds[held][owner]).any(axis=1)
        shore = Segments(*map(to_vectors, split_edges(start[coast], end[coast], step_m)))
        self._shores = [(step_m, held, shore), *self._shores[:5]]
        return shore

    def land_tiles(self, box: Box) -> Iterator[tuple[np.ndarray, float]]:
        """The land of the tiles in a box, with the degrees to add to bring it into the box's longitudes."""
        for turn in range(int((box.west - WEST) // 360), int((box.east - WEST) // 360) + 1):
            window = shapely.box(box.west - 360 * turn, box.south, box.east - 360 * turn, box.north)
            yield self.land[self._tree.query(window)], 360.0 * turn


def _as_wkb(shapes: np.ndarray) -> list[bytes]:
    """Those that are WKB already stay so, and None becomes no bytes."""
    decoded = shapely.is_geometry(shapes)
    shapes[decoded] = shapely.to_wkb(shapes[decoded])
    return [each or b"" for each in shapes]


def _geodesic_lines(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Line strings that follow the geodesics to within a fraction of a metre."""
    if not len(start):
        return np.empty(0, object)
    leg, points, _ = _cut(start, end, 2_000)
    last = np.cumsum(np.bincount(leg))
    points, leg = np.insert(points, last, end, axis=0), np.insert(leg, last, np.arange(len(end)))
    return shapely.linestrings(_beside(start[leg], points), indices=leg)


def _beside(anchor: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The points, each in the turn of longitude nearest to its anchor."""
    return points - np.round((points[:, :1] - anchor[:, :1]) / 360) * np.array([360, 0])


def _cut(start: np.ndarray, end: np.ndarray, step_m: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """(leg, start, end) of equal parts of each geodesic, none longer than `step_m`."""
    azimuth, _, metres = GEOD.inv(*start.T, *end.T)
    parts = np.maximum(np.ceil(metres / step_m), 1).astype(int)
    leg, fraction = subdivide(parts)
    first, inner = start[leg].astype(float), fraction > 0
    ahead = GEOD.fwd(first[inner, 0], first[inner, 1], azimuth[leg[inner]], (metres[leg] * fraction)[inner])
    first[inner] = np.column_stack(ahead[:2])
    last = np.roll(first, -1, axis=0)
    last[np.cumsum(parts) - 1] = end
    return leg, first, last
