"""What Newton's steps minimise for a chain of routes, and its derivatives leg by leg.

A waypoint has two unknowns: how far it slides along its normal, and how much later it is passed. Sliding along the
track is left out, since it would only move the samples. Via points, canals and the coast then all become bounds.

    total = Σ over legs (cost + land + speeding) + unit cost · (stiffness · legs)² · Σ over waypoints (turn² + surge²)

A turn is the change of course in radians, and a surge the change of log speed.
"""

from typing import NamedTuple

import jax
import jax.numpy as jnp
import numpy as np

from bers.arrays import Array, Float, Real, computed_once
from bers.solver.chain import Chain, ahead, astern
from bers.solver.cost import Legs, Model, accumulate, aground, sail
from bers.solver.differences import derivatives, finite, stencil
from bers.solver.smoothing import Smoothing, over_limit

SPEEDING_WEIGHT = 30.0  # usual costs per unit of relative excess: more holds a limit closer, and converges more slowly
SPEEDING_RAMP = 0.1  # the share of a limit over which that penalty sets in, at full blur
CLOCK_SWEEPS = 3  # with a free arrival; each costs one pricing, and times a trial step more exactly
# Differences, as shares of a leg. They shrink with the blur so as to resolve kinks, but not into float32's rounding.
PLACE_STEP, SPEED_STEP, SHARPEST = 0.08, 0.015, 0.3
SIDEWAYS = np.array([1, 0, 1, 0], "f4")  # of (shift, delay, skew, stretch), the moves that leave the times alone


class Frame(NamedTuple):
    """Routes as they stand, and the room that their waypoints have. Each array has one entry a leg: see `chain`."""

    legs: Legs
    start_normal: tuple[Array, Array]  # x and y of the unit vector to port, along which a waypoint slides
    end_normal: tuple[Array, Array]
    low: Array  # the bounds of the slide
    high: Array
    leg_count: Array  # of the route
    unit_length: Array  # of its mean leg
    unit_time: Array

    def displaced(self, legs: Legs, start: Array, end: Array) -> Legs:
        """With each leg's start and end slid that far."""
        x0, y0 = (start * part for part in self.start_normal)
        x1, y1 = (end * part for part in self.end_normal)
        x, y = legs.x + (x0 + x1) / 2, legs.y + (y0 + y1) / 2
        return legs._replace(x=x, y=y, dx=legs.dx + (x1 - x0), dy=legs.dy + (y1 - y0))


