"""Starts for the evolution, from a coarse dynamic programme over place and time.

With c the model's own cost of a move, Bellman's recursion gives the cheapest way to each place p of each stage k, and
the cheapest way on from it:

    to[k, p] = min over q of to[k − 1, q] + c(k, q, p)        on[k − 1, q] = min over p of c(k, q, p) + on[k, p]

Their sum prices the best route through every place at every time, so one pass each way shows all the valleys: either
side of an island, and before or behind a storm.
"""

from typing import NamedTuple

import numpy as np

from bers.arrays import Array, Float, Int, namespace
from bers.solver.cost import Legs, Model
from bers.solver.lattice import Lattice, Stages, lay_lattice
from bers.solver.portable import ROW_LEGS, Portable, chosen, lowest, scan, score_rows, spread
from bers.solver.problem import Problem, Settings
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory

AT_SEA = Smoothing.of(blur=0.3, land_weight=0)  # the lattice itself keeps off the land
SAMPLES = 2  # on each move
# How far a start lies from the cheaper ones, as a share of the voyage. It grows from the first start to the last, so
# that the best valley is searched closely and distant ones are still seen.
APART = 0.025, 0.12


class Arrival(NamedTuple):
    """The cheapest way to each place of a stage. One more entry, for no place, costs infinitely much."""

    cost: Float[Array, " places"]
    clock: Float[Array, " places"]
    pace: Float[Array, " places"]  # of its last move, from which the next one's time is first guessed


class Values(NamedTuple):
    through: Float[np.ndarray, "stages places"]  # the cost of the best route through a place
    clock: Float[np.ndarray, "stages places"]
    earlier: Int[np.ndarray, "stages places"]  # the place on that route one stage before
    later: Int[np.ndarray, "stages places"]


def starts(problem: Problem, settings: Settings, count: int) -> list[Trajectory]:
    """At most that many routes, each in a valley of its own, the cheapest first. They may clip the land."""
    lattice = lay_lattice(problem, settings) if count else None
    if lattice is None:
        return []
    seed = problem.seeds[0]
    values = Values(*bellman(problem.model, lattice.stages, np.float32(seed.t[-1]), np.float32(seed.lengths.sum())))
    routes = _valleys(lattice, values, count, seed.lengths.sum(), problem.model.fixed_arrival)
    return [_trajectory(problem, lattice, places) for places in routes]


@Portable
def bellman(model: Model, stages: Stages, duration: Array, length: Array) -> Values:
    xp = namespace(*stages)
    count, places, moves = stages.source.shape
    every = xp.arange(places)

    def padded(values: Array, last: float) -> Array:
        return xp.concatenate([values, xp.full(1, last, values.dtype)])

    def forward(reached: Arrival, row: tuple[Array, Array, Stages]) -> tuple[Arrival, tuple[Array, ...]]:
        last_x, last_y, stage = row
        so_far = reached.cost.take(stage.source)
        at = chosen(xp.isfinite(so_far).ravel())
        source, place, detour = stage.source.ravel()[at], at // moves, stage.detour.ravel()[at]
        x, y = padded(last_x, 0).take(source), padded(last_y, 0).take(source)
        dx, dy = stage.x[place] - x + 1e-6, stage.y[place] - y  # even a wait needs a course
        distance = xp.sqrt(dx * dx + dy * dy) * detour
        dt = xp.full_like(x, duration / (count - 1)) if model.fixed_arrival else distance * reached.pace[source]
        cost, dt = _priced(model, Legs(x, y, reached.clock.take(source), dx, dy, dt, 0 * dt), detour)
        cost, dt, distance = (spread(part, at, so_far.size).reshape(so_far.shape) for part in (cost, dt, distance))
        cost = xp.where(xp.isfinite(so_far), cost, np.inf)
        best = (so_far + cost).argmin(axis=1)
        earlier, dt = stage.source[every, best], dt[every, best]
        pace = xp.clip(dt / (distance[every, best] + 1e-9), 0.2 * duration / length, 5 * duration / length)
        total, clock = reached.cost[earlier] + cost[every, best], reached.clock[earlier] + dt
        return Arrival(padded(total, np.inf), padded(clock, 0), padded(pace, 1)), (total, clock, earlier, cost)

    def backward(onward: Array, row: tuple[Array, Array]) -> tuple[Array, tuple[Array, Array]]:
        source, cost = row
        total = cost + onward[:, None]
        least = lowest(total, source, places + 1)
        later = lowest(xp.where(total == least[source], every[:, None], places).astype("float32"), source, places + 1)
        return least[:-1], (onward, xp.minimum(later[:-1], places - 1).astype("int32"))

    first_only = xp.where(every == 0, 0, np.inf).astype("float32")
    start = Arrival(padded(first_only, np.inf), xp.zeros(places + 1, "float32"), xp.full(places + 1, duration / length))
    rows: tuple[Array, Array, Stages] = stages.x[:-1], stages.y[:-1], Stages(*(part[1:] for part in stages))
    forwards = scan(forward, start, rows)
    to, clock, earlier, cost = forwards[1]
    reversed_rows: tuple[Array, Array] = stages.source[:0:-1], cost[::-1]
    backwards = scan(backward, xp.zeros(places, "float32"), reversed_rows)
    on, later = backwards[1]
    nothing = xp.zeros_like(earlier[:1])
    return Values(
        xp.concatenate([first_only[None], to + on[::-1]]),
        xp.concatenate([0 * clock[:1], clock]),
        xp.concatenate([nothing, xp.minimum(earlier, places - 1)]),
        xp.concatenate([later[::-1], nothing]),
    )


