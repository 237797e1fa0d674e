"""The lattice that the dynamic programme searches: at each stage of the voyage some places, and moves into each.

A stage is an equal share of the time if the arrival is fixed, so that a move's length is a choice of speed. Otherwise
it is only a count of moves.
"""

from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

import numpy as np

from bers.arrays import Array, Float, Int
from bers.grid import Grid
from bers.solver.problem import Problem, Settings
from bers.solver.waters import COMPASS, Waters, chart_waters

CELLS_A_STAGE = 3  # at a steady speed: more give finer speeds and courses, at a cost that grows as their fourth power
REACH = 6.4  # of the longest move, in cells
STEP = 2.3  # of the moves by which distances are measured
MOVES = 40  # into each place
DASH, DASH_DETOUR = 4.0, 1.15  # of the first and last moves: in steady moves, and by water over the straight line
FORWARD = 0.5  # how much the moves favour those that bring the ship nearer: at 0 as many lead back as ahead
STRAY = 0.45  # how far beyond the sea paths there are places, as a share of the voyage
LONGEST = 1.6  # no place lies on a way longer than this, as a share of the shortest
PLACES = 1.0  # at each stage, times the square of the stages
STAGES_A_SECTION = 3  # with more via points than leave this many, there is little to choose and no lattice


class Stages(NamedTuple):
    """What goes to the device. Every place of the first stage is the origin, and of the last the destination."""

    x: Float[Array, "stages places"]
    y: Float[Array, "stages places"]
    source: Int[Array, "stages places moves"]  # a place of the stage before; the count of places if there is no move
    detour: Float[Array, "stages places moves"]  # the distance by water over the straight distance


class Moves(NamedTuple):
    """From some nodes to the cell at each offset, by the shortest chain of links that always nears that cell."""

    start: Int[np.ndarray, " nodes"]  # in rising order
    end: Int[np.ndarray, "offsets nodes"]
    detour: Float[np.ndarray, "offsets nodes"]
    metres: Float[np.ndarray, "offsets nodes"]  # by water and on the ground, in any one unit
    before: Int[np.ndarray, "offsets nodes"]  # the offset of the chain's last node but one


class States(NamedTuple):
    """A state is a node in a section of the voyage. A via point belongs to the section that ends there."""

    section: Int[np.ndarray, " states"]
    node: Int[np.ndarray, " states"]
    done: Float[np.ndarray, " states"]  # the shortest way to it, as a share of the voyage
    left: Float[np.ndarray, " states"]
    number: Int[np.ndarray, "sections nodes"]  # the count of states if there is none
    ends: tuple[int, int]


@dataclass(frozen=True)
class Lattice:
    stages: Stages
    waters: Waters
    moves: Moves
    node: Int[np.ndarray, "stages places"]
    section: Int[np.ndarray, "stages places"]  # how many via points are behind

    def chain(self, start: int, end: int) -> list[int]:
        """The nodes that a move passes between two nodes."""
        column = np.searchsorted(self.moves.start, end)
        offset, nodes = int((self.moves.end[:, column] == start).argmax()), []
        while self.moves.before[offset, column]:
            offset = self.moves.before[offset, column]
            nodes.append(int(self.moves.end[offset, column]))
        return nodes


_last: dict[int, tuple[object, Lattice | None]] = {}  # by the number of stages


def lay_lattice(problem: Problem, settings: Settings) -> Lattice | None:
    """None where there is no chart to lay it on, or it would be too coarse for the voyage's stops.

    The departures of a sweep share a lattice, so the last of each size is kept.
    """
    seed, count, shore = problem.seeds[0], settings.stages, problem.constraints.shore_grid()
    if shore is None or STAGES_A_SECTION * (len(seed.stops) - 1) > count:
        return None
    made_of = shore.values, *shore[1:], seed.stops, *(each.xy for each in problem.seeds)
    scale = problem.constraints.ground_scale(seed.xy[:, 1])
    key = sha256(b"".join(part.tobytes() for part in (*made_of, scale))).digest(), problem.model.fixed_arrival
    if count not in _last or _last[count][0] != key:
        _last[count] = key, _laid(problem, shore, count)
    return _last[count][1]


