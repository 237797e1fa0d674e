"""How far waypoints may slide before a leg comes nearer to the shore than the clearance."""

from itertools import pairwise

import numpy as np
import shapely

from bers.sea.geometry.chart import Chart
from bers.sea.geometry.sphere import RADIUS_M, arc_m, dot, norm, to_lonlat, to_vectors, unit
from bers.sea.pilotage.taut import shore_step_m

_ROUNDS = (0, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1)  # look further only for the legs that have met nothing yet


def sea_room(chart: Chart, lonlat: np.ndarray, side: np.ndarray, clearance_m: float) -> np.ndarray:
    """The fraction of the way to `side` that each waypoint may go, whatever its neighbours do within theirs."""
    here, there = to_vectors(lonlat), to_vectors(side)
    corners = np.stack([here[:-1], here[1:], there[:-1], there[1:]], axis=1)
    middle = unit(corners.sum(axis=1))
    centres = to_lonlat(middle)
    leg, tiles = chart.tiles_near(centres, centres, arc_m(corners, middle[:, None]).max(axis=1) + clearance_m)
    free = np.ones(len(corners))
    shore = chart.shore(np.unique(tiles), 2 * shore_step_m(clearance_m), or_more=True)
    if len(shore.start):
        leg = np.unique(leg)
        radius = 1.006 * clearance_m / RADIUS_M  # the ellipsoid's degree is up to 0.6% shorter than the sphere's
        east = unit(middle[:, [1, 0, 2]] * [-1, 1, 0])
        frames = np.stack([east, np.cross(middle, east), middle], axis=1)
        flat = _flatten(corners, frames[:, None])
        for near, far in pairwise(_ROUNDS):
            leg = leg[free[leg] > near]
            band = np.hstack([unit(corners[leg, :2] * (1 - t) + corners[leg, 2:] * t) for t in (near, far)])
            centre = band.mean(axis=1)
            reach = norm(band - centre[:, None]).max(axis=1, initial=0) + radius + shore.reach
            found = shore.tree.query_ball_point(centre, reach, return_sorted=False)
            owner = np.repeat(leg, [len(segments) for segments in found])
            if len(owner):
                segment = np.concatenate(found).astype(int)
                start, end = (_flatten(points[segment], frames[owner]) for points in (shore.start, shore.end))
                np.minimum.at(free, owner, _first_contact(flat[owner], start, end, radius))
    return np.clip(np.minimum(np.append(free, 1), np.append(1, free)), 0, 1)


def swept(lonlat: np.ndarray, side: np.ndarray) -> np.ndarray:
    """For each leg, a convex shape that holds it wherever its ends slide on their ways to `side`."""
    corners = np.stack([lonlat[:-1], lonlat[1:], side[1:], side[:-1]], axis=1)
    corners[..., 0] -= 360 * np.round((corners[..., 0] - corners[:, :1, 0]) / 360)
    return shapely.convex_hull(shapely.linestrings(corners))


def _flatten(points: np.ndarray, frames: np.ndarray) -> np.ndarray:
    """Gnomonic coordinates as complex numbers: great circles are straight there."""
    x, y, z = (dot(points, frames[..., axis, :]) for axis in range(3))
    return (x + 1j * y) / z


@np.errstate(divide="ignore", invalid="ignore")
def _first_contact(corners: np.ndarray, start: np.ndarray, end: np.ndarray, radius: float) -> np.ndarray:
    """When a leg, whose ends slide at steady rates, first comes within `radius` of a segment of shore."""
    a, b = corners[:, 0], corners[:, 1]
    u, v = corners[:, 2] - a, corners[:, 3] - b
    contact = np.minimum(_point_meets(a, u, start, end, radius), _point_meets(b, v, start, end, radius))
    contact = np.minimum(contact, _leg_meets(a, b, u, v, start, radius))
    # Where the slides cross or lead to opposite sides, one end moving alone sweeps water that both together do not.
    turns = np.array([(edge.conj() * slide).imag for edge in (b - a, b + v - a - u) for slide in (u, v)])
    odd = np.flatnonzero((turns.min(axis=0) < 0) & (turns.max(axis=0) > 0))
    if not len(odd):
        return contact
    for first, second in (u[odd], 0 * v[odd]), (0 * u[odd], v[odd]):
        contact[odd] = np.minimum(contact[odd], _leg_meets(a[odd], b[odd], first, second, start[odd], radius))
    return contact


def _point_meets(point: np.ndarray, slide: np.ndarray, start: np.ndarray, end: np.ndarray, radius: float) -> np.ndarray:
    """A sliding point against the disc at a segment's start, and against the strip along it."""
    ahead = (start - point) * slide.conj() / abs(slide)
    disc = (ahead.real - np.sqrt(radius**2 - ahead.imag**2)) / abs(slide)
    disc = np.where((ahead.real > 0) & (abs(ahead.imag) < radius), np.maximum(disc, 0), 1)
    length = abs(end - start)
    place, rate = (point - start) * (end - start).conj() / length, slide * (end - start).conj() / length
    strip = np.maximum(abs(place.imag) - radius, 0) / abs(rate.imag)
    along = place.real + strip * rate.real
    return np.minimum(disc, np.where((place.imag * rate.imag < 0) & (along >= 0) & (along <= length), strip, 1))


def _leg_meets(
    a: np.ndarray, b: np.ndarray, u: np.ndarray, v: np.ndarray, point: np.ndarray, radius: float
) -> np.ndarray:
    """The inside of a moving leg against a disc. The leg's length times its distance to the centre is quadratic."""
    edge, growth, offset = b - a, v - u, point - a
    c0 = (edge.conj() * offset).imag
    c1, c2 = (growth.conj() * offset - edge.conj() * u).imag, -(growth.conj() * u).imag
    c0, c1, c2 = abs(c0), np.sign(c0) * c1, np.sign(c0) * c2
    length, final = abs(edge), abs(edge + growth)

    def beside(t: np.ndarray | float) -> np.ndarray:
        along = ((offset - t * u) / (edge + t * growth)).real
        return (t >= 0) & (along >= 0) & (along <= 1)

    closing = c1 * length**2 < c0 * (edge.conj() * growth).real
    contact = np.where((c0 < radius * length) & beside(0.0) & closing, 0.0, 1.0)
    # The second pass, against the bare centre, catches a leg that swings over it from behind.
    for reach, back_off in (radius, 0), (0, radius / np.maximum(abs(u), abs(v))):
        k0, k1 = c0 - reach * length, c1 - reach * (final - length)
        q = -(k1 + np.copysign(np.sqrt(k1 * k1 - 4 * c2 * k0), k1)) / 2
        for t in k0 / q, q / c2:
            entering = (k1 + 2 * c2 * t < 0) | (reach == 0)
            contact = np.where(beside(t) & entering, np.minimum(contact, t - back_off), contact)
    return contact
