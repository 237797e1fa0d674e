"""Exact times and costs of trajectories, worked out on the host."""

from dataclasses import dataclass, replace

import numpy as np

from bers.geodesy import KNOT
from bers.routing.constraints import SeaConstraints
from bers.routing.model import UNLIMITED_KW, ShipModel
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory
from bers.voyage import Limits

Samples = tuple[np.ndarray, np.ndarray, np.ndarray]
EXACT = Smoothing(blur=1e-4, land_weight=0.0)
SAMPLES = 12  # per leg
LIMIT_MARGIN = 1e-3  # the worst moment of a leg may fall between samples
SLACK = 1 + 1e-4  # on the least duration of a slowed leg, so that the next pass finds it within its limit


def merit(model: ShipModel, path: Trajectory) -> float:
    """The solver's cost, penalties included, sampled finely."""
    dt = np.diff(path.t)
    vx, vy = np.diff(path.xy, axis=0).T / dt
    return float(model.rate(*samples(path, SAMPLES), vx, vy, EXACT).mean(axis=0) @ dt)


def samples(path: Trajectory, count: int, ends: bool = False) -> Samples:
    """x, y and t, shaped (count, legs)."""
    at = (np.linspace(0, 1, count) if ends else (np.arange(count) + 0.5) / count)[:, None]
    x, y, t = (column[:-1] + at * np.diff(column) for column in (*path.xy.T, path.t))
    return x, y, t


@dataclass(frozen=True)
class Timing:
    """Holds a line's times to the hard limits on speed and power."""

    model: ShipModel
    constraints: SeaConstraints
    limits: Limits

    @property
    def _in_current(self) -> bool:
        return self.model.members[0].current is not None

    def timed(self, path: Trajectory) -> Trajectory | None:
        """With times that keep every hard limit, or None if the arrival then cannot be met."""
        return self._on_time(path) if self.model.fixed_arrival else self._flat_out(path)

    def allowed(self, trajectory: Trajectory) -> Trajectory | None:
        """As `timed`, but also None if a leg is blocked, or the current forbids it."""
        timed = self.timed(trajectory)
        if timed is None or self.stalls(timed) or self.constraints.blocked(timed.xy).any():
            return None
        return timed

    def _flat_out(self, path: Trajectory) -> Trajectory:
        for _ in range(200):
            dt = self._paces(self.model, path, samples(path, SAMPLES)).mean(axis=0) * path.lengths
            before, path = path, path.sailed(path.xy, np.maximum(dt, self._least_durations(path)), False)
            if np.abs(path.t - before.t).max() < 1e-7 * path.t[-1]:
                break
        return path

    def _on_time(self, path: Trajectory) -> Trajectory | None:
        """Slow the legs that break a limit, and make the time up on the others."""
        for _ in range(50):
            dt, least = np.diff(path.t), self._least_durations(path)
            if (dt >= least).all():
                return path
            spare = np.maximum(dt - least * SLACK, 0)
            left = path.t[-1] - least.sum() * SLACK
            if left <= 0 or not spare.any():
                return None
            path = path.sailed(path.xy, least * SLACK + spare * left / spare.sum(), True)
        return None

    def at_steady_speed(self, path: Trajectory) -> Trajectory:
        """The baseline's timing: one speed throughout, except where a canal or a zone demands less."""
        if not self.model.fixed_arrival:
            return self._flat_out(path)
        steady = np.diff(path.t)
        for _ in range(8):
            least = self.constraints.slowness(path) * path.lengths
            slow = (np.diff(path.t) <= least * (1 + 1e-9)) & (least > 0)
            if slow.all() or least[slow].sum() >= path.t[-1]:
                break
            faster = (path.t[-1] - least[slow].sum()) / steady[~slow].sum()
            path = path.sailed(path.xy, np.where(slow, least * (1 + 1e-9), steady * faster), True)
        return path

    def _least_durations(self, path: Trajectory) -> np.ndarray:
        limits, least = self.limits, self.constraints.slowness(path) * (1 + 1e-5)
        if not self.model.sailing:
            # A speed that the user set equal to the limit is not shaved by the margin.
            top = (limits.speed_kn or np.inf) * KNOT * (1 - LIMIT_MARGIN * self._in_current)
            hard = self.model.rated(speed_mps=top, power_kw=(limits.power_kw or UNLIMITED_KW) * (1 - 3 * LIMIT_MARGIN))
            hard = replace(hard, power_bound=limits.power_kw is not None)
            least = np.maximum(least, self._paces(hard, path, samples(path, 2 * SAMPLES, ends=True)).max(axis=0))
        return least * path.lengths

    @staticmethod
    def _paces(model: ShipModel, path: Trajectory, where: Samples) -> np.ndarray:
        east, north = np.diff(path.xy, axis=0).T / path.lengths
        return np.asarray(model.pace(*where, east, north, EXACT))

    def stalls(self, path: Trajectory) -> bool:
        """Whether a ship at a set speed or power meets a current that allows it no headway."""
        if self.model.fixed_arrival or not self._in_current:
            return False
        still = replace(self.model, members=tuple(each._replace(current=None) for each in self.model.members))
        where = samples(path, SAMPLES)
        return bool((self._paces(self.model, path, where) > 50 * self._paces(still, path, where)).any())
