"""Sea paths: between stops, and round whatever a rough line runs into."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import groupby, islice, pairwise

import numpy as np
import shapely

from bers.checks import runs_of
from bers.errors import NoRouteError
from bers.geodesy import densify, distances_along, leg_lengths, unwrap, wrap
from bers.sea.cache import Recent
from bers.sea.charts.obstacles import Obstacles
from bers.sea.charts.passages import Passage
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.sphere import dot, to_lonlat, to_vectors, unit
from bers.sea.pilotage.afloat import clear_of_detail, nearest_water
from bers.sea.pilotage.gate_search import GateSearch
from bers.sea.pilotage.network import Network
from bers.sea.pilotage.roadmap import Roadmap
from bers.sea.pilotage.sea_room import sea_room, swept
from bers.sea.pilotage.taut import pull_taut, shore_step_m, too_close
from bers.sea.pilotage.triangulation import Sketch, toll

DETAIL_STEP_M, RUN_IN_STEPS = 5_000.0, 4  # a way round an islet begins 20 km before it; a longer run turns less
STRIP_MARGINS_M = (3_000.0, 20_000.0)  # beyond the clearance; the narrow strip is quick, and nearly always enough
SAME_PLACE_M = 0.01
# How much longer than the shortest a way can look, and still win on a calm sea. More costs time on every voyage.
COARSE_ERROR_M, OTHER_CANAL_M, NO_CANAL_M = 10e3, 100e3, 1000e3

Ranking = Callable[["SeaPath"], float]  # the metres that a path counts for, once it is led through the lanes


@dataclass(frozen=True)
class SeaPath:
    """Great-circle legs that stay at sea."""

    lonlat: np.ndarray  # (n, 2), unwrapped
    stops: tuple[int, ...]  # indices of the origin, the via points and the destination
    passage: tuple[str, ...]  # per leg; "" in open water

    @property
    def length_m(self) -> float:
        return float(leg_lengths(self.lonlat).sum())

    @classmethod
    def open_water(cls, lonlat: np.ndarray) -> "SeaPath":
        return cls(unwrap(lonlat), (0, len(lonlat) - 1), ("",) * (len(lonlat) - 1))

    @classmethod
    def joined(cls, parts: "list[SeaPath]", stopping: bool = False) -> "SeaPath":
        """Paths end to end, with or without a stop at each joint."""
        joints = np.cumsum([0, *(len(part.passage) for part in parts)]).tolist()
        lonlat = unwrap(np.vstack([parts[0].lonlat[:1], *(part.lonlat[1:] for part in parts)]))
        stops = tuple(joints) if stopping else (0, joints[-1])
        return cls(lonlat, stops, tuple(name for part in parts for name in part.passage))

    @classmethod
    def shortest_through(cls, sections: "list[Iterator[SeaPath]]", count: int) -> "list[SeaPath]":
        """Whole paths, from the ways between each stop and the next. Each section gives its shortest way first."""
        best = [next(ways) for ways in sections]
        others = [
            cls.joined([*best[:i], way, *best[i + 1 :]], stopping=True)
            for i, ways in enumerate(sections)
            for way in islice(ways, max(count - 1, 0))
        ]
        return sorted([cls.joined(best, stopping=True), *others], key=lambda path: path.length_m)[: max(count, 1)]

    def by_passage(self) -> "Iterator[SeaPath]":
        """Each stretch of open water and each passage, in turn."""
        first = 0
        for _, names in groupby(self.passage):
            passage = tuple(names)
            yield SeaPath(self.lonlat[first : first + len(passage) + 1], (0, len(passage)), passage)
            first += len(passage)


@dataclass(eq=False)
class Pilot:
    """Finds paths among one set of obstacles."""

    obstacles: Obstacles
    passages: tuple[Passage, ...]
    clearance_m: float  # kept wherever there is room
    islet_clearance_m: float  # the full coastline turns a path only if it comes nearer than this
    barriers: tuple[str, ...] = ()  # what, besides land, may be in the way
    _ways_in_detail: Recent = field(default_factory=lambda: Recent(256), init=False)  # paths share ports and straits

    @property
    def chart(self) -> Chart:
        return self.obstacles.chart

    @cached_property
    def network(self) -> Network:
        return Network(self.chart, self.passages, self.obstacles.detail)

    @cached_property
    def _roadmap(self) -> Roadmap:
        return Roadmap(self.network, self.clearance_m)

    def afloat(self, point: np.ndarray) -> tuple[np.ndarray, float] | None:
        """The point or else the nearest open water, and the metres to it. None if that is too far."""
        found = nearest_water(self.network, point)
        if found is None or self.obstacles.detail is None:
            return found
        moved = clear_of_detail(self.obstacles, found[0])
        return moved, float(leg_lengths(np.array([point, moved]))[0])

    def shortest(self, ends: np.ndarray) -> SeaPath:
        """A short path, found quickly."""
        return self._direct(ends) or self._shortest(ends, thorough=False)[1]

    def sea_room(self, lonlat: np.ndarray, side: np.ndarray) -> np.ndarray:
        """How far towards `side`, from 0 to 1, each waypoint may slide with every leg keeping the clearance."""
        free = sea_room(self.chart, lonlat, side, self.clearance_m)
        if self.obstacles.detail is None:
            return free
        side = to_lonlat(unit(to_vectors(lonlat) * (1 - free[:, None]) + to_vectors(side) * free[:, None]))
        islets = self.obstacles.detail.near(swept(lonlat, side), self.islet_clearance_m)
        return free * sea_room(islets, lonlat, side, self.islet_clearance_m)

    def too_close(self, lonlat: np.ndarray) -> np.ndarray:
        """Whether each leg lacks the clearance."""
        return too_close(self.chart, lonlat, self.clearance_m) | self._too_close_in_detail(lonlat)

    def _too_close_in_detail(self, lonlat: np.ndarray) -> np.ndarray:
        if self.obstacles.detail is None:
            return np.zeros(len(lonlat) - 1, bool)
        return too_close(self.obstacles.detail.along(lonlat, self.islet_clearance_m), lonlat, self.islet_clearance_m)

    def paths(self, stops: np.ndarray, count: int, ranking: Ranking | None = None) -> list[SeaPath]:
        return SeaPath.shortest_through([self._ways(np.array(ends), ranking) for ends in pairwise(stops)], count)

    def _ways(self, ends: np.ndarray, ranking: Ranking | None) -> Iterator[SeaPath]:
        """The shortest path, then other ones. With a `ranking`, only those that may yet be better on a calm sea."""
        if direct := self._direct(ends):
            yield direct
            return
        search, shortest = self._shortest(ends)
        yield shortest
        found, by_passage = [shortest.lonlat], any(shortest.passage)
        to_beat_m = ranking(shortest) if ranking else np.inf
        spare_m = to_beat_m - shortest.length_m + (OTHER_CANAL_M if by_passage else COARSE_ERROR_M)
        for rough in search.other_ways(found, spare_m):
            path = self._finish_other(rough, to_beat_m if set(rough.passage) == set(shortest.passage) else np.inf)
            if path is not None and all(search.parted_by_land(path.lonlat, other) for other in found):
                found.append(path.lonlat)
                by_passage &= any(path.passage)
                yield path
        round_about = search.without_passages(spare_m + NO_CANAL_M) if by_passage else None
        if round_about and (path := self._finish_other(round_about)):
            yield path

    def _direct(self, ends: np.ndarray) -> SeaPath | None:
        if self.chart.blocks(ends) or self.too_close(ends).any():  # the first spares cutting out a continent's coast
            return None
        return SeaPath.open_water(ends)

    def _shortest(self, ends: np.ndarray, thorough: bool = True) -> tuple[GateSearch, SeaPath]:
        for _ in range(20):
            pieces = self.network.locate(ends)
            if (pieces < 0).any():
                raise self._refusal(ends, "one of them is not in open water")
            if self.network.reach[pieces[0]] != self.network.reach[pieces[1]]:
                raise self._refusal(ends, "their waters are not connected" + self._enclosure(pieces))
            search = GateSearch(self.network, ends, self.clearance_m)
            lines = search.shortest(thorough)
            if paths := [path for rough in lines if (path := self._finish(rough))]:
                path, in_the_way = self._in_detail(min(paths, key=self._cost_m) if len(paths) > 1 else paths[0])
                if not len(in_the_way):
                    return search, path
            elif lines and len(lines[0].cracks):  # polygons that should meet often leave a hairline between them
                if through := self._through_pinch(lines[0]):
                    return search, through
                in_the_way = shapely.buffer(shapely.points(lines[0].cracks), 1e-4, quad_segs=1)
            else:
                break
            # Stop up the false way, and look again.
            self.obstacles = self.obstacles.adding(in_the_way, plain=True)
            del self.network
            vars(self).pop("_roadmap", None)
            self._ways_in_detail.clear()
        raise self._refusal(ends, "the only water between them is too narrow for any ship")

    def _through_pinch(self, rough: Sketch) -> SeaPath | None:
        """Cracks in the built-in coast alone may be real sounds, which its thinning has pinched."""
        if self.obstacles.detail is None or self.obstacles.more_than_coast_at(rough.cracks):
            return None
        return self._finish_other(rough._replace(cracks=np.zeros((0, 2))))

    def _finish(self, rough: Sketch) -> SeaPath | None:
        """Pull each stretch of open water taut, and keep the passages as they are drawn."""
        if len(rough.cracks):
            return None
        parts = []
        for part in SeaPath(rough.lonlat, (0, len(rough.passage)), tuple(rough.passage)).by_passage():
            if any(part.passage):
                parts.append(part)
            elif part.length_m < SAME_PLACE_M and any(rough.passage):  # an end is on the very entrance of a passage
                continue
            elif (taut := pull_taut(self.chart, part.lonlat, self.clearance_m)) is not None:
                parts.append(SeaPath.open_water(taut))
            else:
                return None
        return SeaPath.joined(parts)

    def _finish_other(self, rough: Sketch, longest_m: float = np.inf) -> SeaPath | None:
        """Another way than the shortest is simply dropped if it proves false, or too long."""
        if (taut := self._finish(rough)) is None or taut.length_m > longest_m:
            return None
        path, in_the_way = self._in_detail(taut)
        return None if len(in_the_way) else path

    def _in_detail(self, path: SeaPath) -> tuple[SeaPath, np.ndarray]:
        """The path led round what only the full coastline shows; and the land that bars it, if there is no way."""
        nothing = np.empty(0, object)
        if (detail := self.obstacles.detail) is None:
            return path, nothing
        parts = []
        for part in path.by_passage():
            if any(part.passage):
                parts.append(part)
                continue
            points, leg = densify(part.lonlat, DETAIL_STEP_M)
            close = self._too_close_in_detail(points)
            corner = np.append(np.diff(leg, prepend=-1) > 0, True)
            line, done = [points[:1]], 0
            for first, last in runs_of(_widened(close, RUN_IN_STEPS)):
                stretch = points[first : last + 1]
                way = self._ways_in_detail.obtain(stretch.tobytes(), partial(self._way_in_detail, stretch))
                if way is None:
                    return path, detail.along(stretch, self.islet_clearance_m).land
                corner[first] = True
                line += [points[done + 1 : first + 1][corner[done + 1 : first + 1]], way[1:]]
                done = last
            parts.append(SeaPath.open_water(np.vstack([*line, points[done + 1 :][corner[done + 1 :]]])))
        return SeaPath.joined(parts), nothing

    def _way_in_detail(self, stretch: np.ndarray) -> np.ndarray | None:
        """A way between a stretch's ends, found on a strip of the full coastline."""
        for margin_m in STRIP_MARGINS_M:
            strip = Obstacles(self.obstacles.strip(stretch, margin_m + self.clearance_m))
            with suppress(NoRouteError):
                way = Pilot(strip, (), self.clearance_m, self.clearance_m).shortest(stretch[[0, -1]]).lonlat
                if not self.obstacles.crossed(way).any():  # pulled taut, it may have left the strip
                    return way
        return None

    def _cost_m(self, path: SeaPath) -> float:
        """Its length, with the toll for narrow water."""
        step_m = shore_step_m(self.clearance_m)
        points, leg = densify(path.lonlat, step_m)
        shore = self.chart.shore(self.chart.tiles_along(path.lonlat, self.clearance_m), step_m)
        tolls = toll(shore.nearest(to_vectors(points[:-1]), self.clearance_m)[0], self.clearance_m)
        return float(leg_lengths(points) @ np.where(np.array(path.passage)[leg] == "", tolls, 1))

    def _enclosure(self, pieces: np.ndarray) -> str:
        """Which of two ends lies in a lake, for a refusal."""
        state = "landlocked or shut in" if self.barriers else "landlocked"
        return "".join(
            f", and the {end} is on {self.network.reach_km2[piece]:,.0f} km² of water that is {state}"
            for end, piece in zip(("first", "second"), pieces, strict=True)
            if self.network.landlocked[piece]
        )

    def _refusal(self, ends: np.ndarray, reason: str) -> NoRouteError:
        origin, destination = (f"{lat:.4f}, {wrap(lon):.4f}" for lon, lat in ends)
        also = f" Besides land, routes must respect {'; '.join(self.barriers)}." if self.barriers else ""
        return NoRouteError(
            f"There is no way by sea from {origin} to {destination}: {reason}.{also} "
            "Check the positions, add a passage, or remove what closes the way."
        )

    def repair(self, lonlat: np.ndarray, passage: tuple[str, ...]) -> SeaPath:
        """Keep the legs that are clear or in a passage, and find a way round the rest."""
        lonlat = unwrap(lonlat)
        in_passage = np.array([bool(name) for name in passage])
        offends = self.too_close(lonlat) & ~in_passage
        if not offends.any():
            return SeaPath(lonlat, (0, len(passage)), passage)
        sailed_m = distances_along(lonlat)
        pieces = self.network.locate(lonlat)
        afloat = (pieces >= 0) & (pieces[0] >= 0) & (self.network.reach[pieces] == self.network.reach[pieces[0]])
        usable = afloat.copy()
        usable[1:-1] &= ~offends[:-1] | ~offends[1:]
        usable[1:-1] &= ~in_passage[:-1] & ~in_passage[1:]
        usable[[0, -1]] = True
        anchors = np.flatnonzero(usable)
        spans = [(i, j) for i, j in pairwise(anchors.tolist()) if offends[i:j].any()]

        detours: list[tuple[int, int, SeaPath]] = []

        def spikes(i: int, j: int, line: np.ndarray) -> tuple[bool, bool]:
            """A sharp turn where a detour leaves or rejoins the line is the tip of a spike."""
            before = detours[-1][2].lonlat[-2] if detours and detours[-1][1] == i else lonlat[i - 1]
            back = i > 0 and _sharp(before, line[0], line[1])
            return back, j < len(passage) and _sharp(line[-2], line[-1], lonlat[j + 1])

        for i, j in _merged(spans, sailed_m):
            if detours and j <= detours[-1][1]:
                continue
            i = max(i, detours[-1][1]) if detours else i
            for tries_left in range(8, -1, -1):
                ends = lonlat[[i, j]]
                search = GateSearch(self.network, ends, self.clearance_m) if afloat[i] and afloat[j] else None
                line = self._roadmap.way(search) if search else None
                if line is not None and self._too_close_in_detail(line).any():
                    mended, in_the_way = self._in_detail(SeaPath.open_water(line))
                    line = None if len(in_the_way) else mended.lonlat
                # The full search is dear, so it is not spent on what is plainly a spike.
                back, on = spikes(i, j, search.outline()) if search and line is None and tries_left else (False, False)
                if not (back or on):
                    quick = None if line is None else SeaPath.open_water(line)
                    path = quick or self.shortest(ends)
                    back, on = spikes(i, j, path.lonlat)
                if not (back or on) or not tries_left:
                    break
                reach_m = 0.5 * (sailed_m[j] - sailed_m[i])
                if back:
                    i = anchors[max(np.searchsorted(sailed_m[anchors], sailed_m[i] - reach_m) - 1, 0)]
                    while detours and detours[-1][1] > i:
                        i = min(i, detours.pop()[0])
                if on:
                    j = anchors[min(np.searchsorted(sailed_m[anchors], sailed_m[j] + reach_m), len(anchors) - 1)]
            detours.append((i, j, path))

        parts, done = [], 0
        for i, j, path in detours:
            parts += [SeaPath(lonlat[done : i + 1], (0, i - done), passage[done:i]), path]
            done = j
        return SeaPath.joined([*parts, SeaPath(lonlat[done:], (0, len(passage) - done), passage[done:])])


def _widened(flags: np.ndarray, by: int) -> np.ndarray:
    return np.convolve(flags, np.ones(2 * by + 1))[by:-by] > 0


def _merged(spans: list[tuple[int, int]], sailed_m: np.ndarray) -> list[tuple[int, int]]:
    """Join offending stretches when the clear run between them is shorter than they are."""
    merged = spans[:1]
    for i, j in spans[1:]:
        first, last = merged[-1]
        if sailed_m[i] - sailed_m[last] <= min(sailed_m[last] - sailed_m[first], sailed_m[j] - sailed_m[i]):
            merged[-1] = first, j
        else:
            merged.append((i, j))
    return merged


def _sharp(before: np.ndarray, corner: np.ndarray, after: np.ndarray) -> bool:
    a, b, c = to_vectors(np.array([before, corner, after]))
    return bool(dot(unit(np.cross(a, b)), unit(np.cross(b, c))) < np.cos(np.radians(40)))
