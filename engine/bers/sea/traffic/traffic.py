"""The schemes that one voyage answers to: the built-in ones, and the user's in their place."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cache, cached_property
from hashlib import sha256
from itertools import pairwise

import numpy as np

from bers.checks import Level
from bers.geodesy import NAUTICAL_MILE
from bers.sea.cache import Recent
from bers.sea.charts.schemes import CREDIT, FOR_LOCAL_TRAFFIC, Part, builtin_parts, overriding
from bers.sea.geometry.stretches import metres_by_leg
from bers.sea.pilotage.pilot import Pilot, SeaPath
from bers.sea.traffic import tolls
from bers.sea.traffic.layout import Layout, united
from bers.sea.traffic.leading import led
from bers.sea.traffic.offences import Offence, offences

SMALL_CRAFT_M = 20.0  # rule 10(d) opens the inshore zones to shorter vessels, and to those under sail
LOCAL_M = 3 * NAUTICAL_MILE  # a ship with a stop this near to an inshore zone has business there


@dataclass(frozen=True, eq=False)
class Traffic:
    stops: np.ndarray
    heeded: bool = True  # else they are only checked against
    small_craft: bool = False
    own: tuple[Part, ...] = ()
    own_name: str = ""
    _led: Recent = field(default_factory=lambda: Recent(16), init=False, repr=False)  # paths share their parts

    @cached_property
    def _charted(self) -> Layout:
        return Layout.of(overriding(list(self.own), builtin_parts())) if self.own else _builtin()

    @cached_property
    def layout(self) -> Layout:
        """Less the inshore zones and areas to be avoided that this ship may use."""
        inshore = np.isin(self._charted.kind, FOR_LOCAL_TRAFFIC)
        if not self.small_craft:
            passes = self._charted.passes(self.stops, self.stops + 1e-6, LOCAL_M)
            local = set(self._charted.part[passes.cell])
            inshore &= np.array([part in local for part in self._charted.part])
        return self._charted.only(~inshore)

    @cached_property
    def _heeded(self) -> Layout:
        return self.layout.only(np.full(len(self.layout), self.heeded))

    @cached_property
    def key(self) -> Hashable:
        """All that a path depends on."""
        return sha256(self._heeded.corners.tobytes() + self._heeded.run.tobytes()).hexdigest()

    @property
    def sources(self) -> list[str]:
        sources = [f"Traffic schemes: {self.own_name}", CREDIT] if self.own else [CREDIT]
        return sources if self.heeded else [f"{source}; checked against, but not followed" for source in sources]

    def near(self, lonlat: np.ndarray, margin_m: float) -> list[Part]:
        return list(dict.fromkeys(self._charted.near(lonlat, margin_m).part))

    def led(self, path: SeaPath, pilot: Pilot, faithful: bool = False) -> SeaPath:
        """Through the schemes that it meets. Stops and passages stay as they are."""

        def lead(part: SeaPath) -> SeaPath:
            if any(part.passage):
                return part
            key = pilot, faithful, part.lonlat.tobytes()
            return SeaPath.open_water(self._led.obtain(key, lambda: led(part.lonlat, self._heeded, pilot, faithful)))

        sections = (SeaPath(path.lonlat[a : b + 1], (0, b - a), path.passage[a:b]) for a, b in pairwise(path.stops))
        return SeaPath.joined([SeaPath.joined([*map(lead, each.by_passage())]) for each in sections], stopping=True)

    def room(self, lonlat: np.ndarray, side: np.ndarray) -> np.ndarray:
        return tolls.room(self._heeded, lonlat, side) if self.heeded else np.ones(len(lonlat))

    def offences(self, lonlat: np.ndarray, exempt: np.ndarray) -> list[Offence]:
        return offences(self.layout, lonlat, exempt)

    def offending_m(self, lonlat: np.ndarray) -> float:
        """The metres of a line that a route check would warn of."""
        return float(np.diff(self._stretches(lonlat, "danger", "caution")).sum())

    def endangered(self, lonlat: np.ndarray) -> np.ndarray:
        """Whether a route check would find a danger on each leg."""
        return metres_by_leg(lonlat, self._stretches(lonlat, "danger")) > 0

    def _stretches(self, lonlat: np.ndarray, *levels: Level) -> np.ndarray:
        found = offences(self._heeded, lonlat, np.zeros(len(lonlat) - 1, bool))
        return united(
            np.vstack([np.zeros((0, 2)), *(each.stretches for each in found if each.conduct.level in levels)])
        )

    def dues(self, lonlat: np.ndarray) -> tolls.Dues:
        """Of each leg of a line."""
        return tolls.dues(self._heeded, lonlat[:-1], lonlat[1:])

    def cost_m(self, path: SeaPath) -> float:
        """To rank paths by."""
        return path.length_m + float(self.dues(path.lonlat).toll_m.sum())


@cache
def _builtin() -> Layout:
    return Layout.of(builtin_parts())
