"""The paper's land test: Perlin islands on the four-vortices field, read as degrees and routed by the real sea code."""

from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import numpy as np
import shapely
from scipy import ndimage

from bers.bench import figures
from bers.bench.currents import FIELDS, Drift
from bers.bench.fields import SETTINGS, Row, measured, timed
from bers.errors import NoRouteError
from bers.geodesy import Box, densify
from bers.progress import Progress
from bers.routing.constraints import SeaConstraints
from bers.routing.plane import Plane
from bers.routing.transfer import on_device
from bers.sea import open_sea
from bers.solver.devices import best_device
from bers.solver.problem import Problem
from bers.solver.trajectory import Trajectory
from bers.voyage import Voyage

LEVELS = {"easy": (3, 0.9), "medium": (4, 0.8), "hard": (5, 0.7)}  # resolution, water level
FIELD = FIELDS["four-vortices"]
AREA = Box(0, -1, 6, 6)
NODES = 281  # puts both ends on nodes, where the flood fill looks
PLANE = Plane(lon=0.0, northing=0.0, size=np.radians(1), seconds=3600.0)


class Islands:
    """Noise scaled to 0…1 and looked up bilinearly; land is what stands above the water level."""

    def __init__(self, resolution: int, water_level: float, seed: int) -> None:
        noise = perlin(resolution, np.random.default_rng([resolution, seed]))
        self.height = (noise - noise.min()) / np.ptp(noise) - water_level
        self.x, self.y = np.linspace(AREA.west, AREA.east, NODES), np.linspace(AREA.south, AREA.north, NODES)

    def ashore(self, xy: np.ndarray) -> np.ndarray:
        return ndimage.map_coordinates(self.height, self._index(xy), order=1, mode="nearest") > 0

    def passable(self) -> bool:
        """Whether any route exists, by a flood fill that shares nothing with the router."""
        waters, _ = ndimage.label(self.height <= 0)
        start, end = waters[*np.round(self._index(np.array([FIELD.start, FIELD.end]))).astype(int)]
        return bool(start and start == end)

    def polygons(self) -> list[shapely.Polygon]:
        """In the plane, and a hair larger than the bilinear land, whose shore curves within a cell."""
        import contourpy

        x, y = (np.r_[axis[0] - 1, axis, axis[-1] + 1] for axis in (self.x, self.y))
        contours = contourpy.contour_generator(x, y, np.pad(self.height, 1, "edge"), fill_type="OuterOffset")
        filled = contours.filled(-2e-4, 2)
        rings = [np.split(points, offsets[1:-1]) for points, offsets in zip(*filled, strict=True)]
        return [shapely.Polygon(outer, holes) for outer, *holes in rings]

    def _index(self, xy: np.ndarray) -> np.ndarray:
        return np.array(
            [np.interp(at, axis, np.arange(NODES)) for at, axis in ((xy[:, 1], self.y), (xy[:, 0], self.x))]
        )


def perlin(resolution: int, rng: np.random.Generator) -> np.ndarray:
    """Gradient noise with that many periods a side. Points are complex numbers."""
    slopes = np.exp(2j * np.pi * rng.random((resolution + 1, resolution + 1)))
    along = np.linspace(0, resolution, NODES)
    cell = np.minimum(along.astype(int), resolution - 1)
    inside = along - cell
    fade = inside**3 * (inside * (6 * inside - 15) + 10)
    weights = 1 - fade, fade
    corners = [
        np.outer(weights[row], weights[column])
        * (slopes[np.ix_(cell + row, cell + column)].conj() * (inside - column + 1j * (inside - row)[:, None])).real
        for row in (0, 1)
        for column in (0, 1)
    ]
    return np.sum(corners, axis=0)


def problem_on(islands: Islands) -> Problem:
    from geopandas import GeoDataFrame

    land = GeoDataFrame(geometry=shapely.transform(islands.polygons(), PLANE.to_lonlat), crs=4326)
    ends, now = PLANE.to_lonlat(np.array([FIELD.start, FIELD.end], float)), datetime(2000, 1, 1, tzinfo=UTC)
    voyage = Voyage(origin=ends[0, ::-1], destination=ends[1, ::-1], depart=now, hours=1, land=[land], clearance_nm=0)
    box = Box(AREA.west - 0.02, AREA.south, AREA.east + 0.02, AREA.north)  # the ends lie on the map's edges
    sea = open_sea(voyage, None, box)
    sea_paths = sea.paths(ends, 4)
    constraints = SeaConstraints(sea, PLANE, box, sea_paths, now)
    seeds = [seed.with_times(seed.t * seed.lengths.sum()) for seed in map(constraints.seed, sea_paths)]
    model = on_device(Drift(FIELD.current, False, constraints.shore), best_device())
    return Problem(model, seeds, constraints, FIELD.distance)


def route_on(islands: Islands, seed: int = 0) -> tuple[Trajectory | None, Row]:
    row: Row = {"exists": islands.passable(), "routed": False, "ashore": False, "cost": np.nan, "solve_s": np.nan}
    try:
        problem = problem_on(islands)
    except NoRouteError:
        return None, row
    solution, seconds, _ = timed(problem, replace(SETTINGS, sigma0=0.25, seed=seed))
    cost, trajectory = measured(problem, solution.finalists[0].trajectory)
    ashore = islands.ashore(PLANE.to_xy(densify(PLANE.to_lonlat(trajectory.xy), 100)[0])).any()
    return trajectory, row | {"routed": True, "ashore": bool(ashore), "cost": cost, "solve_s": seconds}


def run(out: Path | None, progress: Progress, maps: int = 50, seed: int = 0) -> list[Row]:
    """A row for each map."""
    rows, drawn = list[Row](), {}
    for level, (resolution, water_level) in LEVELS.items():
        for number in range(maps):
            progress(len(rows) / (maps * len(LEVELS)), f"{level} map {number + 1}")
            islands = Islands(resolution, water_level, number)
            trajectory, row = route_on(islands, seed)
            rows.append({"level": level, "map": number} | row)
            if number < figures.MAPS_SHOWN:
                drawn[level, number] = islands, trajectory
    if out:
        figures.land(drawn, rows, out / "land.png")
    return rows


def by_level(rows: list[Row]) -> list[Row]:
    def total(level: str) -> Row:
        own = [row for row in rows if row["level"] == level]
        routed = [row for row in own if row["routed"]]
        counts = {name: sum(row[name] for row in own) for name in ("exists", "routed", "ashore")}
        means = {f"mean_{name}": np.mean([row[name] for row in routed] or [np.nan]) for name in ("cost", "solve_s")}
        return {"level": level, "maps": len(own)} | counts | means

    return [total(level) for level in LEVELS]