def _laid(problem: Problem, shore: Grid, count: int) -> Lattice | None:
    seed = problem.seeds[0]
    length, lines = seed.lengths.sum(), np.vstack([each.xy for each in problem.seeds])
    low, high = lines.min(axis=0) - STRAY * length, lines.max(axis=0) + STRAY * length
    waters = chart_waters(shore, seed.xy[seed.stops], length / count / CELLS_A_STAGE, low, high)
    nowhere = len(waters.xy) - 1
    if (waters.stops == nowhere).any() or (np.diff(waters.stops) == 0).any():
        return None
    ground_scale = problem.constraints.ground_scale(waters.xy[:, 1])
    steps = _moves(waters, ground_scale, np.arange(nowhere + 1), STEP)
    distances = np.array([_distances(steps, stop) for stop in waters.stops])
    if not np.isfinite(distances[0, waters.stops]).all():
        return None
    states = _states(waters, distances)
    places = int(PLACES * count**2) // 16 * 16
    windows = _windows(states, count, places)
    used = np.unique(np.concatenate(windows))
    moves = _moves(waters, ground_scale, np.unique(states.node[used]), REACH)
    sources, detours = _likeliest_moves(states, used, moves, distances)

    source = np.full((count + 1, places, MOVES), places, np.int32)
    for stage in range(1, count + 1):
        place_of = np.full(len(states.node) + 1, places, np.int32)
        place_of[windows[stage - 1]] = np.arange(len(windows[stage - 1]))
        source[stage, : len(windows[stage])] = place_of[sources[np.searchsorted(used, windows[stage])]]
    state = np.array([np.resize(window, places) for window in windows])
    node, section = states.node[state], states.section[state]
    x, y = waters.xy.astype(np.float32).T[:, node]
    stages = Stages(x, y, source, detours[np.searchsorted(used, state)])
    lattice = Lattice(stages, waters, moves, node, section)
    if problem.model.fixed_arrival:
        _add_dashes(lattice, distances, ground_scale, DASH * length / count)
    return lattice


def _states(waters: Waters, distances: Float[np.ndarray, "stops nodes"]) -> States:
    sections = distances[np.arange(len(distances) - 1), waters.stops[1:]]
    before, after_via, vias = np.cumsum(sections) - sections, np.arange(1, len(sections)), waters.stops[1:-1]
    done = (distances[:-1] + before[:, None]) / sections.sum()
    left = (distances[1:] + (sections.sum() - sections - before)[:, None]) / sections.sum()
    done[after_via, vias] = np.inf
    section, node = np.nonzero(done + left < LONGEST)
    number = np.full(done.shape, len(node))
    number[section, node] = np.arange(len(node))
    number[after_via, vias] = number[after_via - 1, vias]
    ends = number[0, waters.stops[0]], number[-1, waters.stops[-1]]
    return States(section, node, done[section, node], left[section, node], number, ends)


def _likeliest_moves(
    states: States, used: np.ndarray, moves: Moves, distances: Float[np.ndarray, "stops nodes"]
) -> tuple[Int[np.ndarray, "states moves"], Float[np.ndarray, "states moves"]]:
    """The states that lead into each used one, and their detours. They fill an ellipse with it at the front focus."""
    section, node = states.section[used, None], states.node[used, None]
    column = np.searchsorted(moves.start, node)
    starts = moves.end.T[column[:, 0]]
    with np.errstate(invalid="ignore"):
        nearer = distances[section + 1, starts] - distances[section + 1, node]
        further = distances[section, node] - distances[section, starts]
        unlikely = moves.metres.T[column[:, 0]] - FORWARD * np.maximum(nearer, further)
    offsets = np.where(np.isfinite(unlikely), unlikely, np.inf).argpartition(MOVES, axis=1)[:, :MOVES]
    return states.number[section, moves.end[offsets, column]], moves.detour[offsets, column]


def _add_dashes(
    lattice: Lattice, distances: Float[np.ndarray, "stops nodes"], ground_scale: np.ndarray, reach: float
) -> None:
    """Longer moves out of the origin and into the destination, where a storm cannot be foreseen or waited out."""
    source, detour, waters = lattice.stages.source, lattice.stages.detour, lattice.waters
    places = source.shape[1]

    def dashes(stage: int, end: int) -> tuple[np.ndarray, np.ndarray]:
        node, stop = lattice.node[stage], waters.stops[end]
        straight = np.hypot(*(waters.xy[node] - waters.xy[stop]).T)
        by_water = distances[end, node] / (straight * (ground_scale[node] + ground_scale[stop]) / 2 + 1e-9)
        same_section = lattice.section[stage] == lattice.section[end, 0]
        return same_section & (straight < reach) & (by_water < DASH_DETOUR), np.maximum(by_water, 1)

    possible, longer = dashes(1, 0)
    added = np.flatnonzero(possible & (source[1] == places).all(axis=1))
    source[1, added, 0], detour[1, added, 0] = 0, longer[added]
    possible, longer = dashes(-2, -1)
    added = np.setdiff1d(np.flatnonzero(possible), [0, *source[-1, 0]])
    source[-1, added, 0], detour[-1, added, 0] = added, longer[added]


