"""Schemes as convex cells on the sphere, and where legs pass through them.

A cell is where n·p ≥ 0 for the poles n of its four sides. Along a leg p = a + t (b − a) each n·p is linear in t, so
the part of a leg in a cell is an interval of t (Cyrus and Beck, 1978), and a margin only shifts the four bounds.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
import shapely

from bers.arrays import Bool, Float, Int
from bers.geodesy import GEOD, subdivide
from bers.sea.charts.schemes import Part
from bers.sea.geometry.sphere import RADIUS_M, arc_m, norm, to_vectors, unit
from bers.sea.geometry.stretches import joined

LONGEST_PIECE_M = 200_000.0  # a geodesic this long is the sphere's great circle to a few metres, and t is its length
PAIRS_AT_ONCE = 2_000_000  # of legs and cells; more take more memory
SIDES = np.array([1, 0, 1, 0])  # of a lane's starboard side, exit, port side and entry, in that order


@dataclass(frozen=True, eq=False)
class Layout:
    """Every field has a row for each cell."""

    part: np.ndarray  # the `Part` that it is cut from
    kind: np.ndarray
    corners: Float[np.ndarray, "cells 4 3"]  # anticlockwise; a lane's start at the starboard end of its entry
    run: Float[np.ndarray, "cells 3"]  # the pole of a lane's flow, or of that beside a zone
    width_m: Float[np.ndarray, " cells"]  # of a lane

    @classmethod
    def of(cls, parts: Sequence[Part]) -> "Layout":
        cells = [(part, corners) for part in parts for corners in _convex(part)]
        part = np.array([part for part, _ in cells], object)
        corners = to_vectors(np.array([corners for _, corners in cells]).reshape(-1, 4, 2))
        kind = np.array([each.kind for each in part], str)
        axes = to_vectors(np.array([np.zeros((2, 2)) if each.axis is None else each.axis for each in part]))
        run = unit(np.cross(axes[:, 0], axes[:, 1]))
        centres, lanes = corners.mean(axis=1), np.flatnonzero(kind == "lane")
        for cell in np.flatnonzero((kind == "separation") & ~run.any(axis=1)) if len(lanes) else ():
            run[cell] = run[lanes[norm(centres[lanes] - centres[cell]).argmin()]]
        return cls(part, kind, corners, run, np.array([each.width_m for each in part]))

    def __len__(self) -> int:
        return len(self.kind)

    def only(self, cells: np.ndarray) -> "Layout":
        return Layout(*(getattr(self, field.name)[cells] for field in fields(self)))

    @cached_property
    def is_lane(self) -> Bool[np.ndarray, " cells"]:
        return self.kind == "lane"

    @cached_property
    def _centres(self) -> Float[np.ndarray, "cells 3"]:
        return unit(self.corners.sum(axis=1))

    @cached_property
    def _radii_m(self) -> Float[np.ndarray, " cells"]:
        return arc_m(self.corners, self._centres[:, None]).max(axis=1, initial=0)

    @cached_property
    def _poles(self) -> Float[np.ndarray, "cells 4 3"]:
        """A triangle's fourth side faces its middle, so that a margin does not draw the tip out."""
        sides = np.roll(self.corners, -1, axis=1) - self.corners
        inward = np.cross(np.cross(self.corners, self._centres[:, None]), self.corners)
        return unit(np.where(norm(sides)[..., None] * RADIUS_M > 1, np.cross(self.corners, sides), inward))

    def near(self, lonlat: np.ndarray, margin_m: float) -> "Layout":
        """The cells within a margin of a line, and a few beyond."""
        if not len(self):
            return self
        _, start, end, _ = _pieces(lonlat[:-1], lonlat[1:])
        return self.only(np.unique(self._pairs(start, end, margin_m)[1]))

    def holding(self, points: Float[np.ndarray, "points 3"]) -> tuple[np.ndarray, np.ndarray]:
        """(point, cell) wherever one is in the other."""
        point, cell = np.nonzero(points @ self._centres.T > np.cos(self._radii_m / RADIUS_M))
        inside = (np.einsum("psi,pi->ps", self._poles[cell], points[point]) > 0).all(axis=1)
        return point[inside], cell[inside]

    def passes(self, start: np.ndarray, end: np.ndarray, margin_m: float) -> "Passes":
        """Of the geodesics from each start to its end, through the cells or within a margin of them."""
        leg, first, last, length_m = _pieces(start, end)
        piece, cell = self._pairs(first, last, margin_m)
        ends = np.stack([first, last], axis=-1) * RADIUS_M
        inside_m = np.ascontiguousarray((self._poles[cell] @ ends[piece]).T)
        met = np.flatnonzero(np.maximum(*inside_m).min(axis=0) > -margin_m)
        piece, cell, inside_m = piece[met], cell[met], inside_m[..., met]
        cosine = np.einsum("pi,pi->p", unit(np.cross(first, last))[piece], self.run[cell])
        angle = np.degrees(np.arccos(np.clip(cosine, -1, 1))) * self.run[cell].any(axis=1)
        begins_m = np.cumsum(length_m) - length_m
        leg_m = np.bincount(leg, length_m, len(start))
        return Passes(self, leg_m, leg[piece], cell, angle, begins_m[piece], length_m[piece], inside_m)

    def _pairs(self, start: np.ndarray, end: np.ndarray, margin_m: float) -> tuple[np.ndarray, np.ndarray]:
        """(leg, cell) where a leg meets a circle round the cell."""
        radii, halves = (self._radii_m + margin_m) / RADIUS_M, arc_m(start, end) / 2 / RADIUS_M
        # The middles are nearer than h + r where m·c − cos h cos r + sin h sin r > 0.
        legs = np.column_stack([unit(start + end), -np.cos(halves), np.sin(halves)])
        cells = np.vstack([self._centres.T, np.cos(radii), np.sin(radii)])
        step = max(PAIRS_AT_ONCE // max(len(self), 1), 1)
        found = [np.flatnonzero(legs[at : at + step] @ cells > 0) + at * len(self) for at in range(0, len(legs), step)]
        leg, cell = np.divmod(np.concatenate([np.zeros(0, int), *found]), max(len(self), 1))
        abeam = np.einsum("pi,pi->p", unit(np.cross(start, end))[leg], self._centres[cell])
        close = abs(abeam) < radii[cell]
        return leg[close], cell[close]


@dataclass(frozen=True, eq=False)
class Passes:
    """Each time that a leg is in or near a cell. Distances run along all the legs, laid end to end."""

    layout: Layout
    leg_m: Float[np.ndarray, " legs"]
    leg: Int[np.ndarray, " passes"]
    cell: Int[np.ndarray, " passes"]
    angle_deg: Float[np.ndarray, " passes"]  # from the flow: 0 is with it, and 180 against it
    begins_m: Float[np.ndarray, " passes"]
    length_m: Float[np.ndarray, " passes"]
    inside_m: Float[np.ndarray, "2 4 passes"]  # how far within each side it begins and ends

    def of_kind(self, kind: str) -> Bool[np.ndarray, " passes"]:
        return np.asarray(self.layout.kind == kind)[self.cell]

    @np.errstate(divide="ignore", invalid="ignore")
    def stretches(self, which: np.ndarray, margin_m: np.ndarray | float = 0.0) -> Float[np.ndarray, "which 2"]:
        """Where some passes are in their cells; of no length if they are not. Margins are (4,) or (which, 4)."""
        before, after = self.inside_m[..., which] + np.atleast_2d(margin_m).T
        crossing = before / (before - after)
        enters = np.where(before < 0, np.where(after < 0, 1, crossing), 0).max(axis=0)
        leaves = np.where((after < 0) & (before >= 0), crossing, 1).min(axis=0)
        shares = np.column_stack([enters, np.maximum(enters, leaves)])
        return np.asarray(self.begins_m[which, None] + self.length_m[which, None] * shares)


def united(stretches: np.ndarray) -> np.ndarray:
    """In order and not overlapping, less those of no length."""
    return joined(stretches[stretches[:, 1] > stretches[:, 0]], 0.0)


def metres_within(stretches: np.ndarray, others: np.ndarray) -> np.ndarray:
    """How much of each stretch lies in the others, which are in order and do not overlap."""
    if not len(others):
        return np.zeros(len(stretches))
    total_m = np.cumsum(others[:, 1] - others[:, 0])
    so_far_m = np.column_stack([np.append(0, total_m[:-1]), total_m])
    return np.diff(np.interp(stretches, others.ravel(), so_far_m.ravel()))[:, 0]


def _pieces(start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The leg, the two ends as vectors, and the metres of each piece of some geodesics."""
    course, _, metres = GEOD.inv(*start.T, *end.T)
    parts = np.maximum(np.ceil(metres / LONGEST_PIECE_M), 1).astype(int)
    leg, share = subdivide(parts)
    first, inner = start[leg].astype(float), leg[share > 0]
    lon, lat, _ = GEOD.fwd(start[inner, 0], start[inner, 1], course[inner], metres[inner] * share[share > 0])
    first[share > 0] = np.column_stack([lon, lat])
    last = np.roll(first, -1, axis=0)
    last[np.cumsum(parts) - 1] = end
    return leg, to_vectors(first), to_vectors(last), (metres / parts)[leg]


def _convex(part: Part) -> list[np.ndarray]:
    """Four corners for each cell of a part. A triangle has its last twice."""
    if part.axis is not None:
        return [shapely.get_coordinates(part.shape)[:4]]
    triangles = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(part.shape)))
    return list(shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, [0, 1, 2, 2]])
