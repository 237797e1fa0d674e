"""Which way round: rough lines through the water, found in two steps.

A coarse search goes straight from gate to gate, as if each piece of water were convex. That is exact about what
connects, and never overestimates much. The pieces near its best paths are then cut into triangles, and a second
search finds a line that really stays in the water and shuns narrow gaps.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np
import shapely

from bers.geodesy import densify
from bers.sea.geometry.shapes import valid_polygons
from bers.sea.geometry.sphere import RADIUS_M, arc_m, to_vectors
from bers.sea.geometry.tiles import framed
from bers.sea.pilotage.network import Graph, Network, trace
from bers.sea.pilotage.triangulation import Sketch, Triangulation

LONGEST_OTHER_WAY = 1.25  # times the shortest
LONGEST_WITHOUT_PASSAGE = 1.6
SHORT_VOYAGE_M = 3_000_000.0


class GateSearch:
    """The ways between two points that `Network.reach` connects."""

    def __init__(self, network: Network, ends: np.ndarray, clearance_m: float, round_about_m: float = 0.0) -> None:
        """Given `round_about_m`, it does without passages and looks for no path longer than that."""
        self.network, self.ends, self.clearance_m = network, ends, clearance_m
        self.source, self.target = len(network.lonlat), len(network.lonlat) + 1
        self.lonlat, self.vectors = np.vstack([network.lonlat, ends]), np.vstack([network.vectors, to_vectors(ends)])
        self.node = np.append(network.node, [self.source, self.target])
        self.piece = np.append(network.piece, network.locate(ends))
        self.links = network.links[:0] if round_about_m else network.links
        self._least_m = RADIUS_M * np.arccos(np.clip(self.vectors[-2:] @ self.vectors.T, -1, 1)).sum(axis=0)
        self._bound_m = 0.0
        self._explore(round_about_m or 1.4 * self._least_m[-1] + 100_000)
        while not round_about_m and not np.isfinite(self.length_m) and np.isfinite(self._bound_m):
            self._explore(self._bound_m * 3 if self._bound_m < 6e6 else np.inf)

    def _explore(self, bound_m: float) -> None:
        """Search coarsely among the nodes that a path no longer than the bound could visit."""
        if bound_m <= self._bound_m:
            return
        inside = self._least_m[self.node] <= bound_m
        self._bound_m = np.inf if inside.all() else bound_m
        link_groups = len(self.network.pieces) + np.arange(self.links.size) // 2
        vars(self).pop("_spread", None)  # the last graph goes before the next is made
        graph = Graph(
            self.vectors, np.append(self.node[inside], self.links), np.append(self.piece[inside], link_groups)
        )
        self._spread = cache(graph.spread)  # many searches need none but that from the source
        self.length_m = float(self._spread(self.source)[0][self.target])
        self._slack_m = 0.003 * self.length_m + 15_000 + 2 * self.clearance_m

    @property
    def _from_ends_m(self) -> np.ndarray:
        return np.array([self._spread(end)[0] for end in (self.source, self.target)])

    @property
    def _back(self) -> np.ndarray:
        """The next node towards the source."""
        return self._spread(self.source)[1]

    @property
    def _on(self) -> np.ndarray:
        return self._spread(self.target)[1]

    def shortest(self, thorough: bool = True) -> list[Sketch]:
        """Lines of which one, pulled taut, is the shortest path. If not thorough, it may miss a cut between islets."""
        slack_m = self._slack_m
        for _ in range(2):
            self._explore(self.length_m + slack_m)
            mesh = self._mesh(self._from_ends_m.sum(axis=0) <= self.length_m + slack_m)
            rough = mesh.cheapest(self.clearance_m, thorough)
            excess_m = rough.cost_m - self.length_m if rough else np.inf
            if excess_m < 2 * slack_m:
                break
            slack_m = min(excess_m, 6 * slack_m)  # the water was narrower or more winding than it looked
        # The mesh overrates the way between close islands by some kilometres, which tells on a short voyage.
        worth_it = thorough and self.length_m < SHORT_VOYAGE_M and self.clearance_m > 200
        bold = worth_it and mesh.cheapest(self.clearance_m / 8)
        return [line for line in (rough, bold) if line]

    def outline(self) -> np.ndarray:
        """The ends, and the coarse path's nodes a third and two thirds of the way along. It may cross land."""
        nodes = np.array(trace(self._on, self.source))
        return self.lonlat[nodes[np.unique(np.linspace(0, len(nodes) - 1, 4).round().astype(int))]]

    def passages(self) -> dict[str, float]:
        """The metres that the coarse path makes in each passage that it uses."""
        nodes, metres = trace(self._back, self.target), defaultdict[str, float](float)
        for link in np.flatnonzero(np.isin(self.links, nodes).all(axis=1)):
            metres[self.network.link_names[link]] += float(arc_m(*self.vectors[self.links[link]]))
        return metres

    def pieces_within(self, longest_m: float) -> np.ndarray:
        """The pieces that a path no longer than this could cross."""
        self._explore(longest_m)
        return np.unique(self.piece[self._from_ends_m.sum(axis=0)[self.node] <= longest_m])

    def other_ways(self, found: list[np.ndarray], spare_m: float = np.inf) -> Iterator[Sketch]:
        """Ways that leave a large island on the other hand from each line in `found`, which the caller may add to."""
        longest_m = min(LONGEST_OTHER_WAY * self.length_m, self.length_m + spare_m)
        self._explore(longest_m)
        tried: list[np.ndarray] = []
        for via in self._plateaus(longest_m):
            line = self.lonlat[trace(self._back, via)[::-1] + trace(self._on, via)[1:]]
            if len(tried) < 6 and all(self.parted_by_land(line, other) for other in (*found, *tried)):
                tried.append(line)
                from_via_m, _ = self._spread(via)
                extra_m = np.minimum(*(metres + from_via_m - metres[via] for metres in self._from_ends_m))
                if rough := self._mesh(extra_m <= self._slack_m).cheapest(self.clearance_m):
                    yield rough

    def without_passages(self, spare_m: float = np.inf) -> Sketch | None:
        """The way round, if there is one and it is not much longer."""
        if len(set(self.network.body[self.piece[-2:]])) > 1:
            return None
        longest_m = min(LONGEST_WITHOUT_PASSAGE * self.length_m, self.length_m + spare_m)
        search = GateSearch(self.network, self.ends, self.clearance_m, longest_m)
        return next(iter(search.shortest()), None) if search.length_m < longest_m else None

    def _plateaus(self, longest_m: float) -> np.ndarray:
        """A node on each of the longest stretches that the trees from both ends share: such ways make no idle turn."""
        from_source_m, through_m = self._from_ends_m[0], self._from_ends_m.sum(axis=0)
        nodes = np.flatnonzero((through_m <= longest_m) & (self._back >= 0))
        nodes = nodes[self._on[self._back[nodes]] == nodes]
        nodes = nodes[np.lexsort([from_source_m[nodes], through_m[nodes].round(1)])]
        length_m, first, plateau, size = np.unique(through_m[nodes].round(1), True, True, True)
        shared_m = np.bincount(plateau, from_source_m[nodes] - from_source_m[self._back[nodes]])
        good = np.flatnonzero((shared_m > 0.1 * self.length_m) & (shared_m > length_m - self.length_m))
        return nodes[(first + size // 2)[np.sort(good[np.argsort(-shared_m[good])[:24]])]]

    def parted_by_land(self, line: np.ndarray, other: np.ndarray) -> bool:
        """Whether two ways have an island between them that is large for the length of the voyage."""
        loop = densify(np.vstack([line, other[::-1]]), 100_000)[0]
        if abs(loop[0, 0] - loop[-1, 0]) > 180:
            return True
        centres, km2 = self.network.chart.land_masses
        between = framed(valid_polygons(shapely.polygons(loop)))[0]
        inside = np.unique(centres.query(between, predicate="contains")[1])
        return bool(km2[inside].sum() > (0.025 * min(self.length_m, 8e6) / 1000) ** 2)

    def _mesh(self, promising: np.ndarray) -> Triangulation:
        """Triangles in the pieces that hold a promising node."""
        chosen = np.isin(self.piece, self.piece[promising[self.node]])
        return Triangulation(
            self.network, self.lonlat, self.node[chosen], self.piece[chosen], self.links, self.clearance_m
        )
