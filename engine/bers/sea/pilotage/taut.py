"""From a rough line in the water to the shortest line that keeps the clearance.

The rough line is first pushed off the shore, to beyond the clearance or to mid-channel. Each point of the shore then
gets a disc: as wide as the clearance, or as wide as fits without reaching that line. Last, the line is pulled taut
round the discs like a string. The discs are what makes the clearance shrink in a strait and near the ends.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from bers.geodesy import densify, leg_lengths, subdivide, unwrap
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.sphere import RADIUS_M, Segments, arc_m, dot, norm, pole, split_line, to_lonlat, to_vectors, unit

SHARE_OF_CHANNEL = 0.8  # of the way from the shore to mid-channel
SHARE_NEAR_END = 0.5  # of the way from the shore to an end
RIM = 1.065  # a 12-sided polygon this much wider holds its disc, after thinning and on the ellipsoid too
SEGMENTS_SEEN = 6, 96  # from each point; the second is for narrows where the first overlooks a bank
_RIM_ANGLES = np.radians(np.arange(15, 360, 30))
_PROBES = np.linspace(0.1, 0.9, 7)[:, None]

Nearest = Callable[[np.ndarray, float], tuple[np.ndarray, np.ndarray]]  # as `Segments.nearest`


def shore_step_m(clearance_m: float) -> float:
    return float(np.clip(clearance_m / 2, 500, 5000))


def too_close(chart: Chart, lonlat: np.ndarray, clearance_m: float) -> np.ndarray:
    """Whether each leg touches land, or passes it nearer than the clearance anywhere but near the line's two ends."""
    close = chart.crossed(lonlat[:-1], lonlat[1:])
    tiles = chart.tiles_along(lonlat, clearance_m)
    if not len(tiles):
        return close
    step_m = shore_step_m(clearance_m)
    shore, ends = chart.shore(tiles, step_m, or_more=True), to_vectors(lonlat[[0, -1]])
    coarse, leg = densify(lonlat, 20_000)
    line = to_vectors(coarse)
    reach = norm(np.diff(line, axis=0)) / 2 + clearance_m / RADIUS_M + shore.reach
    found = shore.tree.query_ball_point((line[:-1] + line[1:]) / 2, reach, return_sorted=False)
    part = np.repeat(np.arange(len(found)), [len(near) for near in found])
    points = shore.start[np.concatenate(found).astype(int)]
    needed_m = np.minimum(clearance_m, SHARE_NEAR_END * arc_m(points[:, None], ends).min(axis=1))
    close[leg[part[_off_leg_m(points, line[part], line[part + 1]) < 0.97 * needed_m]]] = True
    # A waypoint may also come near the middle of a straight piece of shore.
    inner = to_vectors(lonlat[1:-1])
    needed_m = np.minimum(clearance_m, SHARE_NEAR_END * arc_m(inner[:, None], ends).min(axis=1))
    near = shore.nearest(inner, clearance_m)[0] < 0.9 * needed_m
    return close | np.append(near, False) | np.append(False, near)


