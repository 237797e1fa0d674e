"""The sea's exact geometry, in the solver's plane."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import pairwise

import numpy as np

from bers.geodesy import DEGREE_M, Box, along_legs, distances_along, leg_lengths, wrap
from bers.grid import Grid
from bers.routing.plane import Plane
from bers.sea import Sea, SeaPath
from bers.solver.problem import Constraints
from bers.solver.trajectory import Trajectory, arc_length, normals
from bers.track import Track

SAME_POINT = 1e-9  # in the plane: a centimetre on the longest voyage
TOLL_SLACK_M = 50.0  # a move may cost this much in a traffic scheme, so that rounding undoes none


@dataclass(frozen=True)
class SeaConstraints(Constraints):
    sea: Sea
    plane: Plane
    box: Box  # the weather that is loaded
    sea_paths: Sequence[SeaPath]
    epoch: datetime

    @cached_property
    def shore(self) -> Grid:
        """As a solver's model wants it."""
        sea, plane = self.sea, self.plane
        field = sea.distance_field(self.box, self.sea_paths)
        _, south, west = field.first
        _, rows, columns = field.size
        half = (columns - 1) * field.step[2] / 2
        west = plane.lon + wrap(west + half - plane.lon) - half
        lat = np.clip([south, south + (rows - 1) * field.step[1]], -85, 85)
        (x, low), (_, high) = plane.to_xy(np.column_stack([[west, west], lat]))
        # Columns are evenly spaced in both frames, so only the rows are laid out afresh.
        row = np.clip((plane.place(0.0, np.linspace(low, high, 2 * rows))[1] - south) / field.step[1], 0, rows - 1.001)
        values, below, above = field.values[0], row.astype(int), (row % 1)[:, None, None]
        cell_m = field.step[1] * DEGREE_M
        # The clearance counts as land too, but never so much of it as to close the channels along the sea_paths.
        cells = (values[below] * (1 - above) + values[below + 1] * above - min(sea.clearance_m, cell_m)) / cell_m
        step = 1, (high - low) / (2 * rows - 1), float(np.radians(field.step[2]) / plane.size)
        return Grid.of(cells[None], (0, low, x), step)

    def track(self, path: Trajectory) -> Track:
        return Track.timed(self.plane.to_lonlat(path.xy), self.epoch, path.t * self.plane.seconds)

    def path(self, track: Track) -> Trajectory:
        """The reverse of `track`, but for via points."""
        seconds = track.seconds_since(self.epoch)
        return Trajectory(self.plane.to_xy(track.lonlat), seconds / self.plane.seconds, np.array([0, len(seconds) - 1]))

    def seed(self, sea_path: SeaPath, near_x: float | None = None) -> Trajectory:
        """A sea path at a steady speed, in legs short enough to be straight in the plane."""
        path = Trajectory.steady(self.plane.to_xy(sea_path.lonlat, near_x), 1.0, np.asarray(sea_path.stops))
        path = self.subdivided(path, np.ceil(path.lengths / path.lengths.sum() * 32).astype(int))
        along = distances_along(self.plane.to_lonlat(path.xy))
        return self._split_at_zones(path.with_times(along / along[-1]))

    def repair(self, path: Trajectory) -> Trajectory:
        pieces = [self._repair_piece(path.xy[a : b + 1], path.t[a : b + 1]) for a, b in pairwise(path.stops)]
        rows = np.vstack([*(piece[:-1] for piece in pieces), pieces[-1][-1:]])
        stops = np.cumulative_sum([len(piece) - 1 for piece in pieces], include_initial=True)
        return self._split_at_zones(Trajectory(rows[:, :2], rows[:, 2], stops))

    def _repair_piece(self, xy: np.ndarray, t: np.ndarray) -> np.ndarray:
        """Rows of x, y and t. Waypoints that survive keep their times; new ones share the time between them."""
        mended = self.plane.to_xy(self.sea.repair(self.plane.to_lonlat(xy)).lonlat, xy[0, 0])
        mended = mended[np.diff(arc_length(mended), prepend=-1) > SAME_POINT]
        old, new = np.nonzero(np.abs(xy[1:-1, None] - mended[1:-1]).max(axis=-1) < SAME_POINT)
        rising = (np.diff(np.maximum.accumulate(new), prepend=-1) > 0) & (np.diff(old, prepend=-1) > 0)
        old, new = np.r_[0, old[rising] + 1, -1], np.r_[0, new[rising] + 1, -1]
        along = arc_length(mended)
        return np.column_stack([mended, np.interp(along, along[new], t[old])])

    def _split_at_zones(self, path: Trajectory) -> Trajectory:
        """With a waypoint on the edge of each speed-limited zone, so that the limit binds no further than it must."""
        cuts = self.sea.split_at_zones(self.plane.to_lonlat(path.xy))
        cuts = cuts[np.abs(cuts - np.round(cuts)) > 1e-3]
        at = np.union1d(np.arange(path.legs), cuts)
        return self.cut(path, at.astype(int), at % 1)

    def blocked(self, xy: np.ndarray) -> np.ndarray:
        return self.sea.blocked(self.plane.to_lonlat(xy))

    def kept_clear(self, before: np.ndarray, after: np.ndarray) -> np.ndarray:
        """Less, too, the moves that make a leg dearer in a traffic scheme."""
        if not self.sea.traffic.heeded:
            return super().kept_clear(before, after)
        allowed_m, xy = self._tolls_m(before) + TOLL_SLACK_M, super().kept_clear(before, after)
        while (dearer := self._tolls_m(xy) > allowed_m).any():
            ends = np.append(dearer, False) | np.append(False, dearer)
            xy = super().kept_clear(before, np.where(ends[:, None], before, xy))
        return xy

    def _tolls_m(self, xy: np.ndarray) -> np.ndarray:
        return self.sea.traffic.dues(self.plane.to_lonlat(xy)).toll_m

    def endangered(self, xy: np.ndarray) -> np.ndarray:
        """Which legs run against a lane or along a separation zone."""
        return self.sea.traffic.endangered(self.plane.to_lonlat(xy))

    def offending_m(self, path: Trajectory) -> float:
        """The metres for which it breaks the rules of traffic schemes."""
        return self.sea.traffic.offending_m(self.plane.to_lonlat(path.xy))

    def roughly_blocked(self, xy: np.ndarray) -> np.ndarray:
        return self._ashore(xy[:, 1:]) | self._ashore((xy[:, 1:] + xy[:, :-1]) / 2)

    def _ashore(self, points: np.ndarray) -> np.ndarray:
        return np.asarray(self.shore.sample(None, points[..., 1], points[..., 0])[0]) < 0

    def sea_room(self, xy: np.ndarray, side: np.ndarray) -> np.ndarray:
        lonlat, target = self.plane.to_lonlat(xy), self.plane.to_lonlat(side)
        share = np.ones(len(xy))
        for _ in range(4):  # back into the loaded weather
            share = np.where(self.box.contains(lonlat + share[:, None] * (target - lonlat)), share, share / 2)
        share = share * self.box.contains(lonlat + share[:, None] * (target - lonlat))
        return share * self.sea.sea_room(lonlat, lonlat + share[:, None] * (target - lonlat))

    def slowness(self, path: Trajectory) -> np.ndarray:
        track = self.track(path)
        return leg_lengths(track.lonlat) / self.sea.speed_limits(track) / self.plane.seconds / path.lengths

    def confined(self, xy: np.ndarray) -> np.ndarray:
        abeam = normals(xy)[:, None] * np.linspace(0, 0.02, 9)[:, None]
        port, starboard = (self._ashore(xy[:, None] + side * abeam).any(axis=1) for side in (1, -1))
        return np.asarray(port & starboard)

    def shore_grid(self) -> Grid:
        return self.shore

    def ground_scale(self, y: np.ndarray) -> np.ndarray:
        return np.asarray(self.plane.metres(y)[0])

    def between(self, xy: np.ndarray, leg: np.ndarray, fraction: np.ndarray) -> np.ndarray:
        return self.plane.to_xy(along_legs(self.plane.to_lonlat(xy), leg, fraction)[0], xy[0, 0])
