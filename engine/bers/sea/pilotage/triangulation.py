"""The second step of the search: a line that really stays in the water, through triangles of chosen pieces."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bers.geodesy import DEGREE_M, unwrap
from bers.sea.geometry.sphere import arc_m, ragged_range, to_vectors
from bers.sea.pilotage.network import Graph, Network, trace
from bers.sea.pilotage.taut import shore_step_m

CRACK_M = 1.0
# About how many to try between triangles. Short voyages gain the most by them.
STRAIGHT_LINES, FEW_LINES = 12_000, 1_500
LINES_AT_ONCE = 4_000  # more take more memory


class Sketch(NamedTuple):
    """Legs are straight in longitude and latitude, except in a passage."""

    lonlat: np.ndarray
    passage: list[str]  # per leg
    cracks: np.ndarray  # its points where the water is too narrow to be more than a flaw in the coastline
    cost_m: float


def toll(off_shore_m: np.ndarray, clearance_m: float) -> np.ndarray:
    """Water counts up to threefold where it is too narrow for the clearance, and far more in a mere crack."""
    crack = np.maximum(20 / np.maximum(off_shore_m, 0.02) - 1, 0)
    return 1 + 2 * np.maximum(1 - off_shore_m / clearance_m, 0) ** 2 + crack**2


class Triangulation:
    """`node[i]` lies in or on `piece[i]`, and the last two of all nodes are the ends. `links` are the open passages."""

    def __init__(
        self,
        network: Network,
        lonlat: np.ndarray,
        node: np.ndarray,
        piece: np.ndarray,
        links: np.ndarray,
        clearance_m: float,
    ) -> None:
        used, renumbered = np.unique(np.concatenate([node, links.ravel()]), return_inverse=True)
        lonlat, node, self._links = lonlat[used], renumbered[: len(node)], renumbered[len(node) :].reshape(-1, 2)
        self._network, self._ends = network, np.array([len(used) - 2, len(used) - 1])
        coastal = ~shapely.is_empty(network.chart.land[network.tile[piece]])
        self._open = node[~coastal], piece[~coastal]
        node, piece = node[coastal], piece[coastal]
        at = lonlat[node]
        at[:, 0] += 360 * np.round((network.centre[piece, 0] - at[:, 0]) / 360)

        # A line winds through the triangles by the middles of the edges that two of them share.
        triangles, owner = network.triangles(np.unique(piece))
        member, triangle = shapely.STRtree(triangles).query(shapely.points(at), predicate="dwithin", distance=3e-7)
        own = owner[triangle] == piece[member]
        middles, sides = _thoroughfares(triangles, triangle[own])
        inner = len(lonlat) + np.arange(len(middles))
        self._winding = np.append(np.repeat(inner, 2), node[member[own]]), np.append(sides, triangle[own])
        self._lonlat = np.vstack([lonlat, middles])
        self._vectors = to_vectors(self._lonlat)
        self._off_shore_m = np.full(len(self._lonlat), clearance_m)
        measured = np.setdiff1d(self._winding[0], self._ends)
        shore = network.chart.shore(np.unique(network.tile[piece]), shore_step_m(clearance_m))
        self._off_shore_m[measured] = shore.nearest(self._vectors[measured], clearance_m)[0]
        self._gates, self._middles = (node, piece, at), (inner, owner[sides[:, 0]], middles)

    def cheapest(self, clearance_m: float, thorough: bool = True) -> Sketch | None:
        """The line of least length and toll between the ends."""
        (winding, triangle), (open_node, open_piece) = self._winding, self._open
        pairs = np.vstack([self._clear_pairs(clearance_m, STRAIGHT_LINES if thorough else FEW_LINES), self._links])
        first = triangle.max(initial=0) + 1
        groups = np.concatenate([triangle, first + np.arange(pairs.size) // 2, first + len(pairs) + open_piece])
        members = np.concatenate([winding, pairs.ravel(), open_node])
        tolls = np.append(toll(self._off_shore_m[winding], clearance_m), np.ones(len(members) - len(winding)))
        source, target = self._ends.tolist()
        cost_m, back = Graph(self._vectors, members, groups, tolls).spread(source)
        if not np.isfinite(cost_m[target]):
            return None
        nodes = trace(back, target)[::-1]
        names = dict(zip(map(frozenset, self._links.tolist()), self._network.link_names, strict=False))
        passage = [names.get(frozenset(leg), "") for leg in pairwise(nodes)]
        afloat = np.array([not (before and after) for before, after in pairwise(["", *passage, ""])])
        from_ends_m = arc_m(self._vectors[nodes, None], self._vectors[self._ends]).min(axis=1)
        cracks = afloat & (self._off_shore_m[nodes] < CRACK_M) & (from_ends_m > 20 * CRACK_M)
        return Sketch(unwrap(self._lonlat[nodes]), passage, self._lonlat[nodes][cracks], float(cost_m[target]))

    def _clear_pairs(self, clearance_m: float, lines: int) -> np.ndarray:
        """Pairs of nodes in one piece whose straight line keeps well off the land of its tile."""
        roomy = np.flatnonzero(self._off_shore_m[self._middles[0]] >= clearance_m)
        most = int(np.sqrt(2 * lines * len(np.unique(self._gates[1])))) - len(self._gates[0]) // 2
        roomy = roomy[:: len(roomy) // most + 1] if most > 0 else roomy[:0]
        node, piece, at = (np.concatenate([a, b[roomy]]) for a, b in zip(self._gates, self._middles, strict=True))
        order = np.argsort(piece, kind="stable")
        rank = np.arange(len(order))
        counts = np.searchsorted(piece[order], piece[order], "right") - rank - 1
        pairs = np.column_stack([np.repeat(order, counts), order[ragged_range(rank + 1, counts)]])
        land, degrees = self._network.chart.land[self._network.tile[piece]], clearance_m / DEGREE_M
        shapely.prepare(land)
        # From a point d off the land, a line keeps a clearance c for at least d − c. Only longer ones are in doubt.
        room = shapely.distance(land, shapely.points(at)) - degrees
        pairs = pairs[(room[pairs] > 0).all(axis=1)]
        clear = np.hypot(*(at[pairs[:, 0]] - at[pairs[:, 1]]).T) < room[pairs].sum(axis=1)
        doubtful = np.flatnonzero(~clear)
        for some in np.array_split(doubtful, len(doubtful) // LINES_AT_ONCE + 1):
            clear[some] = ~shapely.dwithin(land[pairs[some, 0]], shapely.linestrings(at[pairs[some]]), degrees)
        return node[pairs[clear]]


def _thoroughfares(triangles: np.ndarray, entered: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The middle of each shared edge and the triangles on its two sides, leaving out dead ends that no node enters."""
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)
    middles = ((corners[:, :-1] + corners[:, 1:]) / 2).reshape(-1, 2)
    order = np.lexsort(middles.T)
    twin = np.flatnonzero((middles[order[:-1]] == middles[order[1:]]).all(axis=1))
    edges = np.column_stack([order[twin], order[twin + 1]])
    for _ in range(25):
        ways_out = np.bincount(edges.ravel() // 3, minlength=len(triangles))
        ways_out[entered] += 2
        through = (ways_out[edges // 3] > 1).all(axis=1)
        if through.all():
            break
        edges = edges[through]
    return middles[edges[:, 0]], edges // 3
