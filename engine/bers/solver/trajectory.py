"""A timed polyline in the plane, and ways to put its waypoints elsewhere along it."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from bers.arrays import Float, Int

Points = Float[np.ndarray, "waypoints 2"]


@dataclass(frozen=True)
class Trajectory:
    xy: Points
    t: Float[np.ndarray, " waypoints"]  # rising from 0
    stops: Int[np.ndarray, " stops"]  # indices of the waypoints that must not move: both ends, and via points

    @classmethod
    def steady(cls, xy: Points, duration: float, stops: np.ndarray | None = None) -> "Trajectory":
        """The line sailed at one speed."""
        along = arc_length(xy)
        return cls(xy, along / along[-1] * duration, np.array([0, len(xy) - 1]) if stops is None else stops)

    @classmethod
    def through(cls, line: Points, stops: Points) -> "Trajectory":
        """The line at one speed for unit time, with its ends and its nearest waypoints moved onto `stops`, in order."""
        xy, at = line.copy(), [0]
        for via in stops[1:-1]:
            first_free = at[-1] + 1
            if first_free >= len(xy) - 1:  # only the end is left
                xy = np.vstack([xy, xy[-1:]])
            at.append(first_free + int(np.hypot(*(xy[first_free:-1] - via).T).argmin()))
        at.append(len(xy) - 1)
        xy[at] = stops
        return cls.steady(xy, 1.0, np.array(at))

    @property
    def legs(self) -> int:
        return len(self.t) - 1

    @cached_property
    def lengths(self) -> np.ndarray:
        return np.hypot(*np.diff(self.xy, axis=0).T)

    @property
    def at_stop(self) -> np.ndarray:
        return np.bincount(self.stops, minlength=len(self.t)) > 0

    @property
    def effort(self) -> np.ndarray:
        """Each leg's share of the voyage, half by distance and half by time, so that a long wait is resolved too."""
        lengths = self.lengths
        return (lengths / lengths.sum() + np.diff(self.t) / self.t[-1]) / 2

    def with_times(self, t: np.ndarray) -> "Trajectory":
        return replace(self, t=t)

    def sailed(self, xy: Points, dt: np.ndarray, same_arrival: bool) -> "Trajectory":
        """With moved waypoints and new durations, whose rounding must not shift a fixed arrival."""
        t = np.cumulative_sum(dt, include_initial=True, dtype=float)
        return Trajectory(xy, t * (self.t[-1] / t[-1]) if same_arrival else t, self.stops)

    def resampled(self, legs: int) -> "Trajectory":
        """Evenly spread waypoints. Stops are kept; other corners are cut."""
        along = np.concatenate([[0], np.cumsum(self.effort)])
        counts = share_out(np.diff(along[self.stops]), legs)
        sections = [
            np.linspace(start, end, count, endpoint=False)
            for (start, end), count in zip(pairwise(along[self.stops]), counts, strict=True)
        ]
        at = np.concatenate([*sections, along[-1:]])
        x, y, t = (np.interp(at, along, column) for column in (*self.xy.T, self.t))
        return Trajectory(np.column_stack([x, y]), t, np.concatenate([[0], np.cumsum(counts)]))


def arc_length(xy: Points) -> np.ndarray:
    return np.concatenate([[0], np.cumsum(np.hypot(*np.diff(xy, axis=0).T))])


def share_out(weights: np.ndarray, total: int) -> np.ndarray:
    """Whole parts, at least one each, that sum to `total` and make the largest weight per part small."""
    parts = 1 + np.floor(weights / weights.sum() * (total - len(weights)) * (1 - 1e-9)).astype(int)
    for _ in range(total - parts.sum()):
        parts[np.argmax(weights / parts)] += 1
    return parts


def normals(xy: Points) -> np.ndarray:
    """Unit vectors to port at each waypoint, halving the angle of its two legs."""
    step = np.diff(xy, axis=0)
    step = step / np.maximum(np.hypot(*step.T), 1e-300)[:, None]
    ahead = np.vstack([step[:1], step[:-1] + step[1:] * (1 + 1e-9), step[-1:]])  # a U-turn must not cancel out
    return np.column_stack([-ahead[:, 1], ahead[:, 0]]) / np.maximum(np.hypot(*ahead.T), 1e-300)[:, None]