def plainly_ashore(chart: Chart, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Whether one of a few points on each leg is on land. It rules out most shortcuts, and is quick."""
    probes = unit(start[:, None] * _PROBES + end[:, None] * (1 - _PROBES)).reshape(-1, 3)
    return np.asarray(chart.on_land(to_lonlat(probes)).reshape(-1, len(_PROBES)).any(axis=1))


def pull_taut(chart: Chart, rough: np.ndarray, clearance_m: float) -> np.ndarray | None:
    """Great-circle legs between the rough line's ends, checked against the chart; None if the water is a mere crack."""
    dense = split_line(rough, 4_000)
    step_m = shore_step_m(clearance_m)
    margin_m = 3 * clearance_m + np.clip(0.03 * leg_lengths(rough).sum(), 10_000, 100_000)
    tiles = chart.tiles_along(rough, margin_m)

    def placed(line: np.ndarray) -> np.ndarray:
        return unwrap(np.vstack([rough[:1], to_lonlat(line[1:-1]), rough[-1:]]))

    for among in SEGMENTS_SEEN:
        centred = _push_off(to_vectors(dense), partial(chart.shore(tiles, step_m).nearest, among=among), clearance_m)
        if not chart.blocks(placed(centred)):
            break
    for _ in range(4):
        taut = placed(_Discs(chart.shore(tiles, step_m), centred, clearance_m).shortest(chart))
        if np.isin(chart.tiles_along(taut, clearance_m), tiles).all() and not chart.blocks(taut):
            return taut
        # The string swung out to a shore that was not among the discs.
        tiles = np.union1d(tiles, chart.tiles_along(taut, margin_m))
        margin_m *= 3
    return next((line for line in (placed(centred), split_line(rough, 500)) if not chart.blocks(line)), None)


def _push_off(line: np.ndarray, nearest: Nearest, clearance_m: float) -> np.ndarray:
    """Walk the points away from the shore. Steps and legs stay short against the distance to it, so none crosses."""
    wanted_m = 1.4 * clearance_m
    far_m = max(2 * wanted_m, 8_000)
    ends = line[[0, -1]]

    def too_near(points: np.ndarray, metres: np.ndarray) -> np.ndarray:
        """Near an end the discs are small, and points that went further would only make room for new ones."""
        return metres < np.minimum(wanted_m, SHARE_OF_CHANNEL * arc_m(points[:, None], ends).min(axis=1))

    metres, away = nearest(line, far_m)
    moving = too_near(line, metres)
    for _ in range(60):
        longest_m = np.maximum(0.6 * np.minimum(metres[:-1], metres[1:]), 1)
        parts = np.clip(np.ceil(arc_m(line[:-1], line[1:]) / longest_m), 1, 4).astype(int)
        if (parts > 1).any():
            leg, fraction = subdivide(np.append(parts, 1))
            new = fraction > 0
            between = unit(line[leg[new]] + (line[leg[new] + 1] - line[leg[new]]) * fraction[new, None])
            line, metres, away, moving = line[leg], metres[leg], away[leg], moving[leg]
            line[new] = between
            metres[new], away[new] = nearest(between, far_m)
            moving[new] = too_near(between, metres[new])
            if (parts > 3).any():
                continue
        if not moving.any():
            break
        index = np.flatnonzero(moving)
        step_m = 0.25 * metres[index]
        trial = unit(line[index] + away[index] * (step_m / RADIUS_M)[:, None])
        trial_m, trial_away = nearest(trial, far_m)
        better = trial_m > metres[index] + 0.3 * step_m
        moving[index] = better & too_near(trial, trial_m)
        index = index[better]
        line[index], metres[index], away[index] = trial[better], trial_m[better], trial_away[better]
    return line[_thin(line, 0.08 * metres)]


def _off_leg_m(points: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    span = end - start
    along = np.clip(dot(points - start, span) / np.maximum(dot(span, span), 1e-30), 0, 1)
    return norm(points - unit(start + span * along[..., None])) * RADIUS_M


def _thin(line: np.ndarray, tolerance_m: np.ndarray) -> np.ndarray:
    """Which points to keep, by Douglas and Peucker's rule with a tolerance for each point."""
    keep = np.zeros(len(line), bool)
    keep[[0, -1]] = True
    index = np.arange(len(line))
    while len(index := index[~keep[index]]):
        kept = np.flatnonzero(keep)
        span = np.searchsorted(kept, index) - 1
        start, end = line[kept[span]], line[kept[span + 1]]
        excess = _off_leg_m(line[index], start, end) / np.maximum(tolerance_m[index], 1e-3)
        worst = np.zeros(len(kept))
        np.maximum.at(worst, span, excess)
        keep[index[(excess > 1) & (excess == worst[span])]] = True
        index = index[worst[span] > 1]
    return keep


class _Discs:
    """The shore as discs that a line does not touch. Sizes are in radians."""

    def __init__(self, shore: Segments, line: np.ndarray, clearance_m: float) -> None:
        self.shore, self.line, self.centres = shore, line, shore.start
        self._axes = self.centres.T.astype(np.float32, order="C")  # to sift them quickly
        self.widest = RIM * clearance_m / RADIUS_M
        to_line_m, _ = Segments.along(line, 2 * shore_step_m(clearance_m)).nearest(self.centres, 2 * clearance_m)
        metres = np.minimum(clearance_m, SHARE_OF_CHANNEL * to_line_m)
        near = np.flatnonzero(to_line_m < 2 * clearance_m)
        metres[near] = np.minimum(
            metres[near], SHARE_NEAR_END * arc_m(self.centres[near, None], line[[0, -1]]).min(axis=1)
        )
        self.radii = metres / RADIUS_M

    def shortest(self, chart: Chart) -> np.ndarray:
        line, radii = self._tighten(self.line)
        for _ in range(3):
            if (shorter := self._skip_islets(chart, line)) is None:
                break
            line, radii = self._tighten(shorter)
        line = line[_thin(line, 0.02 * RADIUS_M * radii)]
        return np.array([*(p for a, b in pairwise(line) for p in self._on_ellipsoid(a, b)), line[-1]])

    def _tighten(self, line: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Replace each free corner by the hull of the discs inside it, until every corner bends round a disc."""
        points = [(point, 0, 0.0) for point in line]  # with the hand on which its disc lies, and the disc's radius
        for _ in range(200):
            done, i, changed = points[:1], 1, False
            while i < len(points) - 1:
                a, (b, hand, _), c = done[-1][0], points[i], points[i + 1][0]
                turn = float(pole(a, b) @ (c - b))
                if hand * turn > 0 or (a + c) @ b < 0.5:  # taut, or too long for one great circle
                    done.append(points[i])
                    i += 1
                    continue
                if abs(turn) > 1e-12:
                    done += self._hull(a, b, c, 1 if turn > 0 else -1)
                done.append(points[i + 1])
                i, changed = i + 2, True
            points = done + points[i:]
            if not changed:
                break
        return np.array([point[0] for point in points]), np.array([point[2] for point in points])

    def _near(self, a: np.ndarray, b: np.ndarray, c: np.ndarray) -> np.ndarray:
        """Discs that may reach a triangle, and some others."""
        middle = (a + c) / 2
        reach = max(np.linalg.norm(a - middle), np.linalg.norm(b - middle)) + self.widest + self.shore.reach
        if reach < 0.015:
            return np.array(self.shore.tree.query_ball_point(middle, reach, return_sorted=False), int)
        across = pole(a, c)
        height = abs(across @ b) / max(np.sqrt(max(1 - reach * reach, 0)), 0.1) + self.widest + 1e-3
        found = np.flatnonzero(abs(across.astype(np.float32) @ self._axes) < height)
        return found[self.centres[found] @ middle > min(a @ middle, b @ middle) - self.widest]

    def _hull(self, a: np.ndarray, b: np.ndarray, c: np.ndarray, hand: int) -> list[tuple[np.ndarray, int, float]]:
        disc = self._near(a, b, c)
        if not len(disc):
            return []
        inward = hand * np.array([pole(a, b), pole(b, c), pole(c, a)]).T
        disc = disc[(self.centres[disc] @ inward).min(axis=1) > -RIM * self.radii[disc]]
        if not len(disc):
            return []
        centres = self.centres[disc]
        east = unit(centres[:, [1, 0, 2]] * [-1, 1, 0])
        north = centres[:, [1, 2, 0]] * east[:, [2, 0, 1]] - centres[:, [2, 0, 1]] * east[:, [1, 2, 0]]
        spokes = east[:, None] * np.cos(_RIM_ANGLES)[:, None] + north[:, None] * np.sin(_RIM_ANGLES)[:, None]
        spokes *= RIM * self.radii[disc, None, None]
        # Shrinking a little settles on which side a disc lies when its rim is exactly on a leg.
        owner, spoke = np.nonzero(((centres[:, None] + 0.999 * spokes) @ inward).min(axis=2) > 0)
        rim, radii = unit(centres[owner] + spokes[owner, spoke]), self.radii[disc[owner]]

        def chain(start: np.ndarray, end: np.ndarray, among: np.ndarray) -> list[int]:
            height = (rim[among] - start) @ pole(start, end) * -hand
            among, height = among[height > 1e-10], height[height > 1e-10]
            if not len(among):
                return []
            top = among[np.argmax(height / np.maximum(rim[among] @ (start + end), 1e-3))]
            return [*chain(start, rim[top], among), top, *chain(rim[top], end, among)]

        return [(rim[i], hand, radii[i]) for i in chain(a, c, np.arange(len(rim)))]

    def _keeps_clear(self, a: np.ndarray, b: np.ndarray) -> bool:
        """Whether the geodesic, which strays up to kilometres from the sphere's great circle, misses every disc."""
        disc = self._near(a, a, b)
        port = pole(a, b)
        ahead = pole(port, a)
        geodesic, centres = to_vectors(densify(to_lonlat(np.array([a, b])), 20_000)[0]), self.centres[disc]
        along, samples = np.arctan2(centres @ ahead, centres @ a), np.arctan2(geodesic @ ahead, geodesic @ a)
        offset = centres @ port
        gap = np.sign(offset) * (offset - np.interp(along, samples, geodesic @ port))
        return not ((along > 0) & (along < samples[-1]) & (gap < 0.995 * self.radii[disc])).any()

    def _on_ellipsoid(self, a: np.ndarray, b: np.ndarray) -> list[np.ndarray]:
        """The starts of legs that hold the geodesic near enough to the great circle from a to b."""
        if arc_m(a, b) < 20_000 or self._keeps_clear(a, b):
            return [a]
        middle = unit(a + b)
        return self._on_ellipsoid(a, middle) + self._on_ellipsoid(middle, b)

    def _skip_islets(self, chart: Chart, line: np.ndarray) -> np.ndarray | None:
        """A shorter line that passes islets on their other side, if there is one."""
        legs_m = arc_m(line[:-1], line[1:])
        sailed_m = np.append(0, np.cumsum(legs_m))
        long = np.flatnonzero(legs_m > 2 * self.widest * RADIUS_M)
        pairs = [(i, j + 1) for k, i in enumerate(long) for j in long[k + 1 : k + 5]]
        first, last = np.array(pairs, int).reshape(-1, 2).T
        direct_m = arc_m(line[first], line[last])
        saved_m = sailed_m[last] - sailed_m[first] - direct_m
        worth = np.flatnonzero(saved_m > 20 + 1e-4 * direct_m)
        worth = worth[~plainly_ashore(chart, line[first[worth]], line[last[worth]])]
        worth = worth[~chart.crossed(to_lonlat(line[first[worth]]), to_lonlat(line[last[worth]]))]
        keep, free = np.ones(len(line), bool), np.ones(len(legs_m), bool)
        for k in worth[np.argsort(-saved_m[worth])]:
            i, j = first[k], last[k]
            if free[i:j].all() and self._keeps_clear(line[i], line[j]):
                keep[i + 1 : j], free[i:j] = False, False
        return None if keep.all() else line[keep]
