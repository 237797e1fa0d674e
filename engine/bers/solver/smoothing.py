"""Kinks in a cost, rounded off so that Newton's method can feel them coming."""

from typing import NamedTuple

import numpy as np

from bers.arrays import Array, Real, namespace


class Smoothing(NamedTuple):
    """How exact the cost is. These are data, so that every stage runs the same compiled code."""

    blur: Real  # 1 rounds the cost's kinks off widely; towards 0 they become sharp
    land_weight: Real  # of the land penalty; 0 once exact bounds hold the waypoints off the land

    @classmethod
    def of(cls, blur: float, land_weight: float) -> "Smoothing":
        """In float32, as the kernels take it."""
        return cls(*np.array([blur, land_weight], np.float32))


def hinge(excess: Real, width: Real) -> Array:
    """max(0, excess), rounded off: it starts to rise at −width and has full slope at 0.

    That is 0 below −width, (excess + width)² / 2·width up to 0, and excess + width / 2 above.
    """
    xp = namespace(excess, width)
    ramp = xp.where(excess > 0, width, xp.where(excess > -width, excess + width, 0))
    return ramp * (ramp / (2 * width)) + xp.where(excess > 0, excess, 0)


def over_limit(share: Real, width: Real) -> Array:
    """A hinge that starts so close under a limit that a steep penalty holds a route at the limit, not short of it."""
    return hinge(share - 1 - 0.9 * width, width)
