"""How the water is connected: each tile's pieces of water, joined by gates on the tiles' edges and by passages."""

from copy import copy
from functools import cached_property

import numpy as np
import shapely

from bers.geodesy import DEGREE_M, subdivide
from bers.sea.charts.full_coastline import FullCoastline
from bers.sea.charts.passages import Passage
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.sphere import RADIUS_M, ragged_range, to_vectors
from bers.sea.geometry.tiles import WEST, framed, sides_of

NARROWEST_GATE_M = 5.0
NODES_PER_SIDE = 5
POND_KM2 = 300.0
LANDLOCKED_SHARE = 0.02
MEMBERS_AT_ONCE = 2_000  # their edges fit the processor's cache; the world has millions
_JOINING_ROOM = 0.003 * np.array([[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1]])  # water wanted where a passage is joined


class Network:
    """Nodes are points in gates, then the vertices of passages. `node[i]` lies in or on `piece[i]`."""

    def __init__(self, chart: Chart, passages: tuple[Passage, ...], detail: FullCoastline | None = None) -> None:
        self.chart, self._detail = chart, detail
        self.pieces, self.tile = _pieces_of(chart.water)
        self.bounds = chart.bounds[self.tile]
        self.size = self.bounds[:, 2] - self.bounds[:, 0]
        self.centre = (self.bounds[:, :2] + self.bounds[:, 2:]) / 2
        self.area_km2 = shapely.area(self.pieces) * np.cos(np.radians(self.centre[:, 1])) * (DEGREE_M / 1000) ** 2
        self.tree = shapely.STRtree(self.pieces)
        self.lonlat, sides = self._gates()
        self.node, self.piece = np.repeat(np.arange(len(sides)), 2), sides.ravel()

        self.body = _components(len(self.pieces), sides)
        body_km2 = np.bincount(self.body, self.area_km2)[self.body]
        self.pond = body_km2 < min(POND_KM2, body_km2.max(initial=0) / 20)

        self.links = np.zeros((0, 2), int)  # pairs of nodes that a passage joins
        self.link_names: list[str] = []
        for passage in passages:
            self._add(passage)
        self.vectors = to_vectors(self.lonlat)
        self._triangles = np.full(len(self.pieces), None)

    def with_passages(self, passages: list[Passage]) -> "Network":
        """The same waters, joined in more places."""
        network = self._to_rejoin()
        for passage in passages:
            network._add(passage)
        network.vectors = to_vectors(network.lonlat)
        return network

    def without_passages(self) -> "Network":
        network = self._to_rejoin()
        network.links, network.link_names = self.links[:0], []
        return network

    def _to_rejoin(self) -> "Network":
        """A copy that has forgotten what connects."""
        network = copy(self)
        for name in "reach", "waters", "reach_km2", "landlocked":
            vars(network).pop(name, None)
        return network

    def locate(self, lonlat: np.ndarray) -> np.ndarray:
        """The piece of water that holds each point, or −1."""
        points, source = framed(shapely.points(lonlat))
        point, piece = self.tree.query(points, predicate="intersects")
        found = np.full(len(lonlat), -1)
        found[source[point]] = piece
        return found

    @cached_property
    def reach(self) -> np.ndarray:
        """A label for each piece, the same wherever a ship can get from one to the other."""
        count = len(self.pieces)
        pairs = np.vstack([np.column_stack([self.piece, self.node + count]), self.links + count])
        return _components(count + len(self.lonlat), pairs)[:count]

    def reach_at(self, lonlat: np.ndarray) -> np.ndarray:
        """The label of each point's water, or −1."""
        return np.append(self.reach, -1)[self.locate(lonlat)]

    @cached_property
    def waters(self) -> tuple[np.ndarray, np.ndarray]:
        """The labels of the waters that are more than ponds, the largest first, and a point in each."""
        order = np.lexsort([-self.area_km2, -self.reach_km2])
        order = order[self.reach_km2[order] > POND_KM2]
        pieces = order[np.sort(np.unique(self.reach[order], return_index=True)[1])]
        return self.reach[pieces], shapely.get_coordinates(shapely.point_on_surface(self.pieces[pieces]))

    @cached_property
    def reach_km2(self) -> np.ndarray:
        return np.bincount(self.reach, self.area_km2)[self.reach]

    @cached_property
    def landlocked(self) -> np.ndarray:
        """Whether each piece is in a lake or a sealed lagoon: water that is small beside the chart's largest."""
        return self.reach_km2 < self.reach_km2.max(initial=0) * LANDLOCKED_SHARE

    def triangles(self, pieces: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Triangles that fill some pieces, and the piece that each is in."""
        new = pieces[shapely.is_missing(self._triangles[pieces])]
        try:
            self._triangles[new] = shapely.constrained_delaunay_triangles(self.pieces[new])
        except shapely.GEOSException:
            self._triangles[new] = [_triangulate_with_care(piece) for piece in self.pieces[new]]
        triangles, owner = shapely.get_parts(self._triangles[pieces], return_index=True)
        return triangles, pieces[owner]

    def _gates(self) -> tuple[np.ndarray, np.ndarray]:
        """Points spread over every stretch of tile edge with water on both sides, and the two pieces there."""
        # A step from one ring to the next passes for an edge here, but a hole never lies along a tile's side.
        corners, piece = shapely.get_coordinates(self.pieces, return_index=True)
        east, north = abs(np.diff(corners, axis=0)).T < 2e-11
        straight = np.flatnonzero((east | north) & (piece[:-1] == piece[1:]))
        start, end, piece = corners[straight], corners[straight + 1], piece[straight]
        on_side = sides_of(start, end, self.bounds[piece])
        points, sides = [], []
        for axis in 0, 1:
            edge = np.flatnonzero(on_side[:, axis] | on_side[:, axis + 2])
            before = on_side[edge, axis + 2]
            level = self.bounds[piece[edge], axis + 2 * before]
            level = np.where(level == WEST + 360, WEST, level)
            low, high = np.sort([start[edge, 1 - axis], end[edge, 1 - axis]], axis=0)
            # Laying all the lines end to end turns the matching into one sorted search.
            shift = np.unique(level, return_inverse=True)[1] * 1000.0
            i, j = np.flatnonzero(before), np.flatnonzero(~before)
            j = j[np.argsort((low + shift)[j])]
            first = np.searchsorted((high + shift)[j], (low + shift)[i], "right")
            counts = np.maximum(np.searchsorted((low + shift)[j], (high + shift)[i]) - first, 0)
            i, j = np.repeat(i, counts), j[ragged_range(first, counts)]
            pair = np.column_stack([piece[edge[i]], piece[edge[j]]])
            low, high, level = np.maximum(low[i], low[j]), np.minimum(high[i], high[j]), level[i]
            metres = (high - low) * DEGREE_M * (np.cos(np.radians(level)) if axis else 1)
            nodes = np.ceil((high - low) / self.size[pair].max(axis=1) * NODES_PER_SIDE - 1e-6).astype(int)
            gate, fraction = subdivide(np.where(metres > NARROWEST_GATE_M, np.maximum(nodes, 1), 0), 0.5)
            along = low[gate] + (high - low)[gate] * fraction
            points.append(np.column_stack([along, level[gate]] if axis else [level[gate], along]))
            sides.append(pair[gate])
        return np.vstack(points), np.vstack(sides)

    def _add(self, passage: Passage) -> None:
        nodes = len(self.lonlat) + np.arange(len(passage.lonlat))
        for end in 0, -1:  # one passage may go on from another's end, far from any water
            met = self.links[(self.lonlat[self.links] == passage.lonlat[end]).all(axis=-1)]
            nodes[end] = met[0] if len(met) else nodes[end]
        piece = self.locate(passage.lonlat)
        joins = piece >= 0
        joins[1:-1] &= ~np.append(self.pond, True)[piece[1:-1]]
        if self._detail and len(inner := 1 + np.flatnonzero(joins[1:-1])):
            around = (passage.lonlat[inner, None] + _JOINING_ROOM).reshape(-1, 2)
            joins[inner] = ~self._detail.on_land(around).reshape(len(inner), -1).any(axis=1)
        links = np.column_stack([nodes[:-1], nodes[1:]])
        self.lonlat = np.vstack([self.lonlat, passage.lonlat])
        self.node, self.piece = np.append(self.node, nodes[joins]), np.append(self.piece, piece[joins])
        self.links = np.vstack([self.links, links])
        self.link_names = self.link_names + [passage.name] * len(links)


class Graph:
    """Joins every two nodes that share a group. An edge costs its length times the mean `toll` of its two members."""

    def __init__(self, vectors: np.ndarray, node: np.ndarray, group: np.ndarray, toll: np.ndarray | None = None):
        from scipy.sparse import csr_array

        # Members are taken node by node, and each is joined to a stretch of the members that are taken by group.
        by_group, by_node = np.argsort(group, kind="stable"), np.argsort(node, kind="stable")
        sizes = np.bincount(group)
        firsts, counts = (np.cumsum(sizes) - sizes)[group[by_node]], sizes[group[by_node]]
        edges = np.cumulative_sum(counts, include_initial=True)
        axes = vectors.T.astype(np.float32, order="C")  # single precision is good to a metre, and twice as quick
        own_axes, other_axes = axes.take(node[by_node], axis=1), axes.take(node[by_group], axis=1)
        other_node = node[by_group].astype(np.int32)
        cost, end = np.empty(edges[-1]), np.empty(edges[-1], np.int32)
        for first in range(0, len(node), MEMBERS_AT_ONCE):
            some = slice(first, first + MEMBERS_AT_ONCE)
            other = ragged_range(firsts[some], counts[some])
            span = slice(edges[first], edges[first] + len(other))
            cost[span] = _arcs_m(own_axes[:, some].repeat(counts[some], axis=1) - other_axes.take(other, axis=1))
            end[span] = other_node.take(other)
            if toll is not None:
                cost[span] *= (toll[by_node[some]].repeat(counts[some]) + toll[by_group[other]]) / 2
        rows = edges[np.searchsorted(node[by_node], np.arange(len(vectors) + 1))].astype(np.int32)
        self._matrix = csr_array((cost, end, rows), shape=(len(vectors), len(vectors)))

    def spread(self, source: int) -> tuple[np.ndarray, np.ndarray]:
        """The cost from a node to every other, and each one's predecessor."""
        from scipy.sparse.csgraph import dijkstra

        return dijkstra(self._matrix, indices=source, return_predecessors=True)


def _pieces_of(water: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each piece, and its tile. Most tiles have only one, which is not copied."""
    counts = shapely.get_num_geometries(water)
    tile = np.repeat(np.arange(len(water)), counts)
    pieces = water[tile]
    pieces[counts[tile] > 1] = shapely.get_parts(water[counts > 1])
    return pieces, tile


def _arcs_m(chords: np.ndarray) -> np.ndarray:
    """From (3, n) chords, by the arc's series. Each has a millimetre more, since zero would be no edge."""
    x, y, z = chords * chords
    squared = x + y + z
    return np.asarray(np.sqrt(squared) * (RADIUS_M + RADIUS_M / 24 * squared) + 1e-3)


def trace(predecessor: np.ndarray, node: int) -> list[int]:
    """The nodes from `node` back to the source."""
    nodes = [node]
    while predecessor[nodes[-1]] >= 0:
        nodes.append(int(predecessor[nodes[-1]]))
    return nodes


def _components(count: int, pairs: np.ndarray) -> np.ndarray:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    return connected_components(coo_array((np.ones(len(pairs)), pairs.T), shape=(count, count)), directed=False)[1]


def _triangulate_with_care(piece: shapely.Polygon) -> shapely.Geometry:
    """GEOS fails on some rings that touch; a centimetre off the water parts them."""
    try:
        return shapely.constrained_delaunay_triangles(piece)
    except shapely.GEOSException:
        return shapely.constrained_delaunay_triangles(piece.buffer(-1e-7, join_style="mitre"))