def _windows(states: States, stages: int, places: int) -> list[np.ndarray]:
    """The states of each stage: those that a ship could pass then with the least effort in a calm.

    With power as the cube of speed, passing a state when a share τ of the time has gone takes
    done³/τ² + left³/(1 − τ)² times the energy of the shortest way at a steady speed.
    """
    windows = [np.array(states.ends[:1])]
    for share in np.arange(1, stages) / stages:
        effort = states.done**3 / share**2 + states.left**3 / (1 - share) ** 2
        kept = min(places, len(effort))
        windows.append(np.sort(effort.argpartition(kept - 1)[:kept]))
    return [*windows, np.array(states.ends[1:])]


def _offsets(reach: float) -> Int[np.ndarray, "offsets 2"]:
    """In columns and rows, the nearest first."""
    span = np.arange(-int(reach), int(reach) + 1)
    offsets = np.stack(np.meshgrid(span, span), axis=-1).reshape(-1, 2)
    size = np.hypot(*offsets.T)
    return offsets[size.argsort(kind="stable")[: (size <= reach).sum()]]


def _moves(waters: Waters, ground_scale: Float[np.ndarray, " nodes"], start: np.ndarray, reach: float) -> Moves:
    offsets, nowhere = _offsets(reach), len(waters.xy) - 1
    number = {tuple(offset): index for index, offset in enumerate(offsets.tolist())}
    x, y = waters.xy.astype(np.float32).T
    links = waters.links.astype(np.int32)
    link_lengths = np.where(links < nowhere, _by_compass(x[links] - x, y[links] - y), np.inf)
    end = np.full((len(offsets), len(start)), nowhere, np.int32)
    chained = np.full(end.shape, np.inf, np.float32)
    before = np.zeros(end.shape, np.uint8)
    end[0], chained[0, start < nowhere] = start, 0
    for index in range(1, len(offsets)):
        for direction in np.flatnonzero(COMPASS @ offsets[index] > 0.5 * np.hypot(*offsets[index])):
            shorter = number.get(tuple(offsets[index] - COMPASS[direction]), index)
            if shorter < index:
                length = chained[shorter] + link_lengths[direction].take(end[shorter])
                better = length < chained[index]
                np.copyto(chained[index], length, where=better)
                np.copyto(end[index], links[direction].take(end[shorter]), where=better)
                np.copyto(before[index], shorter, where=better, casting="unsafe")
    dx, dy = x.take(end) - x[start], y.take(end) - y[start]
    detour = np.where(end < nowhere, np.maximum(chained / (_by_compass(dx, dy) + 1e-9), 1), 1)
    ground_scale = ground_scale.astype(np.float32)
    metres = np.sqrt(dx * dx + dy * dy) * detour * (ground_scale[start] + ground_scale.take(end)) / 2
    return Moves(start, end, detour, np.where(end < nowhere, metres, np.inf), before)


def _by_compass(dx: np.ndarray, dy: np.ndarray) -> np.ndarray:
    """The length of a step that is made good on the eight points of the compass, as a chain of links is."""
    dx, dy = np.abs(dx), np.abs(dy)
    return np.maximum(dx, dy) + (2**0.5 - 1) * np.minimum(dx, dy)


def _distances(moves: Moves, start: int) -> Float[np.ndarray, " nodes"]:
    """By water from one node to every other, spreading from those that the last round brought nearer."""
    end, metres = moves.end.T.copy(), moves.metres.T.copy()
    distance = np.full(len(end), np.inf, np.float32)
    distance[start], front = 0, np.array([start])
    while len(front):
        known = distance.copy()
        np.minimum.at(distance, end[front].ravel(), (known[front, None] + metres[front]).ravel())
        front = np.flatnonzero(distance < 0.999 * known)
    return distance
