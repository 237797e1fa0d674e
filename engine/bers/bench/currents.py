"""The paper's five test fields, as models for the same solver that routes ships."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import jax
import jax.numpy as jnp
import numpy as np

from bers.arrays import Array, Real
from bers.grid import Grid
from bers.solver.drift import speed_over_ground
from bers.solver.problem import Constraints, Problem
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory

Current = Callable[[Real, Real, Real], tuple[Real, Real]]


def circular(x: Real, y: Real, t: Real) -> tuple[Real, Real]:
    return 0.9 * y, -0.9 * x


def four_vortices(x: Real, y: Real, t: Real) -> tuple[Real, Real]:
    u: Real = 0.0
    v: Real = 0.0
    for spin, a, b in ((-1, 2, 2), (-1, 4, 4), (-1, 2, 5), (1, 5, 1)):
        strength = 1.7 * spin / (3 * ((x - a) ** 2 + (y - b) ** 2) + 1)
        u, v = u + strength * (b - y), v + strength * (x - a)
    return u, v


def double_gyre(x: Real, y: Real, t: Real) -> tuple[Real, Real]:
    a = 0.25 * jnp.sin(t)
    f, slope = a * x**2 + (1 - 2 * a) * x, 2 * a * x + 1 - 2 * a
    u, v = -jnp.sin(math.pi * f) * jnp.cos(math.pi * y), jnp.cos(math.pi * f) * jnp.sin(math.pi * y) * slope
    return 0.1 * math.pi * u, 0.1 * math.pi * v


def techy(x: Real, y: Real, t: Real) -> tuple[Real, Real]:
    return -0.3 * x - (t - 0.5) * y, (t - 0.5) * x - 0.3 * y


def swirlys(x: Real, y: Real, t: Real) -> tuple[Real, Real]:
    return jnp.cos(2 * x - y - 6), 2 / 3 * jnp.sin(y) + x - 3


@jax.tree_util.register_dataclass
@dataclass(frozen=True)
class Drift:
    """Least time at unit speed through a current, or least ½·speed² with a fixed arrival."""

    current: Current = field(metadata={"static": True})
    fixed_arrival: bool = field(metadata={"static": True})
    shore: Grid | None = None

    def rate(self, x: Array, y: Array, t: Array, vx: Array, vy: Array, smoothing: Smoothing) -> Array:
        if not self.fixed_arrival:
            return jnp.ones_like(x)
        u, v = self.current(x, y, t)
        return ((vx - u) ** 2 + (vy - v) ** 2) / 2

    def pace(self, x: Array, y: Array, t: Array, east: Array, north: Array, smoothing: Smoothing) -> Array:
        return 1 / speed_over_ground(1.0, east, north, *self.current(x, y, t))


@dataclass(frozen=True)
class Field:
    current: Current
    start: tuple[float, float]
    end: tuple[float, float]
    literature: float
    best_known: float
    duration: float | None = None

    @property
    def distance(self) -> float:
        return math.dist(self.start, self.end)

    def problem(self) -> Problem:
        line = np.array([self.start, self.end], float)
        seed = Trajectory.steady(line, self.duration or self.distance)
        return Problem(
            Drift(self.current, self.duration is not None), [seed], Constraints(), typical_cost=self.distance
        )


_ON_CIRCLE = math.cos(math.pi / 6), math.sin(math.pi / 6)
FIELDS = {
    "circular": Field(circular, _ON_CIRCLE, (0, 1), 1.98, 1.9749),
    "four-vortices": Field(four_vortices, (0, 0), (6, 2), 8.95, 8.9495),
    "double-gyre": Field(double_gyre, (1.5, 0.5), (0.5, 0.5), 1.01, 0.9888),
    "techy": Field(techy, _ON_CIRCLE, (0, 1), 1.03, 1.0301),
    "swirlys": Field(swirlys, (0, 0), (6, 5), 5.73, 1.591, duration=30),
}
