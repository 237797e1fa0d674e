"""Telling routes apart: as valleys of the cost, for the search; and as ways that a master would call different."""

import numpy as np

from bers.arrays import Float
from bers.solver.problem import Candidate, Constraints, Problem
from bers.solver.trajectory import Trajectory

# Shares of a route's length. Smaller ones give more alternatives, which are more alike.
APART_IN_OPEN_WATER = 0.06
APART_ACROSS_LAND = 0.015
# How much dearer than the best another way may be, penalties included. Energy grows as the square of speed, or faster.
DEARER_IN_ENERGY, DEARER_IN_TIME = 0.5, 0.15
LEAST_COST = 0.3  # of the typical cost: a best route that the wind all but drives does not rule out every other
AS_GOOD = 0.1  # of that allowance: ways that are dearer by less are chosen by how different they are
POINTS = 48  # compared along a route
SOUNDINGS = 12  # on the line across from one route to the other


def shapes_of(
    xy: Float[np.ndarray, "routes waypoints 2"], t: Float[np.ndarray, "routes waypoints"], length: float
) -> Float[np.ndarray, "routes points 3"]:
    """What `distinct` compares: a few waypoints' places and times, as shares of the voyage."""
    stride = max(t.shape[1] // 16, 1)
    return np.dstack([xy / length, t / t[:, -1:]])[:, ::stride].astype(float)


def distinct(shapes: np.ndarray, costs: Float[np.ndarray, " routes"], count: int, apart: float) -> list[int]:
    """The cheapest rows that are `apart` from each other in root mean square, topped up with closer ones."""
    order = np.argsort(costs, kind="stable")
    shapes = shapes[order].reshape(len(order), -1)
    norms = np.einsum("ij,ij->i", shapes, shapes)
    nearest, least = np.full(len(order), np.inf), apart**2 * shapes.shape[1]  # sums of squares
    chosen: list[int] = []
    while len(chosen) < min(count, len(order)):
        while not (nearest >= least).any():
            least = least / 4 if least > 1e-12 else 0
        pick = int(np.argmax(nearest >= least))
        chosen.append(int(order[pick]))
        nearest = np.minimum(nearest, np.abs(norms + norms[pick] - 2 * np.einsum("ij,j->i", shapes, shapes[pick])))
        nearest[pick] = -1
    return chosen


def dearness(cost: float, least: float, fixed_arrival: bool, typical_cost: float = 1.0) -> float:
    """0 for the least cost, and 1 for the most that is still worth weighing against it."""
    allowance = DEARER_IN_ENERGY if fixed_arrival else DEARER_IN_TIME
    return (cost - least) / (allowance * max(abs(least), LEAST_COST * typical_cost))


def different(constraints: Constraints, one: Trajectory, other: Trajectory) -> bool:
    """Whether the two are far apart somewhere, or pass on either side of land. Their times do not count."""
    return _separation(constraints, one, other) > 0


def other_ways(problem: Problem, best: Trajectory, rounds: list[list[Candidate]], count: int) -> list[Trajectory]:
    """The ways that add most to a master's choice: far from the best and from each other, for what more they cost.

    Costs are comparable only within a round, whose cheapest route is its first.
    """
    scale = problem.model.fixed_arrival, problem.typical_cost
    rivals = [(each.trajectory, dearness(each.cost, found[0].cost, *scale)) for found in rounds for each in found]
    rivals = [(trajectory, dear) for trajectory, dear in rivals if dear <= 1]
    worth, ways = np.full(len(rivals), np.inf), [best]
    while len(ways) <= count:
        for index in np.flatnonzero(worth):
            rival, dear = rivals[index]
            worth[index] = min(
                worth[index], _separation(problem.constraints, rival, ways[-1]) / (dear + AS_GOOD) ** 0.5
            )
        if not worth.any():
            break
        ways.append(rivals[worth.argmax()][0])
    return ways[1:]


def across(points: np.ndarray, route: Trajectory) -> np.ndarray:
    """From each point to about the nearest on a route. Both are complex numbers."""
    line = _evenly(route, 3 * POINTS)
    east, north = points.real[:, None] - line.real, points.imag[:, None] - line.imag
    return np.asarray(line[(east * east + north * north).argmin(axis=1)] - points)


def _separation(constraints: Constraints, one: Trajectory, other: Trajectory) -> float:
    """The mean distance between two routes, as a share of the first; 0 if they are the same way."""
    points = _evenly(one, POINTS)
    over = across(points, other)
    gap = np.abs(over) / one.lengths.sum()
    if gap.max() <= APART_ACROSS_LAND:
        return 0.0
    if gap.max() < APART_IN_OPEN_WATER:
        soundings = (points[:, None] + np.linspace(0, 1, SOUNDINGS)[1:-1] * over[:, None])[gap > APART_ACROSS_LAND]
        if not constraints.roughly_blocked(np.dstack([soundings.real, soundings.imag])).any():
            return 0.0
    return float(gap.mean())


def _evenly(trajectory: Trajectory, count: int) -> np.ndarray:
    """Points along it, as complex numbers."""
    along = np.cumulative_sum(trajectory.lengths, include_initial=True)
    return np.interp(np.linspace(0, along[-1], count), along, trajectory.xy @ [1, 1j])
