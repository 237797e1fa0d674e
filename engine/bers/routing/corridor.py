"""The sea paths between a voyage's stops, and the area around them in which its route is sought."""

from dataclasses import dataclass

import numpy as np

from bers.checks import Check, Level
from bers.errors import InputError
from bers.geodesy import NAUTICAL_MILE, Box, densify, unwrap, wrap
from bers.sea import Sea, SeaPath

MOST_SEA_PATHS = 4  # each takes a share of the first curves
LONGEST_SEA_PATH = 1.5  # times the shortest; weather seldom repays more
# How far from the sea paths a route may stray, as a share of its length. A wider corridor loads more weather.
STRAY, STRAY_RANGE_M = 0.35, (50e3, 2200e3)
SMALL_MOVE_NM = 2.0  # a port's position is seldom known better than this
DOUBTFUL_MOVE_NM = 15.0  # from further inland, the nearest water is often not the one that the port's ships use


@dataclass(frozen=True)
class Corridor:
    sea_paths: tuple[SeaPath, ...]  # the shortest first
    box: Box
    checks: tuple[Check, ...]  # about stops that were moved, and passages that could not be used

    @property
    def shortest(self) -> SeaPath:
        return self.sea_paths[0]


def find_corridor(sea: Sea, stops: np.ndarray, coverage: Box | None, close: bool = False) -> Corridor:
    afloat, checks = _afloat(sea, stops, coverage)
    paths = sea.paths(afloat, MOST_SEA_PATHS, close)
    paths = [path for path in paths if path.length_m <= LONGEST_SEA_PATH * paths[0].length_m]
    box = _around(paths)
    if coverage:
        box = box.intersection(coverage) or box
    return Corridor(tuple(paths), box, (*checks, *sea.detours(paths[0])))


def _around(paths: list[SeaPath]) -> Box:
    # Out along one path and back along the next, so that the longitudes of the whole line unwrap without a jump.
    lines = [densify(path.lonlat, 100e3)[0] for path in paths]
    there_and_back = [line[::-1] if number % 2 else line for number, line in enumerate(lines)]
    return Box.around(np.vstack(there_and_back), float(np.clip(STRAY * paths[0].length_m, *STRAY_RANGE_M)))


def _afloat(sea: Sea, stops: np.ndarray, coverage: Box | None) -> tuple[np.ndarray, list[Check]]:
    afloat, checks = stops.copy(), []
    roles = ["The origin", *(f"Via point {n + 1}" for n in range(len(stops) - 2)), "The destination"]
    fields = ["origin", *["via"] * (len(stops) - 2), "destination"]
    for index, role in enumerate(roles):
        try:
            afloat[index], metres = sea.afloat(stops[index])
        except InputError as error:
            raise InputError(str(error), fields[index]) from None
        if metres > 0:
            checks.append(_moved(role, stops[index], afloat[index], metres, coverage))
    if (np.abs(np.diff(afloat, axis=0)).max(axis=1) < 1e-5).any():
        raise InputError("Two stops of the voyage move to the same open water. Give positions at sea.", "origin")
    return afloat, checks


def _moved(role: str, stop: np.ndarray, afloat: np.ndarray, metres: float, coverage: Box | None) -> Check:
    """How much of the voyage is left out, because a stop is not where a ship can be."""
    miles = metres / NAUTICAL_MILE
    level: Level = "note"
    message = (
        f"{role} {_why_moved(stop, coverage)}. It was moved {miles:.2f} nm "
        f"({metres / 1000:.2f} km), to {afloat[1]:.4f},{wrap(afloat[0]):.4f}."
    )
    if miles > SMALL_MOVE_NM:
        level = "caution"
        message += f" At least {miles:.0f} nm of the voyage are left out of its distance, time and fuel."
    if miles > DOUBTFUL_MOVE_NM:
        level = "danger"
        message += (
            " That may be the wrong water. Give the position at which the port's approach meets the sea, "
            "or draw the approach as a passage."
        )
    return Check("port", level, message, unwrap(np.array([stop, afloat])))


def _why_moved(stop: np.ndarray, coverage: Box | None) -> str:
    corners = stop + 0.002 * np.array([[1, 1], [-1, -1]])
    if coverage and not coverage.contains(corners).all():
        return "is on the edge of the weather's area"
    return "is not in open water"
