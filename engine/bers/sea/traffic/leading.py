"""A sea path, led through the schemes that it meets.

Around each scheme that the line pays a toll in, or runs beside, the cheapest way is sought among the line's own points
and the scheme's marks. The line's own legs stay open, so there is always a way. Last, its corners are cut.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bers.checks import runs_of
from bers.geodesy import NAUTICAL_MILE, densify, distances_along, unwrap
from bers.sea.geometry.sphere import RADIUS_M, Segments, arc_m, to_lonlat, to_vectors, unit
from bers.sea.pilotage.pilot import Pilot
from bers.sea.pilotage.taut import plainly_ashore
from bers.sea.traffic.cheapest import Waters
from bers.sea.traffic.layout import SIDES, Layout, metres_within
from bers.sea.traffic.marks import SPACING_M, joins, marks_of, onward
from bers.sea.traffic.tolls import FREE_M, REACH_M, WITH_FLOW_DEG, dues, in_mid_lane

BESIDE_M = 12 * NAUTICAL_MILE  # a line this near to a lane that goes its way is offered the lane
REWARD = 0.2  # the share by which a mile in a lane counts for less: how far a ship goes out of her way to use one
RUN_IN_M = 70 * NAUTICAL_MILE  # before and after a scheme, in which the line may be left
WIDEST_DETOUR_M = 40 * NAUTICAL_MILE  # to either side of the line
COURSE_OVER_M = 25 * NAUTICAL_MILE  # the general course is that from this far back to this far on
TURN_M = 150.0  # a waypoint must save this much
STRAYING = 0.08 / 40_000  # the toll for each metre off a line that the weather chose
SHORTCUT_POINTS = 14  # the most that one shortcut passes over


def led(lonlat: np.ndarray, layout: Layout, pilot: Pilot, faithful: bool) -> np.ndarray:
    """A line in open water. A `faithful` way also stays near it, where else it is the shortest."""
    layout = layout.near(lonlat, WIDEST_DETOUR_M + REACH_M)
    if not len(layout.near(lonlat, BESIDE_M)):
        return lonlat
    return _Leading(lonlat, Waters(pilot, layout, lonlat[[0, -1]]), faithful).line()


@dataclass(eq=False)
class _Leading:
    lonlat: np.ndarray
    waters: Waters
    faithful: bool

    def __post_init__(self) -> None:
        self.points, leg = densify(self.lonlat, SPACING_M)
        self.corner = np.append(np.diff(leg, prepend=-1) > 0, True)
        self.sailed_m = distances_along(self.points)

    def line(self) -> np.ndarray:
        windows = self._windows()
        if not windows:
            return self.lonlat
        lonlat, own, done = [], [], 0  # `own` is the index of each among the line's points, or −1 for a mark
        for first, last in windows:
            way, indices = self._through(first, last)
            lonlat += [self.points[done:first], way]
            own += [np.arange(done, first), indices]
            done = last + 1
        points, index = np.vstack([*lonlat, self.points[done:]]), np.r_[*own, done : len(self.points)]
        followed = (np.diff(index) == 1) & (index[:-1] >= 0)
        turns = np.r_[True, ~followed[:-1] | ~followed[1:] | self.corner[index[1:-1]], True]
        changed = np.append(~followed, False) | np.append(False, ~followed)
        return unwrap(self._straightened(points[turns], changed[turns]))

    def _windows(self) -> list[tuple[int, int]]:
        """The first and last point of each stretch in which to look for a better way."""
        layout, start, end = self.waters.layout, self.points[:-1], self.points[1:]
        passes = layout.passes(start, end, BESIDE_M)
        along = passes.of_kind("lane") & (passes.angle_deg < WITH_FLOW_DEG)
        beside = passes.stretches(along, BESIDE_M * SIDES)
        missed = np.diff(beside)[:, 0] - metres_within(beside, in_mid_lane(passes)) > NAUTICAL_MILE
        legs = np.union1d(passes.leg[along][missed], np.flatnonzero(dues(layout, start, end).toll_m > FREE_M))
        at_m, middles_m = self.sailed_m[legs], (self.sailed_m[:-1] + self.sailed_m[1:]) / 2
        return runs_of(np.searchsorted(at_m, middles_m + RUN_IN_M) > np.searchsorted(at_m, middles_m - RUN_IN_M))

    def _through(self, first: int, last: int) -> tuple[np.ndarray, np.ndarray]:
        """The cheapest way between two of the line's points, and the index of each of its own that it keeps."""
        own = np.arange(first, last + 1)
        line = to_vectors(self.points[own])
        layout = self.waters.layout.near(self.points[own], WIDEST_DETOUR_M + REACH_M)
        marks, flows = marks_of(layout, line[[0, -1]])
        nearness = marks @ line.T
        abreast = nearness.argmax(axis=1)
        courses = self._courses(own)
        useful = (nearness.max(axis=1) > np.cos(WIDEST_DETOUR_M / RADIUS_M)) & onward(flows, courses[abreast])
        useful[useful] &= flows[useful].any(axis=1) | ~self.waters.pilot.chart.on_land(to_lonlat(marks[useful]))
        marks, abreast = marks[useful], abreast[useful]

        # The line's last point comes after the marks, since the way leads to the last of all.
        index = np.r_[own[:-1], np.full(len(marks), -1), last]
        lonlat = np.vstack([self.points[first:last], to_lonlat(marks), self.points[last]])
        chain = np.flatnonzero(index >= 0)
        safe = np.column_stack([chain[:-1], chain[1:]])
        others = joins(to_vectors(lonlat), np.vstack([courses[:-1], courses[abreast], courses[-1]]))
        others = others[(index[others[:, 0]] < 0) | (np.diff(index[others])[:, 0] != 1)]
        way = self._cheapest(layout, lonlat, safe, others, 0.0)
        return lonlat[way], index[way]

    def _courses(self, own: np.ndarray) -> np.ndarray:
        behind, ahead = (np.searchsorted(self.sailed_m, self.sailed_m[own] + way * COURSE_OVER_M) for way in (-1, 1))
        return unit(to_vectors(self.points[np.minimum(ahead, len(self.points) - 1)]) - to_vectors(self.points[behind]))

    def _straightened(self, lonlat: np.ndarray, changed: np.ndarray) -> np.ndarray:
        """With shortcuts from, to and over the points that are `changed`."""
        start, ahead = np.indices((len(lonlat), SHORTCUT_POINTS + 1)).reshape(2, -1)
        possible = (ahead > 1) & (start + ahead < len(lonlat))
        start, end = start[possible], (start + ahead)[possible]
        so_far = np.cumulative_sum(changed, include_initial=True)
        wanted = so_far[end + 1] > so_far[start]
        points = to_vectors(lonlat)
        long = np.flatnonzero(wanted & (arc_m(points[start], points[end]) > RUN_IN_M))
        wanted[long] = ~plainly_ashore(self.waters.pilot.chart, points[start[long]], points[end[long]])
        if not wanted.any():
            return lonlat
        safe = np.arange(len(lonlat) - 1)[:, None] + [0, 1]
        shortcuts = np.column_stack([start, end])[wanted]
        return lonlat[self._cheapest(self.waters.layout, lonlat, safe, shortcuts, TURN_M)]

    def _cheapest(
        self, layout: Layout, lonlat: np.ndarray, safe: np.ndarray, others: np.ndarray, turn_m: float
    ) -> np.ndarray:
        legs = np.vstack([safe, others])
        length_m, toll_m, in_lane_m = dues(layout, lonlat[legs[:, 0]], lonlat[legs[:, 1]])
        cost_m = length_m + toll_m - REWARD * in_lane_m + turn_m
        if self.faithful:
            cost_m += STRAYING * length_m * self._mean_offset_m(to_vectors(lonlat), legs)
        return self.waters.cheapest(lonlat, legs, cost_m, np.arange(len(legs)) < len(safe))

    def _mean_offset_m(self, points: np.ndarray, legs: np.ndarray) -> np.ndarray:
        """Of each leg from the line, by Simpson's rule."""
        at_ends, at_middles = (self._line.tree.query(at)[0] for at in (points, unit(points[legs].sum(axis=1))))
        return np.asarray(RADIUS_M * (at_ends[legs].sum(axis=1) + 4 * at_middles) / 6)

    @cached_property
    def _line(self) -> Segments:
        return Segments.along(to_vectors(self.points), SPACING_M / 4)
