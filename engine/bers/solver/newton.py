"""Damped Newton steps on the discrete Euler-Lagrange equations of FMS, for a chain of routes.

A step solves H Δq = −g (see `system`), tries a few lengths of Δq at once, and takes the best if it is downhill. The
damping in H falls after a long step and rises after a short or a failed one, as in Levenberg and Marquardt's method.
"""

from functools import partial
from typing import NamedTuple

import jax
import jax.numpy as jnp
import numpy as np

from bers.arrays import Array, Float, Int, Real, computed_once
from bers.solver.chain import Chain, ahead, astern
from bers.solver.cost import Model
from bers.solver.kernel import Kernel
from bers.solver.objective import Frame, Objective
from bers.solver.smoothing import Smoothing
from bers.solver.system import convex, newton_step

STEP_LENGTHS = (1.6, 0.8, 0.25)  # all are tried at once
DAMPING_AFTER = (0.3, 0.7, 2.5)  # the factor that follows when each of them is the best
DAMPING_AFTER_FAILURE = 8.0
FIRST_DAMPING, DAMPING_RANGE = 0.3, (1e-3, 1e4)  # less goes further in a step, and fails more often
# Damping holds back moves of the whole line about as much as a bend that is this many times shorter than the route.
ANCHOR = 8
MOST_STALLS = 4  # fewer stop sooner, but may do so before the damping has risen enough for a step to succeed
TOUCHING = 1e-4  # of a mean leg: a waypoint that is pushed this near to a bound is held
MOST_SHORTENING = 3  # a step divides a leg's duration by no more, which keeps it positive
COST_FLOOR = 0.1  # of the typical cost, added to a route's own so that a nearly free route can stall too
AT_LIMIT = 0.98  # of a speed limit, whose penalty starts just under it


class Tuning(NamedTuple):
    typical_cost: Real  # of a whole route; sets the scale of damping and smoothing
    stiffness: Real  # changes of course or speed quicker than this share of the voyage are resisted
    relaxation: Real  # scales every step
    tolerance: Real  # stop when steps gain less than this share of the cost
    steps: Int[Array, ""] | int


class Refined(NamedTuple):
    """Each array but `steps` has one entry a leg: see `chain`."""

    slide: Array
    dt: Array
    cost: Array  # of the leg's route
    residual: Array  # the square of what is left of the waypoint's Euler-Lagrange equations
    damping: Array
    stalled: Array  # the route's steps in a row that gained less than the tolerance
    steps: Int[Array, ""]


@Kernel
def refine(
    model: Model, chain: Chain, frame: Frame, smoothing: Smoothing, tuning: Tuning, samples: int, parallel: bool
) -> Refined:
    """Take Newton steps until every route has stalled. `parallel` does more arithmetic in far fewer turns of loops."""
    unit_cost, bending = tuning.typical_cost / frame.leg_count, (tuning.stiffness * frame.leg_count) ** 2
    objective = Objective(model, chain, frame, smoothing, unit_cost, bending, samples, parallel)
    zero = jnp.zeros_like(frame.low)
    start = Refined(zero, frame.legs.dt, zero + jnp.inf, zero, zero + FIRST_DAMPING, zero, jnp.int32(0))

    def unfinished(state: Refined) -> Array:
        return (state.steps <= tuning.steps) & (state.stalled < MOST_STALLS).any()

    return jax.lax.while_loop(unfinished, partial(_advance, objective, tuning), start)


def _direction(objective: Objective, state: Refined) -> tuple[Float[Array, "2 legs"], Float[Array, " legs"]]:
    """Newton's step for each waypoint's slide and delay, and its residual."""
    frame, inner = objective.frame, objective.chain.inner
    legs = objective.moved(state.slide, state.dt)
    size = jnp.stack([legs.length / frame.unit_length, legs.dt / frame.unit_time])
    g, h = objective.leg_derivatives(legs)
    damping = state.damping / size[0]
    h = convex(h, damping, damping * (ANCHOR / frame.leg_count) ** 2)
    at_start, at_end = g[:2] / 2 - g[2:], g[:2] / 2 + g[2:]  # the chain rule from a leg's mean and difference
    gradient = at_start + astern(at_end) + objective.bending_gradient(legs)

    # A waypoint that is pushed towards a bound stiffens as it nears it (Coleman and Li, SIAM J. Optim. 6, 1996).
    gap = jnp.where(gradient[0] > 0, state.slide - frame.low, frame.high - state.slide) / frame.unit_length
    braking = jnp.abs(gradient[0]) * jnp.maximum(1 / jnp.maximum(gap, TOUCHING) - 1, 0)
    free = jnp.stack([gap >= TOUCHING, inner & objective.model.fixed_arrival])
    bend = jnp.sqrt(2 * objective.bending) / size
    before, after = jnp.where(inner, astern(bend), 0), jnp.where(inner, bend, 0)
    step = newton_step(h, before, after, braking, gradient, free, objective.parallel)

    # Each waypoint counts for a move the size of its shorter leg, and not at all if a speed limit binds it.
    move = jnp.where(legs.slowness * legs.length / legs.dt > AT_LIMIT, 0, jnp.minimum(size, 1))
    left = gradient * jnp.minimum(move, astern(move))
    return step, (left[0] * jnp.minimum(gap, 1)) ** 2 + (left[1] * free[1]) ** 2


def _advance(objective: Objective, tuning: Tuning, state: Refined) -> Refined:
    """Take the best of a few lengths of the step, if any is downhill."""
    step, residual = _direction(objective, state)
    started = state.steps > 0  # the first pass takes no step: it only prices the routes as they came
    sideways, later = jnp.where(started & jnp.isfinite(step), step, 0) * tuning.relaxation
    frame, lengths = objective.frame, np.array(STEP_LENGTHS, np.float32)[:, None]
    slides = jnp.clip(state.slide + lengths * sideways * frame.unit_length, frame.low, frame.high)
    dt = jnp.maximum(state.dt + lengths * (ahead(later) - later) * frame.unit_time, state.dt / MOST_SHORTENING)
    if objective.model.fixed_arrival:
        dt = dt * (frame.leg_count * frame.unit_time / objective.chain.total(dt))
    costs, tried = objective.total(objective.moved(*computed_once((slides, dt))))

    slide, dt, cost, adapt = state.slide, jnp.asarray(state.dt), state.cost, jnp.float32(DAMPING_AFTER_FAILURE)
    for n, factor in enumerate(DAMPING_AFTER):
        better = costs[n] < cost
        slide, dt = jnp.where(better, slides[n], slide), jnp.where(better, tried.dt[n], dt)
        cost, adapt = jnp.where(better, costs[n], cost), jnp.where(better, factor, adapt)
    gained = state.cost - cost > tuning.tolerance * (jnp.abs(cost) + COST_FLOOR * tuning.typical_cost)
    damping = jnp.clip(state.damping * jnp.where(started, adapt, 1), *DAMPING_RANGE)
    return Refined(slide, dt, cost, residual, damping, jnp.where(gained, 0, state.stalled + 1), state.steps + 1)
