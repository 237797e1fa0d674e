"""Everything that one solve needs: the cost, the constraints and how hard to try; and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from bers.arrays import Bool, Float
from bers.geodesy import subdivide
from bers.grid import Grid
from bers.solver.trajectory import Points, Trajectory

if TYPE_CHECKING:  # it needs JAX, which reading a preset should not wait for
    from bers.solver.cost import Model

Report = Callable[[float, str, Trajectory], None]  # the share done, what is under way, and the best route so far


class Constraints:
    """Where a route may go, exactly. This one is an open plane; a subclass adds a coast."""

    def repair(self, trajectory: Trajectory) -> Trajectory:
        """A trajectory like this one that is clear of land."""
        return trajectory

    def blocked(self, xy: Points) -> Bool[np.ndarray, " legs"]:
        """Which legs touch land."""
        return np.zeros(len(xy) - 1, bool)

    def roughly_blocked(self, xy: Float[np.ndarray, "batch waypoints 2"]) -> Bool[np.ndarray, "batch legs"]:
        """A quick guess at `blocked` for a whole population of lines."""
        return np.zeros(xy[:, 1:].shape[:2], bool)

    def kept_clear(self, before: Points, after: Points) -> Points:
        """Waypoints after a move, less the moves that put a leg on land."""
        xy = after.copy()
        blocked = self.blocked(xy)
        while blocked.any():
            ends = np.append(blocked, False) | np.insert(blocked, 0, False)
            if (xy[ends] == before[ends]).all():
                return before
            xy[ends] = before[ends]
            blocked = self.blocked(xy)
        return xy

    def sea_room(self, xy: Points, side: Points) -> Float[np.ndarray, " waypoints"]:
        """The share of the way to `side` that each waypoint may slide, with every leg staying clear."""
        return np.ones(len(xy))

    def slowness(self, trajectory: Trajectory) -> Float[np.ndarray, " legs"]:
        """The least time per unit of length that speed limits allow on each leg."""
        return np.zeros(trajectory.legs)

    def confined(self, xy: Points) -> Bool[np.ndarray, " waypoints"]:
        """Which waypoints lie in a strait or canal, where the search should not bend the route."""
        return np.zeros(len(xy), bool)

    def shore_grid(self) -> Grid | None:
        """The model's `shore`, on the host."""
        return None

    def ground_scale(self, y: np.ndarray) -> np.ndarray:
        """The length on the ground of a unit of the plane, in any one unit."""
        return np.ones_like(y)

    def between(self, xy: Points, leg: np.ndarray, fraction: np.ndarray) -> Points:
        """Points on legs."""
        return xy[leg] + fraction[:, None] * (xy[leg + 1] - xy[leg])

    def cut(self, trajectory: Trajectory, leg: np.ndarray, fraction: np.ndarray) -> Trajectory:
        """The same line with its waypoints at these places, which include the start of every leg."""
        xy = np.vstack([self.between(trajectory.xy, leg, fraction), trajectory.xy[-1:]])
        corners = np.append(np.flatnonzero(fraction == 0), len(leg))
        xy[corners] = trajectory.xy
        t = trajectory.t[leg] + fraction * np.diff(trajectory.t)[leg]
        return Trajectory(xy, np.append(t, trajectory.t[-1]), corners[trajectory.stops])

    def subdivided(self, trajectory: Trajectory, parts: np.ndarray) -> Trajectory:
        """The same line with each leg in that many equal parts."""
        return self.cut(trajectory, *subdivide(parts))


@dataclass(frozen=True)
class Problem:
    model: "Model"
    seeds: list[Trajectory]  # clear of land, the shortest first; with a fixed arrival they end at that time
    constraints: Constraints
    typical_cost: float
    stiffness: float = 0.0  # changes of course or speed quicker than this share of the voyage are resisted
    penalty: Callable[[Trajectory], float] = lambda _: 0.0  # the part of a route's cost that is for soft limits


@dataclass(frozen=True)
class Settings:
    control_points: int = 10  # per piece, ends included
    pieces: int = 1
    sigma0: float = 0.25  # the spread of the first curves' control points, as a share of the route's length
    population: int = 8  # per island
    generations: int = 4
    cma_tolerance: float = 1e-3
    candidates: int = 24  # islands, each of which gives FMS one route
    stages: int = 28  # of the dynamic programme's lattice, whose cost grows as their cube
    finalists: int = 4  # at most
    legs: int | None = None  # of the final route
    samples: int = 2  # per leg
    patience: float = 1.0  # scales every budget of Newton steps or Jacobi sweeps
    damping: float = 1.0
    fms_tolerance: float = 1e-5
    seed: int = 0


@dataclass(frozen=True)
class Candidate:
    trajectory: Trajectory
    cost: float
    residual: float = float("nan")  # root mean square of the Euler-Lagrange equations, in units of a mean leg


@dataclass(frozen=True)
class Solution:
    finalists: list[Candidate]  # clear of land, cheapest first
    evolved: Trajectory | None  # the best route before FMS, clear of land
    runners_up: list[Trajectory] = field(default_factory=list)  # other ways, coarsely refined; they may touch land
    paced: Trajectory | None = None  # the baseline at its best speeds
