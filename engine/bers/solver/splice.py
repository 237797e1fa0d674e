"""New candidates from the start of one refined route and the end of another.

The way round one storm hardly depends on the way round the next, so the best halves are often in different routes.
"""

import numpy as np

from bers.solver.evolution import priced
from bers.solver.problem import Problem, Settings
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory
from bers.solver.ways import distinct, shapes_of

TRIES_AN_ISLAND, LEAST_TRIES = 8, 256
NUDGE = 0.1  # of the width of the joint
APART = 0.008  # from every parent and from each other, as a share of the voyage


def splices(
    problem: Problem,
    settings: Settings,
    parents: list[Trajectory],
    count: int,
    rng: np.random.Generator,
    smoothing: Smoothing,
) -> list[Trajectory]:
    """The most promising few of many random splices."""
    if not count or len(parents) < 2:
        return []
    tries = max(TRIES_AN_ISLAND * settings.candidates, LEAST_TRIES)
    places, times, stops = (
        np.stack([getattr(trajectory, name) for trajectory in parents]) for name in ("xy", "t", "stops")
    )
    head, tail = (rng.random((2, tries)) ** 1.5 * len(parents)).astype(int)  # cheaper parents are picked more often
    tail = np.where((stops[head] == stops[tail]).all(axis=1), tail, head)
    width = rng.uniform(0.1, 0.6, (tries, 1))
    middle = rng.uniform(width / 2, 1 - width / 2)
    ramp = np.clip((np.linspace(0, 1, times.shape[1]) - middle) / width + 0.5, 0, 1)
    blend = ramp**2 * (3 - 2 * ramp)
    xy = places[head] + blend[..., None] * (places[tail] - places[head])
    t = times[head] + blend * (times[tail] - times[head])
    # Half are also nudged sideways and in time around the joint, to reach valleys that no parent lies in.
    length, nudged = problem.seeds[0].lengths.sum(), rng.random((tries, 1)) < 0.5
    free = np.stack([~trajectory.at_stop for trajectory in parents])[head]
    bump = nudged * free * 4 * blend * (1 - blend) * width
    xy = xy + bump[..., None] * rng.normal(0, NUDGE * length, (tries, 1, 2))
    t = t + bump * rng.normal(0, NUDGE, (tries, 1)) * t[:, -1:] * problem.model.fixed_arrival
    rising = (np.diff(t, axis=1) > 0).all(axis=1)
    cost, t = priced(problem.model, xy, np.where(rising[:, None], t, times[head]), smoothing)

    shapes = shapes_of(np.vstack([places, xy]), np.vstack([times, t]), length)
    costs = np.r_[np.full(len(parents), -np.inf), np.where(rising, cost, np.inf)]
    chosen = [i - len(parents) for i in distinct(shapes, costs, len(parents) + count, APART) if i >= len(parents)]
    return [Trajectory(xy[i], t[i], stops[head[i]]) for i in chosen[:count]]
