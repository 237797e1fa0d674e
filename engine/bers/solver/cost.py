"""What the solver minimises: a model's cost rate, integrated along straight legs."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, Protocol

import jax
import jax.numpy as jnp

from bers.arrays import Array, Float, Int, Real, computed_once
from bers.grid import Grid
from bers.solver.kernel import Kernel
from bers.solver.smoothing import Smoothing, hinge

SLOWEST = 1e4  # pace, so that a clock stays finite in a current that grows with time
LAND_WEIGHT = 30.0  # per unit of length and cell inland
LAND_SAMPLES = 4  # for each sample of the cost; fewer are quicker, and step over wider land
# In cells. The penalty rises gently from the shore, so that a strait is not ranked below open water; and ever faster
# inland, so that no storm makes it pay to cross an island.
LAND_GRACE, LAND_RAMP, LAND_DOUBLING = 0.45, 0.5, 0.3
DOUBT = 1.0  # the weight of an unsettled clock: more is safer, and shortens the steps that FMS takes
UNAFFORDABLE = 1e30  # stands for a cost that is not a number, so that routes can still be ranked


class Model(Protocol):
    """A JAX pytree whose methods work element by element."""

    @property
    def fixed_arrival(self) -> bool:
        """True if the solver chooses the times. Otherwise they follow from `pace`."""

    @property
    def shore(self) -> Grid | None:
        """The signed distance to land in cells, positive at sea, with y as its latitude and x as its longitude."""

    def rate(self, x: Array, y: Array, t: Array, vx: Array, vy: Array, smoothing: Smoothing) -> Array:
        """Cost per unit of time, penalties included."""

    def pace(self, x: Array, y: Array, t: Array, east: Array, north: Array, smoothing: Smoothing) -> Array:
        """Time per unit of length in a direction: finite, and graded where no headway can be made."""


class Legs(NamedTuple):
    """Middles and extents. Extents are kept apart from positions so that short legs stay exact in float32.

    Each is shaped (..., legs).
    """

    x: Array
    y: Array
    t: Array
    dx: Array
    dy: Array
    dt: Array
    slowness: Array  # the least time per unit of length that a speed limit allows; 0 without one

    @property
    def length(self) -> Array:
        return jnp.sqrt(self.dx**2 + self.dy**2 + 1e-20)


def _mean(function: Callable[..., Array], legs: Legs, count: int, *extra: Array) -> Array:
    """Of `function(x, y, t, *extra)` along each leg, by the midpoint rule."""
    at = ((jnp.arange(count) + 0.5) / count - 0.5).reshape(-1, *[1] * legs.x.ndim)
    where = legs.x + at * legs.dx, legs.y + at * legs.dy, legs.t + at * legs.dt
    points = jnp.broadcast_arrays(*where, *extra)
    # Stored apart, so that XLA sees that a pace and a rate look the weather up at the same places.
    points = [*computed_once(points[:3]), *computed_once(points[3:])]
    values = computed_once(function(*(part.ravel() for part in points)))  # flat arrays vectorise best
    first, *others = values.reshape(points[0].shape)
    return sum(others, first) / count


def sail(model: Model, legs: Legs, smoothing: Smoothing, samples: int) -> tuple[Array, Array]:
    """Cost and duration of each leg. Without a fixed arrival, `legs.dt` is only an estimate.

    cost = dt · mean of rate(x, y, t, dx / dt, dy / dt), where a free arrival has dt = length · mean of pace.
    """
    length, dt = legs.length, legs.dt
    if not model.fixed_arrival:
        pace = _mean(partial(model.pace, smoothing=smoothing), legs, samples, legs.dx / length, legs.dy / length)
        dt = length * jnp.clip(pace, legs.slowness, SLOWEST)
    rate = _mean(partial(model.rate, smoothing=smoothing), legs, samples, legs.dx / dt, legs.dy / dt)
    return computed_once((rate * dt, dt))


def aground(model: Model, legs: Legs, smoothing: Smoothing, samples: int) -> Array:
    """Each leg's land penalty. It is sampled closely, or a route would hop over an isthmus between two samples."""
    shore, nothing = model.shore, jnp.zeros_like(legs.x)
    if shore is None:
        return nothing

    def penalty(x: Array, y: Array, t: Array) -> Array:
        inland = hinge(-shore.sample(None, y, x)[0] - LAND_GRACE, LAND_RAMP)
        return LAND_WEIGHT * inland * (1 + inland / LAND_DOUBLING)

    def weighted() -> Array:
        return smoothing.land_weight * legs.length * _mean(penalty, legs, LAND_SAMPLES * samples)

    return jax.lax.cond(smoothing.land_weight > 0, weighted, lambda: nothing)


def accumulate(
    model: Model,
    legs: Legs,
    smoothing: Smoothing,
    samples: int,
    sweeps: Int[Array, ""] | int,
    running: Callable[[Array], Array],
) -> tuple[Legs, Array]:
    """Legs with the times that the model's pace gives, and their costs. `running` sums durations along a route.

    Each sweep times all legs at once from the previous sweep's clock, which suits a GPU as a leg-by-leg loop does not.
    Where the weather changes fast, a few sweeps leave the clock unsettled, and a search would seek out the routes that
    this flatters. So a leg also pays for what its duration still changed by in the last sweep.
    """

    def sweep(done: Array, state: tuple[Legs, Array]) -> tuple[Legs, Array]:
        cost, dt = sail(model, state[0], smoothing, samples)
        doubt = jnp.where(done > 0, DOUBT * jnp.abs(1 - state[0].dt / dt), 0)
        return state[0]._replace(t=running(dt) - dt / 2, dt=dt), cost + doubt * jnp.abs(cost)

    return jax.lax.fori_loop(0, sweeps, sweep, (legs, jnp.zeros_like(legs.dt)))


@Kernel
def score(
    model: Model, legs: Legs, smoothing: Smoothing, sweeps: Int[Array, ""], samples: int
) -> tuple[Float[Array, "batch legs"], Float[Array, "batch legs"]]:
    """The cost and the duration of each leg. With one sweep the legs are independent, and priced at their own times."""
    if model.fixed_arrival:
        cost, _ = sail(model, legs, smoothing, samples)
    else:
        legs, cost = accumulate(model, legs, smoothing, samples, sweeps, partial(jnp.cumsum, axis=-1))
    total = cost + aground(model, legs, smoothing, samples)
    return jnp.where(jnp.isfinite(total), total, UNAFFORDABLE), legs.dt


def legs_between(xy: Float[Array, "... waypoints 2"], t: Float[Array, "... waypoints"], slowness: Real = 0.0) -> Legs:
    columns = xy[..., 0], xy[..., 1], t
    middles = [(column[..., 1:] + column[..., :-1]) / 2 for column in columns]
    extents = [column[..., 1:] - column[..., :-1] for column in columns]
    return Legs(*(part.astype("float32") for part in (*middles, *extents, extents[0] * 0 + slowness)))
