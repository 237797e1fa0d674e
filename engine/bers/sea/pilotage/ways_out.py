"""Ways from stops that the coarse shoals shut in, out to deep water.

The coarse grid knows no dredged channel, so it must never keep a ship from a port. Each way is found among the land
alone, crosses as little shoal as it can, and is then opened in the shoals.
"""

from functools import cache

import numpy as np

from bers.checks import runs_of
from bers.geodesy import GEOD, densify, leg_lengths
from bers.sea.geometry.shapes import band
from bers.sea.geometry.sphere import arc_m, to_vectors
from bers.sea.pilotage.network import Graph, Network, trace
from bers.sea.pilotage.pilot import Pilot

HALF_WIDTH_M = 2_500.0  # of an opening: enough to hold the channel of the full coastline and of the coarse one
SHOAL_TOLL = 8.0  # a mile of shoal counts as this many of deep water
SEARCH_RADII_M = (60e3, 300e3, 1500e3, np.inf)  # most ways are short, and a small search is quick
# Gates are too far apart to tell where the nearest deep water is, so a stop is ringed with points.
RINGS_M, RING_BEARINGS = np.geomspace(1_500, 50_000, 14), np.arange(0, 360, 20.0)


def ways_out(pilot: Pilot, deep: Network, sections: list[np.ndarray]) -> list[np.ndarray]:
    """Lines that join the two ends of each section. Only `deep` has the shoals."""

    @cache  # a port with several entrances gives several sections
    def way_out(lon: float, lat: float) -> list[np.ndarray] | None:
        return _way_out(pilot, pilot.network, deep, np.array([lon, lat]))

    lines = []
    for ends in sections:
        first, second = deep.reach_at(ends)
        if first < 0 or first != second:
            lines += _joining(pilot, ends, way_out(*ends[0]), way_out(*ends[1]))
    return lines


def ways_to_passages(pilot: Pilot, deep: Network) -> list[np.ndarray]:
    """Lines that join both ends of each passage to the sea. To reach it through the passage itself will not do."""
    plain, deep = pilot.network.without_passages(), deep.without_passages()
    ends = [end for passage in pilot.passages for end in passage.lonlat[[0, -1]]]
    return [line for end in ends for line in _way_out(pilot, plain, deep, end) or []]


def opening_along(lines: list[np.ndarray]) -> np.ndarray:
    """The polygons in which there are to be no shoals."""
    pieces = []
    for line in lines:
        points = densify(line, 20_000)[0]
        pieces += [band(points[first : first + 11], HALF_WIDTH_M) for first in range(0, len(points) - 1, 10)]
    return np.array(pieces, object)


def _joining(
    pilot: Pilot, ends: np.ndarray, first: list[np.ndarray] | None, second: list[np.ndarray] | None
) -> list[np.ndarray]:
    """Both ways out; or the way from one to the other, where they share a shoal and that crosses less of it."""
    if first is None or second is None:
        return [pilot.shortest(ends).lonlat]
    out_and_in_m = sum(leg_lengths(line).sum() for line in first[:1] + second[:1])
    if leg_lengths(ends)[0] < out_and_in_m and (direct := pilot.shortest(ends)).length_m < out_and_in_m:
        return [direct.lonlat]
    return first + second


def _way_out(pilot: Pilot, plain: Network, deep: Network, stop: np.ndarray) -> list[np.ndarray] | None:
    """A line over each shoal between a stop and the main deep water of its sea. None if that sea has none."""
    main = _main_water(plain, deep, stop)
    if main is None:
        return None
    if deep.reach_at(stop[None])[0] == main:
        return []
    for radius_m in SEARCH_RADII_M:
        if (nodes := _nodes_out(plain, deep, stop, main, radius_m)) is not None:
            waters = deep.reach_at(nodes)
            crossings = runs_of((waters[:-1] < 0) | (waters[:-1] != waters[1:]))
            ends = ([pilot.afloat(nodes[first]), pilot.afloat(nodes[last])] for first, last in crossings)
            return [pilot.shortest(np.array([start[0], end[0]])).lonlat for start, end in ends if start and end]
    return None


def _main_water(network: Network, deep: Network, stop: np.ndarray) -> int | None:
    """The largest deep water that a ship could reach from a stop if there were no shoals."""
    labels, points = deep.waters
    reach = network.reach_at(stop[None])[0]
    same = np.flatnonzero(network.reach_at(points) == reach)
    return int(labels[same[0]]) if reach >= 0 and len(same) else None


def _nodes_out(network: Network, deep: Network, stop: np.ndarray, main: int, radius_m: float) -> np.ndarray | None:
    """The points of the cheapest rough way from a stop to the main water, if there is one within a radius."""
    metres, bearings = (each.ravel() for each in np.meshgrid(np.append(0, RINGS_M), RING_BEARINGS))
    lon, lat, _ = GEOD.fwd(np.full(len(metres), stop[0]), np.full(len(metres), stop[1]), bearings, metres)
    rings = np.column_stack([lon, lat])
    rings[0] = stop
    pieces = network.locate(rings)
    source, afloat = len(network.lonlat), np.flatnonzero(pieces >= 0)
    lonlat, vectors = np.vstack([network.lonlat, rings]), np.vstack([network.vectors, to_vectors(rings)])

    link_groups = len(network.pieces) + np.arange(network.links.size) // 2
    node = np.concatenate([network.node, source + afloat, network.links.ravel()])
    group = np.concatenate([network.piece, pieces[afloat], link_groups])
    near = arc_m(vectors, vectors[source]) <= radius_m
    waters = np.full(len(lonlat), -1)
    waters[near] = deep.reach_at(lonlat[near])
    node, group = node[near[node]], group[near[node]]
    cost_m, back = Graph(vectors, node, group, np.where(waters[node] < 0, SHOAL_TOLL, 1.0)).spread(source)
    cost_m[waters != main] = np.inf
    target = int(np.argmin(cost_m))
    return lonlat[trace(back, target)[::-1]] if np.isfinite(cost_m[target]) else None
