"""Sea paths that begin and end up rivers. Approaches are followed as drawn, and the pilot finds the way between."""

from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from bers.errors import NoRouteError
from bers.geodesy import GEOD, NAUTICAL_MILE, leg_lengths, unwrap, wrap
from bers.sea.cache import Answers
from bers.sea.charts.approaches import Way, slowness
from bers.sea.charts.waterways import BESIDE_M, Waterways
from bers.sea.pilotage.afloat import FARTHEST_INLAND_M
from bers.sea.pilotage.gate_search import GateSearch
from bers.sea.pilotage.network import Network
from bers.sea.pilotage.pilot import Pilot, Ranking, SeaPath

SAME_ESTUARY_M = 30 * NAUTICAL_MILE  # a ship leaves the channel for a stop this near, and does not go to sea first
APPROACH = "approach"  # what the legs are called until the sea names them

Lines = list[list[list[float]]]


class Section(NamedTuple):
    """From one stop to the next: out by `head`, over the sea, and in by `tail`. Both are drawn from their stops."""

    head: Way
    tail: Way | None  # None where the head leads all the way

    @property
    def sea_ends(self) -> np.ndarray:
        assert self.tail is not None
        return unwrap(np.array([self.head.lonlat[-1], self.tail.lonlat[-1]]))


class Harbours:
    """The choice of approaches, by the coarse search alone."""

    def __init__(self, network: Network, waterways: Waterways, clearance_m: float) -> None:
        self.network, self.waterways, self.clearance_m = network, waterways, clearance_m

    def ways_out(self, stop: np.ndarray, bound_for: np.ndarray | None = None) -> list[Way]:
        """From a stop to each entrance of its approach. A stop at sea has one way, of no length."""
        approaches = self.waterways.approaches
        foot = approaches.holding(stop)
        if foot is None:
            return [Way(stop[None])]
        afloat = self._afloat(stop[None])[0]
        if afloat and not foot.passage.serves_ports:
            return [Way(stop[None])]
        ways = approaches.ways_from(stop, foot)
        exits = [vertex for vertex in ways if vertex in approaches.entrances]
        if bound_for is not None:
            vertices = np.array(list(ways))
            apart_m = GEOD.inv(*vertices.T, *np.tile(bound_for, (len(ways), 1)).T)[2]
            apart_m[~self._afloat(vertices)] = np.inf
            nearest = list(ways)[apart_m.argmin()]
            if apart_m.min() < SAME_ESTUARY_M and nearest not in exits:
                exits.append(nearest)
        found = [ways[vertex] for vertex in exits if self._afloat(np.array([vertex]))[0]]
        return found or ([Way(stop[None])] if afloat else [])

    def _afloat(self, lonlat: np.ndarray) -> np.ndarray:
        pieces = self.network.locate(lonlat)
        return (pieces >= 0) & ~self.network.pond[pieces]

    def sections(self, ends: np.ndarray) -> list[Section]:
        """Every pair of ways out and in; or the one way inland, between two ports of the same river."""
        inland = self.waterways.approaches.between(*ends)
        if inland:
            return [Section(inland, None)]
        heads, tails = self.ways_out(ends[0], ends[1]), self.ways_out(ends[1], ends[0])
        return [Section(head, tail) for head, tail in product(heads, tails)]

    def shortest(self, sections: list[Section]) -> tuple[Section, float, set[str]]:
        """The best section, roughly its metres (infinite if the sea parts them all), and the passages that it uses."""
        best: tuple[Section, float, set[str]] = sections[0], np.inf, set()
        least_cost_m = np.inf
        for section in sorted(sections, key=_least_m):
            if section.tail is None:
                return section, section.head.cost_m, set(section.head.names)
            pieces = self.network.locate(section.sea_ends)
            connected = (pieces >= 0).all() and self.network.reach[pieces[0]] == self.network.reach[pieces[1]]
            if connected and _least_m(section) < least_cost_m:
                at_sea_m, passages = self._at_sea(section.sea_ends)
                metres = section.head.cost_m + at_sea_m + section.tail.cost_m
                if (cost_m := metres + self._delay_m(passages)) < least_cost_m:
                    least_cost_m = cost_m
                    best = section, metres, {*section.head.names, *passages, *section.tail.names}
        return best

    def _at_sea(self, ends: np.ndarray) -> tuple[float, dict[str, float]]:
        search = GateSearch(self.network, ends, self.clearance_m)
        return search.length_m, search.passages()

    def _delay_m(self, passages: dict[str, float]) -> float:
        """A canal is as slow at sea as on a way in. Else a ship would pass her port in it, and turn back at its end."""
        slow = {passage.name: slowness(passage) for passage in self.waterways.through}
        return sum(metres * (slow.get(name, 1) - 1) for name, metres in passages.items())


def _least_m(section: Section) -> float:
    if section.tail is None:
        return section.head.cost_m
    return section.head.cost_m + float(leg_lengths(section.sea_ends)[0]) + section.tail.cost_m