def _priced(model: Model, moves: Legs, detour: Array) -> tuple[Float[Array, " moves"], Float[Array, " moves"]]:
    """The cost and duration of moves, which are given by their starts, not their middles."""
    xp = namespace(*moves)
    at = (xp.arange(SAMPLES, dtype="float32")[:, None] + 0.5) / SAMPLES
    middles = moves.x + at * moves.dx, moves.y + at * moves.dy, moves.t + at * moves.dt
    extents = moves.dx * detour / SAMPLES, moves.dy * detour / SAMPLES, moves.dt / SAMPLES, moves.slowness
    legs = Legs(*(part.reshape(-1, ROW_LEGS) for part in xp.broadcast_arrays(*middles, *extents)))
    cost, dt = score_rows(model, legs, AT_SEA, sweeps=1)
    return cost.reshape(SAMPLES, -1).sum(axis=0), dt.reshape(SAMPLES, -1).sum(axis=0)


def _valleys(lattice: Lattice, values: Values, count: int, length: float, timed: bool) -> list[np.ndarray]:
    """The places, stage by stage, of the cheapest routes that keep apart.

    Only a place whose best way in and best way on agree with those of its neighbours is a valley's floor. Any other
    lies on a slope, where the route would turn off towards it and back again.
    """
    through, earlier, later = values.through, values.earlier, values.later
    stage, place = np.nonzero(np.isfinite(through[1:-1]))
    stage = stage + 1
    floor = (later[stage - 1, earlier[stage, place]] == place) & (earlier[stage + 1, later[stage, place]] == place)
    stage, place = stage[floor], place[floor]
    cost, points = through[stage, place], lattice.stages.x + 1j * lattice.stages.y
    gap, routes = np.full(len(stage), np.inf), []
    for apart in np.geomspace(*APART, count) * length:
        if not (gap > apart).any():
            break
        pick = np.where(gap > apart, cost, np.inf).argmin()
        places = np.full(len(through), place[pick])
        for k in range(stage[pick], 0, -1):
            places[k - 1] = earlier[k, places[k]]
        for k in range(stage[pick], len(through) - 1):
            places[k + 1] = later[k, places[k]]
        routes.append(places)
        line = points[np.arange(len(places)), places]
        if timed:
            gap = np.minimum(gap, np.abs(points[stage, place] - line[stage]))
        else:
            line = np.interp(np.arange(0, len(line) - 1, 0.25), np.arange(len(line)), line)
            gap = np.minimum(gap, np.abs(points[stage, place, None] - line).min(axis=1))
    return routes


def _trajectory(problem: Problem, lattice: Lattice, places: Int[np.ndarray, " stages"]) -> Trajectory:
    """With the nodes of the chain put into each move whose straight line crosses land."""
    seed, every = problem.seeds[0], np.arange(len(places))
    nodes, sections, xy = lattice.node[every, places], lattice.section[every, places], lattice.waters.xy
    along = np.linspace(0, 1, 8)[:, None]
    lines = (1 - along) * xy[nodes[:-1], None] + along * xy[nodes[1:], None]
    crossing = problem.constraints.roughly_blocked(lines).sum(axis=1) > 0
    passed, stage = [nodes[0]], [0.0]
    for k in every[1:]:
        chain = [*lattice.chain(nodes[k - 1], nodes[k]), nodes[k]] if crossing[k - 1] else [nodes[k]]
        passed += chain
        stage += list(k - 1 + np.arange(1, len(chain) + 1) / len(chain))
    stops = np.r_[0, np.searchsorted(stage, np.flatnonzero(np.diff(sections))), len(stage) - 1]
    line = xy[passed]
    line[stops] = seed.xy[seed.stops]
    if problem.model.fixed_arrival:
        return Trajectory(line, np.array(stage) / stage[-1] * seed.t[-1], stops)
    return Trajectory.steady(line, seed.t[-1], stops)
