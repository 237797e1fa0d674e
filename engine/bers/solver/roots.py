"""The speed at which a ship takes a given power, for a whole array of conditions at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bers.arrays import Array, Real, namespace

SLOWEST = 0.01  # of the top speed
HOST_STEPS = 2  # NumPy works out the final times, and takes this many times as many steps as a kernel


class Bracket(NamedTuple):
    """Cubes of two speeds, and by how much the power at each is too great. The answer lies between them."""

    other: Array
    other_surplus: Array
    latest: Array
    latest_surplus: Array

    @property
    def secant(self) -> Array:
        return self.latest + (self.other - self.latest) * self.latest_surplus / (
            self.latest_surplus - self.other_surplus
        )


def speed_at_power(power_at: Callable[[Real], Real], power: Real, top: Real, steps: int) -> Array:
    """No more than `top`. Each step costs one call of `power_at`.

    False position as Anderson and Björck improved it (BIT 13, 1973): an end that stays has its surplus scaled down,
    so that both ends close in. Power grows nearly as the cube of speed, so secants are drawn over that cube.
    """
    at_top = power_at(top) - power
    xp = namespace(at_top)

    def speed_of(cube: Array) -> Array:
        return top * xp.exp(xp.log(cube) / 3)  # XLA's cube root takes one element at a time

    def narrowed(_: int, bracket: Bracket) -> Bracket:
        cube = bracket.secant
        surplus = power_at(speed_of(cube)) - power
        surplus = xp.where(surplus == 0, 1e-9, surplus)  # the ends must keep opposite signs
        crossed = (surplus > 0) != (bracket.latest_surplus > 0)
        progress = 1 - surplus / bracket.latest_surplus
        scaled = bracket.other_surplus * xp.where(progress > 0, progress, 0.5)
        other = xp.where(crossed, bracket.latest, bracket.other)
        return Bracket(other, xp.where(crossed, bracket.latest_surplus, scaled), cube, surplus)

    zero = xp.zeros_like(at_top)
    bracket = Bracket(zero + SLOWEST**3, zero - power, zero + 1, xp.maximum(at_top, 1e-9))
    if xp is np:
        for step in range(HOST_STEPS * steps):
            bracket = narrowed(step, bracket)
    else:
        from jax import lax

        bracket = lax.fori_loop(0, steps, narrowed, bracket)
    return xp.where(at_top > 0, speed_of(bracket.secant), top)
