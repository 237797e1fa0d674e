"""How large a ship is, and how large a ship a strait or a canal takes. Air draught is not among the sizes."""

from dataclasses import dataclass, replace

import numpy as np

from bers.vessel import Vessel

REFERENCE_LENGTH_M = 88.0  # the ship of the BERS paper

Curve = tuple[tuple[float, float], ...]  # rows of a beam or a length, and the draught that is allowed with it


@dataclass(frozen=True)
class ShipSize:
    """None stands for what is not known."""

    draught_m: float | None = None
    length_m: float | None = None
    beam_m: float | None = None
    draught_assumed: bool = False

    @classmethod
    def of(cls, vessel: Vessel | None, draught_m: float | None, draught_assumed: bool = False) -> "ShipSize":
        if vessel is None:
            return cls(draught_m, None, None, draught_assumed)
        dimensions = vessel.spec.dimensions
        if dimensions:
            return cls(draught_m, dimensions.length_m, dimensions.beam_m, draught_assumed)
        return cls(draught_m, REFERENCE_LENGTH_M if vessel.spec.reference else None, None, draught_assumed)


@dataclass(frozen=True)
class SizeLimits:
    draught_m: float = np.inf
    length_m: float = np.inf
    beam_m: float = np.inf
    draught_by_beam: Curve = ()
    draught_by_length: Curve = ()
    tight: bool = False  # so few ships fit that an assumed draught will not do
    by_custom: bool = False  # deeper ships would fit, but their masters go round

    def with_draught(self, draught_m: float) -> "SizeLimits":
        """One draught limit, in place of all that these have."""
        return replace(self, draught_m=draught_m, draught_by_beam=(), draught_by_length=(), by_custom=False)

    def objection(self, ship: ShipSize) -> str:
        """Why the ship does not fit, to follow the passage's name in a sentence; or nothing if it does."""
        for word, size_m, limit_m in ("length", ship.length_m, self.length_m), ("beam", ship.beam_m, self.beam_m):
            if size_m and size_m > limit_m:
                return f"has a {word} limit of {limit_m:g} m, and the ship's {word} is {size_m:g} m"
        limit_m, condition = self._draught_for(ship)
        if ship.draught_m and ship.draught_m > limit_m:
            if self.by_custom:
                return f"is seldom used by cargo ships that draw over {limit_m:g} m"
            draught = "assumed draught" if ship.draught_assumed else "draught"
            return f"has a draught limit of {limit_m:g} m{condition}, and the ship's {draught} is {ship.draught_m:g} m"
        if self.tight and (ship.draught_assumed or not ship.draught_m):
            return f"has a draught limit of {limit_m:g} m, and is used only if the ship's draught is given"
        return ""

    def _draught_for(self, ship: ShipSize) -> tuple[float, str]:
        """The least of the draught limits, and the words that say which size of the ship sets it."""
        limits = [(self.draught_m, "")]
        curves = ("beam", ship.beam_m, self.draught_by_beam), ("length", ship.length_m, self.draught_by_length)
        for word, size_m, curve in curves:
            if size_m and curve:
                sizes_m, draughts_m = np.transpose(curve)
                limits.append(
                    (round(float(np.interp(size_m, sizes_m, draughts_m)), 1), f" at a {word} of {size_m:g} m")
                )
        return min(limits)
