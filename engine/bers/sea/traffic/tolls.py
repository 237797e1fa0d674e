"""COLREG rule 10 as a price. A toll is the metres of detour that a master would go to spare one metre of a leg.

In the middle of a lane and with its flow a leg pays nothing, whatever else overlaps there, as at a junction.
"""

from typing import NamedTuple

import numpy as np

from bers.arrays import Float
from bers.geodesy import NAUTICAL_MILE
from bers.sea.traffic.layout import SIDES, Layout, Passes, metres_within, united

WITH_FLOW_DEG = 30.0
# Tolls by the degrees off the flow. Rule 10(b): join at a small angle; 10(c): cross at right angles, and seldom.
IN_LANE = np.transpose([(0, 0.5), (20, 0.5), (30, 2), (45, 12), (62, 10), (75, 2), (90, 1.2), (105, 2), (118, 10),
                        (135, 30), (180, 40)])  # fmt: skip
IN_ZONE = np.transpose([(0, 25), (45, 20), (62, 10), (75, 2), (90, 1.2), (105, 2), (118, 10), (135, 20), (180, 25)])
ON_VERGE = np.transpose([(110, 0), (135, 3)])  # 10(h): a ship that is not using a lane gives it a wide berth
WRONG_SIDE = np.transpose([(135, 0), (150, 0.8)])  # and does not pass a scheme on the side of the oncoming traffic
BESIDE_ZONE = np.transpose([(0, 0.5), (45, 0.5), (70, 0), (110, 0), (135, 0.5), (180, 0.5)])
INSHORE = 8.0  # 10(d): through traffic keeps out of an inshore zone, as of an area to be avoided

FRINGE = 0.2  # the share of a lane's width, on each side, that is not its middle
VERGE_M, END_VERGE_M = NAUTICAL_MILE, 0.6 * NAUTICAL_MILE  # beyond a lane's outer side, and its ends
WRONG_SIDE_M = 4 * NAUTICAL_MILE  # beyond its outer side
ZONE_BERTH_M = 0.25 * NAUTICAL_MILE
REACH_M = WRONG_SIDE_M  # no toll is due further from a cell
FREE_M = 1.0  # a leg that pays less pays nothing
SLIDES = np.array([1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1])  # tried in looking for room


class Dues(NamedTuple):
    length_m: Float[np.ndarray, " legs"]
    toll_m: Float[np.ndarray, " legs"]
    in_lane_m: Float[np.ndarray, " legs"]  # in the middle of one, with its flow


def dues(layout: Layout, start: np.ndarray, end: np.ndarray) -> Dues:
    """Of the geodesics from each start to its end."""
    passes = layout.passes(start, end, REACH_M)
    if not len(passes.leg):
        return Dues(passes.leg_m, np.zeros(len(start)), np.zeros(len(start)))
    angle, lane, zone = passes.angle_deg, passes.of_kind("lane"), passes.of_kind("separation")
    middles = in_mid_lane(passes)

    def toll_m(which: np.ndarray, rate: np.ndarray | float, margin_m: np.ndarray | float = 0.0) -> np.ndarray:
        stretches = passes.stretches(which, margin_m)
        metres = np.diff(stretches)[:, 0] - metres_within(stretches, middles)
        return np.bincount(passes.leg[which], rate * np.maximum(metres, 0), len(start))

    opposed = lane & (angle > ON_VERGE[0, 0])
    verges_m = np.full((opposed.sum(), 4), VERGE_M)
    verges_m[:, [1, 3]] = END_VERGE_M
    verges_m[:, 2] = FRINGE * layout.width_m[passes.cell[opposed]]  # to port there may be only a line
    wrong_sides_m = verges_m * [0, 1, 1, 1] + [WRONG_SIDE_M, 0, 0, 0]
    total_m = (
        toll_m(lane, np.interp(angle[lane], *IN_LANE))
        + toll_m(opposed, np.interp(angle[opposed], *ON_VERGE), verges_m)
        + toll_m(opposed, np.interp(angle[opposed], *WRONG_SIDE), wrong_sides_m)
        + toll_m(zone, np.interp(angle[zone], *IN_ZONE))
        + toll_m(zone, np.interp(angle[zone], *BESIDE_ZONE), ZONE_BERTH_M * SIDES)
        + toll_m(~lane & ~zone, INSHORE)
    )
    ends_m = np.cumsum(passes.leg_m)
    return Dues(passes.leg_m, total_m, metres_within(np.column_stack([ends_m - passes.leg_m, ends_m]), middles))


def in_mid_lane(passes: Passes) -> np.ndarray:
    """The stretches that are in the middle of a lane, with its flow."""
    along = passes.of_kind("lane") & (passes.angle_deg < WITH_FLOW_DEG)
    return united(passes.stretches(along, -FRINGE * passes.layout.width_m[passes.cell[along], None] * SIDES))


def tolled(layout: Layout, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    return dues(layout, start, end).toll_m > FREE_M


def room(layout: Layout, lonlat: np.ndarray, side: np.ndarray) -> np.ndarray:
    """How far towards `side`, from 0 to 1, each waypoint may slide with no toll. A leg that pays one stays put."""
    slide = side - lonlat
    slide[:, 0] -= 360 * np.round(slide[:, 0] / 360)
    reach_m = np.hypot(*slide.T).max() * 60 * NAUTICAL_MILE + REACH_M
    passes = layout.passes(lonlat[:-1], lonlat[1:], reach_m)
    layout, legs = layout.only(np.unique(passes.cell)), np.unique(passes.leg)
    if not len(legs):
        return np.ones(len(lonlat))
    shares = np.append(0, SLIDES)
    # Both ends of a leg slide, then each alone: (3, shares, legs, 2).
    first, last = np.array([[1, 1, 0], [1, 0, 1]])[..., None, None, None] * shares[:, None, None]
    start, end = lonlat[legs] + first * slide[legs], lonlat[legs + 1] + last * slide[legs + 1]
    paying = tolled(layout, start.reshape(-1, 2), end.reshape(-1, 2)).reshape(start.shape[:3]).any(axis=0)
    free = np.ones(len(lonlat) - 1)
    free[legs] = np.append(0, shares)[np.logical_and.accumulate(~paying).sum(axis=0)]
    return np.minimum(np.append(free, 1), np.append(1, free))