class HarbourPilot:
    """The pilot's `afloat`, `paths` and `repair`, for stops that may be on approaches."""

    def __init__(self, pilot: Pilot, waterways: Waterways, answers: Answers) -> None:
        self.pilot, self.waterways, self.answers = pilot, waterways, answers

    @property
    def harbours(self) -> Harbours:
        return Harbours(self.pilot.network, self.waterways, self.pilot.clearance_m)

    def afloat(self, point: np.ndarray) -> tuple[np.ndarray, float] | None:
        """An approach is water too, and a port beside one is taken to be on it."""
        water, foot = self.pilot.afloat(point), self.waterways.approaches.nearest(point)
        if foot is None or foot.metres > FARTHEST_INLAND_M or (water and not water[1]):
            return water
        beside = foot.passage.serves_ports and foot.metres <= BESIDE_M
        favour_m = BESIDE_M if foot.passage.serves_ports and not foot.passage.open_water else 0.0
        if water and not beside and foot.metres > water[1] + favour_m:
            return water
        if foot.passage.name not in self.waterways.severed and not self.harbours.ways_out(foot.lonlat):
            return water
        return (point, 0.0) if foot.metres < 1 else (foot.lonlat, foot.metres)

    def sea_ends(self, stops: np.ndarray) -> list[np.ndarray]:
        """Each pair of points between which the pilot may be asked for a way."""
        sections = [section for ends in pairwise(stops) for section in self.harbours.sections(np.array(ends))]
        return [section.sea_ends for section in sections if section.tail is not None]

    def paths(self, stops: np.ndarray, count: int, ranking: Ranking | None = None) -> list[SeaPath]:
        sections = [iter(self._paths(np.array(ends), count, ranking)) for ends in pairwise(stops)]
        return SeaPath.shortest_through(sections, count)

    def _paths(self, ends: np.ndarray, count: int, ranking: Ranking | None) -> list[SeaPath]:
        head, tail = self._approaches(ends)
        if tail is None:
            return [_followed(head)]
        sea_ends = unwrap(np.array([head[-1], tail[0]]))
        if leg_lengths(sea_ends)[0] < 1 and len(head) + len(tail) > 2:  # one stop is at the other's entrance
            return [SeaPath.joined([_followed(head), _followed(tail)])]
        paths = self.pilot.paths(sea_ends, count, ranking)
        return [SeaPath.joined([_followed(head), path, _followed(tail)]) for path in paths]

    def _approaches(self, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray | None]:
        """The line from the first end to the sea, and that from the sea to the second. Each may be a single point."""
        if not any(self.waterways.approaches.holding(end) for end in ends):
            return ends[:1], ends[1:]

        def find() -> Lines:
            sections = self.harbours.sections(ends)
            if not sections:
                raise _severed(ends, self.waterways)
            head, tail = sections[0] if len(sections) == 1 else self.harbours.shortest(sections)[0]
            return [head.lonlat.tolist(), tail.lonlat[::-1].tolist() if tail else []]

        places = np.column_stack([wrap(ends[:, 0]), ends[:, 1]]).round(6)
        head, tail = map(np.array, self.answers.recall(("approaches", places.tolist()), find))
        head[0] = ends[0]
        (tail if len(tail) else head)[-1] = ends[1]
        return unwrap(head), unwrap(tail) if len(tail) else None

    def repair(self, lonlat: np.ndarray, passage: tuple[str, ...]) -> SeaPath:
        """A rough line is put on its approaches, unless it follows them already, and the rest is the pilot's."""
        head, tail = self._approaches(lonlat[[0, -1]])
        following = np.array([bool(name) for name in passage])
        if tail is None:
            return _followed(lonlat if following.all() else head)
        if len(head) == len(tail) == 1:
            return self.pilot.repair(lonlat, passage)
        first, head = _leaving(lonlat, following, head)
        from_last, reversed_tail = _leaving(lonlat[::-1], following[::-1], tail[::-1])
        last, tail = len(lonlat) - 1 - from_last, reversed_tail[::-1]
        at_sea = unwrap(np.vstack([head[-1:], lonlat[first + 1 : last], tail[:1]]))
        if len(at_sea) == 2 and leg_lengths(at_sea)[0] < 1:
            return SeaPath.joined([_followed(head), _followed(tail)])
        names = list(passage[first:last]) if last > first else [""]
        for leg, end in (0, first), (-1, last):
            if leg_lengths(np.array([at_sea[leg], lonlat[end]]))[0] > 1:  # a new leg, which follows nothing
                names[leg] = ""
        return SeaPath.joined([_followed(head), self.pilot.repair(at_sea, tuple(names)), _followed(tail)])


def _leaving(lonlat: np.ndarray, following: np.ndarray, approach: np.ndarray) -> tuple[int, np.ndarray]:
    """The waypoint of a line that stands for its approach's entrance, and the line to take as far as that."""
    if len(approach) == 1:
        return 0, approach
    apart_m = GEOD.inv(*lonlat.T, *np.tile(approach[-1], (len(lonlat), 1)).T)[2]
    index = int(apart_m.argmin())
    if index and apart_m[index] < 1 and following[:index].all():
        return index, lonlat[: index + 1]
    return index, approach


def _followed(lonlat: np.ndarray) -> SeaPath:
    return SeaPath(unwrap(lonlat), (0, len(lonlat) - 1), (APPROACH,) * (len(lonlat) - 1))


def _severed(ends: np.ndarray, waterways: Waterways) -> NoRouteError:
    feet = [foot for foot in map(waterways.approaches.holding, ends) if foot]
    names = " or ".join(dict.fromkeys(foot.passage.name for foot in feet))
    return NoRouteError(
        f"There is no way to the sea by the approach {names}: a closed zone or the edge of the data cuts it. "
        "Change the zone, give data that cover it, or give a position at sea."
    )
