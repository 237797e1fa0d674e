"""Points as unit vectors, where great circles are planes and 180° is nowhere special."""

from functools import cached_property
from typing import Any

import numpy as np

from bers.geodesy import subdivide, unwrap

RADIUS_M = 6_371_009.0


def to_vectors(lonlat: np.ndarray) -> np.ndarray:
    lon, lat = np.radians(lonlat[..., 0]), np.radians(lonlat[..., 1])
    across, vectors = np.cos(lat), np.empty((*lon.shape, 3), lon.dtype)  # `np.stack` is slow on a few points
    vectors[..., 0], vectors[..., 1], vectors[..., 2] = across * np.cos(lon), across * np.sin(lon), np.sin(lat)
    return vectors


def to_lonlat(vectors: np.ndarray) -> np.ndarray:
    x, y, z = vectors.T
    return np.degrees(np.stack([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))], axis=-1))


def dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.einsum("...i,...i->...", a, b)


def norm(a: np.ndarray) -> np.ndarray:
    return np.sqrt(dot(a, a))


def unit(a: np.ndarray) -> np.ndarray:
    return a / np.maximum(norm(a), 1e-300)[..., None]


def pole(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """The unit vector to port of one leg. Spelt out, because `np.cross` is slow on a single pair."""
    (x, y, z), (u, v, w) = a.tolist(), (b - a).tolist()
    i, j, k = y * w - z * v, z * u - x * w, x * v - y * u
    size = (i * i + j * j + k * k) ** 0.5 or 1.0
    return np.array([i / size, j / size, k / size])


def arc_m(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return 2 * RADIUS_M * np.arcsin(np.minimum(norm(a - b) / 2, 1))


def ragged_range(starts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """`counts[i]` integers from each `starts[i]`, end to end."""
    return np.arange(counts.sum()) + np.repeat(starts - (np.cumsum(counts) - counts), counts)


def split_edges(start: np.ndarray, end: np.ndarray, step_m: float) -> tuple[np.ndarray, np.ndarray]:
    """Cut edges that are straight in longitude and latitude, as a polygon's are, into parts of about `step_m`."""
    span = end - start
    widest = np.cos(np.radians(np.minimum(abs(start[:, 1]), abs(end[:, 1]))))
    metres = np.radians(np.hypot(span[:, 0] * widest, span[:, 1])) * RADIUS_M
    parts = np.maximum(np.ceil(metres / step_m), 1).astype(int)
    edge, fraction = subdivide(parts)
    first = start[edge] + span[edge] * fraction[:, None]
    return first, first + span[edge] / parts[edge, None]


def split_line(lonlat: np.ndarray, step_m: float) -> np.ndarray:
    line = unwrap(lonlat)
    return np.vstack([split_edges(line[:-1], line[1:], step_m)[0], line[-1:]])


class Segments:
    """Short segments of similar length, indexed for distance queries."""

    def __init__(self, start: np.ndarray, end: np.ndarray) -> None:
        self.start, self.end = start, end
        self.reach = float(norm(end - start).max(initial=0)) / 2  # radians from a middle to its ends

    @classmethod
    def along(cls, line: np.ndarray, step_m: float) -> "Segments":
        """The legs of a line of unit vectors."""
        leg, fraction = subdivide(np.maximum(np.ceil(arc_m(line[:-1], line[1:]) / step_m), 1).astype(int))
        points = unit(np.vstack([line[leg] + (line[leg + 1] - line[leg]) * fraction[:, None], line[-1:]]))
        return cls(points[:-1], points[1:])

    @cached_property
    def tree(self) -> Any:
        from scipy.spatial import cKDTree

        return cKDTree((self.start + self.end) / 2, balanced_tree=False, compact_nodes=False)

    def nearest(self, points: np.ndarray, within_m: float, among: int = 6) -> tuple[np.ndarray, np.ndarray]:
        """Metres to the nearest segment, at most `within_m`, and the direction that leads away from it.

        It is sought `among` those whose middles are nearest, so a crowd of short segments can hide a long one.
        """
        metres, away = np.full(len(points), float(within_m)), np.zeros_like(points)
        if not len(self.start) or not len(points):
            return metres, away
        _, found = self.tree.query(points, k=among, eps=0.02, distance_upper_bound=within_m / RADIUS_M + self.reach)
        near = np.flatnonzero(found[:, 0] < len(self.start))
        found = np.where(found[near] < len(self.start), found[near], found[near, :1])
        offset, span = points[near, None] - self.start[found], self.end[found] - self.start[found]
        offset -= span * np.clip(dot(offset, span) / np.maximum(dot(span, span), 1e-30), 0, 1)[..., None]
        offset = offset[np.arange(len(near)), dot(offset, offset).argmin(axis=1)]
        metres[near], away[near] = np.minimum(norm(offset) * RADIUS_M, within_m), unit(offset)
        return metres, away