class Objective(NamedTuple):
    """The model's cost, plus land, speed limits and bending. Derivatives are in units of a mean leg."""

    model: Model
    chain: Chain
    frame: Frame
    smoothing: Smoothing
    unit_cost: Array  # of a typical leg
    bending: Array  # the weight of turns and surges, in that unit
    samples: int
    parallel: bool

    def moved(self, slide: Float[Array, "... legs"], dt: Float[Array, "... legs"]) -> Legs:
        legs = self.frame.displaced(self.frame.legs, slide, ahead(slide))
        if not self.model.fixed_arrival:
            return legs._replace(t=self.chain.running(dt) - dt / 2, dt=dt)
        longer = dt - legs.dt  # sums of these round less than sums of whole durations
        return legs._replace(t=legs.t + (self.chain.running(longer) - longer / 2), dt=dt)

    def total(self, legs: Legs) -> tuple[Float[Array, "... legs"], Legs]:
        """Each route's cost, and its legs at the times that they are sailed."""
        if self.model.fixed_arrival:
            cost, _ = self._leg_costs(legs)
        else:
            legs, cost = accumulate(self.model, legs, self.smoothing, self.samples, CLOCK_SWEEPS, self.chain.running)
        turn, surge = self._bends(legs)
        cost = cost + aground(self.model, legs, self.smoothing, self.samples)
        cost = cost + self.unit_cost * self.bending * (turn**2 + surge**2)
        return self.chain.total(jnp.where(jnp.isfinite(cost) & (legs.dt > 0), cost, jnp.inf)), legs

    def leg_derivatives(self, legs: Legs) -> tuple[Float[Array, "4 legs"], Float[Array, "4 4 legs"]]:
        """Each leg's gradient and Hessian over (shift, delay, skew, stretch), bending aside."""
        frame = self.frame
        place, speed = (step * (SHARPEST + self.smoothing.blur) for step in (PLACE_STEP, SPEED_STEP))
        steps: list[Real] = [place, place, speed * legs.length / frame.unit_length, speed * legs.dt / frame.unit_time]
        cost, dt = map(finite, self._leg_costs(self._tried(legs, stencil(4), steps)))
        if not self.model.fixed_arrival:
            cost_slope, duration_slope = (derivatives(part, steps)[0][1] / frame.unit_time for part in (cost, dt))
            cost = cost + dt * self._worth_of_delay(cost_slope, duration_slope)
        # Land does not change with time, which leaves 6 distinct points of the 15.
        sideways, repeats = np.unique(stencil(4) * SIDEWAYS[:, None], axis=1, return_inverse=True)
        land = aground(self.model, self._tried(legs, sideways, steps), self.smoothing, self.samples)
        gradient, hessian = derivatives(computed_once((cost + land[repeats]) / self.unit_cost), steps)
        g, h = computed_once((jnp.array(gradient), jnp.array(hessian)))
        return g, h if self.model.fixed_arrival else h * np.outer(SIDEWAYS, SIDEWAYS)[..., None]

    def bending_gradient(self, legs: Legs) -> Float[Array, "2 legs"]:
        """Over each waypoint's slide and delay.

        A leg's course enters the turn at its start with a plus and that at its end with a minus, and its log speed the
        surges likewise. The course changes with (dx, dy) as (−dy, dx) / length², and the log speed as (dx, dy) /
        length² and with dt as −1 / dt.
        """
        frame = self.frame
        by_course, by_speed = (2 * self.bending * (bend - ahead(bend)) for bend in self._bends(legs))
        by_dx = (by_speed * legs.dx - by_course * legs.dy) / legs.length**2
        by_dy = (by_speed * legs.dy + by_course * legs.dx) / legs.length**2
        by_start, by_end = (by_dx * x + by_dy * y for x, y in (frame.start_normal, frame.end_normal))
        by_dt = -by_speed / legs.dt
        return jnp.stack([(astern(by_end) - by_start) * frame.unit_length, (astern(by_dt) - by_dt) * frame.unit_time])

    def _tried(self, legs: Legs, unit_moves: np.ndarray, steps: list[Real]) -> Legs:
        """Every leg at every point of a stencil, which is a new first axis."""
        frame = self.frame
        shift, delay, skew, stretch = (moves[:, None] * step for moves, step in zip(unit_moves, steps, strict=True))
        legs = frame.displaced(legs, (shift - skew / 2) * frame.unit_length, (shift + skew / 2) * frame.unit_length)
        return legs._replace(t=legs.t + delay * frame.unit_time, dt=legs.dt + stretch * frame.unit_time)

    def _leg_costs(self, legs: Legs) -> tuple[Array, Array]:
        cost, dt = sail(self.model, legs, self.smoothing, self.samples)
        if self.model.fixed_arrival:
            speeding = over_limit(legs.slowness * legs.length / legs.dt, SPEEDING_RAMP * self.smoothing.blur)
            cost = cost + SPEEDING_WEIGHT * self.unit_cost / self.frame.unit_time * legs.dt * speeding
        return cost, dt

    def _bends(self, legs: Legs) -> tuple[Array, Array]:
        """The turn and the surge at each waypoint."""
        dx, dy = astern(legs.dx), astern(legs.dy)
        turn = jnp.where(self.chain.inner, jnp.arctan2(dx * legs.dy - dy * legs.dx, dx * legs.dx + dy * legs.dy), 0)
        if not self.model.fixed_arrival:
            return turn, jnp.zeros_like(turn)
        speed = legs.length / legs.dt
        same_limit = legs.slowness == astern(legs.slowness)  # slowing down for a canal is no surge
        return turn, jnp.where(self.chain.inner & same_limit, jnp.log(speed / astern(speed)), 0)

    def _worth_of_delay(self, cost_slope: Array, duration_slope: Array) -> Float[Array, " legs"]:
        """What the rest of the route loses when a leg ends later. FMS leaves this out, and so misses moving weather.

        It is the adjoint of the clock: worth[n − 1] = worth[n] · (1 + ∂dt[n]/∂t) + ∂cost[n]/∂t, and 0 for a last leg.
        """
        factor, term = (ahead(jnp.where(self.chain.inner, part, 0)) for part in (1 + duration_slope, cost_slope))
        if self.parallel:  # the steps are affine maps, whose compositions can be gathered as a tree

            def composed(later: tuple[Array, Array], earlier: tuple[Array, Array]) -> tuple[Array, Array]:
                return earlier[0] * later[0], earlier[0] * later[1] + earlier[1]

            return jax.lax.associative_scan(composed, (factor, term), reverse=True)[1]

        def back(later: jax.Array, step: tuple[jax.Array, jax.Array]) -> tuple[jax.Array, jax.Array]:
            worth = step[0] * later + step[1]
            return worth, worth

        return jax.lax.scan(back, jnp.float32(0), (factor, term), reverse=True)[1]
