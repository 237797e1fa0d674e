"""The ways from a port down its river and channel to the sea, along passages that share their vertices."""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bers.geodesy import DEGREE_M, KNOT, along_legs, leg_lengths, wrap
from bers.sea.charts.passages import ON_LINE_M, Passage

USUAL_SPEED_MPS = 12 * KNOT  # against which a slow canal counts as longer than it is
SAME_POINT_M = 30.0  # no leg is made shorter than this

Vertex = tuple[float, float]


class Foot(NamedTuple):
    """The point of a passage that is nearest to a position."""

    lonlat: np.ndarray
    metres: float  # from the position
    passage: Passage
    leg: int


class Way(NamedTuple):
    lonlat: np.ndarray  # a single row where there is nothing to follow
    cost_m: float = 0.0
    names: frozenset[str] = frozenset()  # of the passages that it uses


class Approaches:
    def __init__(self, passages: Sequence[Passage]) -> None:
        self.passages = passages

    @cached_property
    def _legs(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The start and the end of every leg, and its row of (passage, leg)."""
        nothing = np.zeros((0, 2))
        start = np.vstack([nothing, *(passage.lonlat[:-1] for passage in self.passages)])
        end = np.vstack([nothing, *(passage.lonlat[1:] for passage in self.passages)])
        owners = [(i, leg) for i, passage in enumerate(self.passages) for leg in range(len(passage.lonlat) - 1)]
        return start, end, np.array(owners, int)

    def nearest(self, point: np.ndarray) -> Foot | None:
        start, end, owners = self._legs
        if not len(start):
            return None
        scale = DEGREE_M * np.array([np.cos(np.radians(point[1])), 1])
        offset, span = wrap(point - start) * scale, (end - start) * scale
        share = np.clip((offset * span).sum(axis=1) / np.maximum((span**2).sum(axis=1), 1e-9), 0, 1)
        best = int(np.hypot(*(offset - share[:, None] * span).T).argmin())
        ends, length_m = np.array([start[best], end[best]]), np.hypot(*span[best])
        if min(share[best], 1 - share[best]) * length_m < SAME_POINT_M:
            foot = ends[round(share[best])]
        else:
            foot = along_legs(ends, np.array([0]), share[best])[0][0]
        metres = float(leg_lengths(np.array([point, foot]))[0])
        return Foot(foot, metres, self.passages[owners[best, 0]], int(owners[best, 1]))

    def holding(self, point: np.ndarray) -> Foot | None:
        """Where a point is on an approach. At an entrance it is not, since it is already at sea."""
        foot = self.nearest(point)
        if foot is None or foot.metres > ON_LINE_M / 2 or _vertex(foot.lonlat) in self.entrances:
            return None
        return foot

    @cached_property
    def entrances(self) -> set[Vertex]:
        """The ends of lines that are at sea: those of a canal, and where an approach begins on no other line."""
        firsts = {_vertex(passage.lonlat[0]) for passage in self.passages}
        later = {vertex for passage in self.passages for vertex in map(tuple, passage.lonlat[1:].tolist())}
        lasts = {_vertex(passage.lonlat[-1]) for passage in self.passages if passage.through}
        return (firsts - later) | (lasts - firsts)

    @cached_property
    def _neighbours(self) -> dict[Vertex, list[tuple[Vertex, Passage]]]:
        neighbours = defaultdict(list)
        start, end, owners = (array.tolist() for array in self._legs)
        for first, second, (index, _) in zip(map(tuple, start), map(tuple, end), owners, strict=True):
            neighbours[first].append((second, self.passages[index]))
            neighbours[second].append((first, self.passages[index]))
        return neighbours

    def ways_from(self, point: np.ndarray, foot: Foot) -> dict[Vertex, Way]:
        """The quickest way from a point on an approach to each vertex that it can reach, by Dijkstra's method."""
        ways: dict[Vertex, Way] = {}
        start = Way(point[None])
        waiting = [_step(start, vertex, foot.passage) for vertex in _ends(foot)]
        heapq.heapify(waiting)
        while waiting:
            _, vertex, _, way = heapq.heappop(waiting)
            if vertex not in ways:
                ways[vertex] = way
                for neighbour, passage in self._neighbours[vertex]:
                    if neighbour not in ways:
                        heapq.heappush(waiting, _step(way, neighbour, passage))
        return ways

    def entrances_for(self, stops: np.ndarray, within_m: float) -> np.ndarray:
        """Where ships leave the sea for those of some stops that are beside an approach."""
        feet = [foot for foot in map(self.nearest, stops) if foot and foot.metres <= within_m]
        reached = {vertex for foot in feet for vertex in self.ways_from(foot.lonlat, foot)}
        return np.array(sorted(reached & self.entrances)).reshape(-1, 2)

    def between(self, origin: np.ndarray, destination: np.ndarray) -> Way | None:
        """The way from one point to another, where both are on approaches that join."""
        first, last = self.holding(origin), self.holding(destination)
        if first is None or last is None:
            return None
        if _ends(first) == _ends(last):
            return _extended(Way(origin[None]), destination, first.passage, exactly=True)
        ways = self.ways_from(origin, first)
        found = [_extended(ways[end], destination, last.passage, exactly=True) for end in _ends(last) if end in ways]
        return min(found, key=lambda way: way.cost_m, default=None)


def slowness(passage: Passage) -> float:
    """How many metres of open water take as long as one of a passage."""
    return max(USUAL_SPEED_MPS / passage.speed_mps, 1)


def _vertex(lonlat: np.ndarray) -> Vertex:
    return float(lonlat[0]), float(lonlat[1])


def _ends(foot: Foot) -> list[Vertex]:
    return [_vertex(end) for end in foot.passage.lonlat[foot.leg : foot.leg + 2]]


def _step(way: Way, vertex: Vertex, passage: Passage) -> tuple[float, Vertex, int, Way]:
    """An entry for the heap. The third item settles ties, since ways cannot be compared."""
    longer = _extended(way, np.array(vertex), passage)
    return longer.cost_m, vertex, id(longer), longer


def _extended(way: Way, point: np.ndarray, passage: Passage, exactly: bool = False) -> Way:
    """A point that is as good as reached adds no leg. To end on it `exactly`, it takes the last point's place."""
    metres = float(leg_lengths(np.array([way.lonlat[-1], point]))[0])
    lonlat = np.vstack([way.lonlat, point])
    if metres < 1 and not exactly:
        return way
    if metres < 1 and len(way.lonlat) > 1:
        lonlat = np.delete(lonlat, -2, axis=0)
    return Way(lonlat, way.cost_m + metres * slowness(passage), way.names | {passage.name})
