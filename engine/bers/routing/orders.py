"""What is asked for: the voyage, the ship that sails it, and any cost of the caller's own."""

from dataclasses import dataclass, replace

import numpy as np

from bers.errors import InputError
from bers.geodesy import KNOT
from bers.pricing.money import bill_for
from bers.pricing.price import PricedTrack, price
from bers.routing.custom import Cost
from bers.sea import Sea
from bers.track import Track
from bers.vessel import Vessel
from bers.vessel.conditions import Conditions
from bers.voyage import Limits, Voyage
from bers.weather import Weather

SAILING_GUESS_MPS = 2.5  # only sizes the first load of weather; more is loaded if the boat proves slower
SPARE_WEATHER = 1.5  # times the expected duration is loaded when the arrival is free


@dataclass(frozen=True)
class Orders:
    voyage: Voyage
    vessel: Vessel
    limits: Limits  # the voyage's, over the vessel's
    cost: Cost | None = None  # replaces the objective
    penalties: tuple[Cost, ...] = ()  # add to it
    start: Track | None = None  # to refine, with no search
    alternatives: bool = True  # whether runners-up are wanted
    berth: float = 1.0  # how many times the usual distance the solver keeps from moving hazards

    @classmethod
    def of(cls, voyage: Voyage) -> "Orders":
        vessel = Vessel.load(voyage.vessel)
        if voyage.prices.any_given and voyage.prices.fuel_per_t is None and not vessel.sailing:
            raise InputError("A cost needs the price of fuel. Give prices.fuel_per_t too.", "prices.fuel_per_t")
        return cls(voyage, vessel, voyage.limits.over(vessel.limits))

    @property
    def own_cost(self) -> bool:
        return bool(self.cost or self.penalties)

    @property
    def uniform(self) -> bool:
        """Whether every mile of open water is sure to cost the same."""
        voyage = self.voyage
        varied = voyage.weather, voyage.avoid, voyage.cyclone, voyage.prices.low_sulphur_fuel_per_t, self.own_cost
        return not any(varied)

    @property
    def cubic(self) -> bool:
        return self.voyage.solver.interpolation == "tricubic"

    @property
    def top_speed_mps(self) -> float:
        return (self.limits.speed_kn or np.inf) * KNOT

    @property
    def set_speed_mps(self) -> float:
        """The most that the ship makes through the water on this voyage."""
        return min(self.top_speed_mps, (self.voyage.speed_kn or np.inf) * KNOT)

    @property
    def set_power_kw(self) -> float:
        """The most that its engine gives on this voyage."""
        return min(self.limits.power_kw or np.inf, self.voyage.power_kw or np.inf)

    def calm_power_kw(self, speed_mps: np.ndarray) -> np.ndarray:
        if self.vessel.sailing:
            return np.zeros_like(speed_mps)
        return self.vessel.power_kw(Conditions(*np.broadcast_arrays(speed_mps, 0.0, 0.0, 0.0, 1.0)))

    def calm_seconds(self, metres: float) -> float:
        """How long a distance takes at the set speed or power, with no weather."""
        speed = self.set_speed_mps
        if self.vessel.sailing:
            speed = min(speed, SAILING_GUESS_MPS)
        elif np.isfinite(self.set_power_kw):
            speeds = np.linspace(0.02, 1, 50) * speed
            speed = float(np.interp(self.set_power_kw, np.maximum.accumulate(self.calm_power_kw(speeds)), speeds))
        return metres / speed

    def expected_seconds(self, metres: float) -> float:
        """How much weather to load before solving."""
        return self.voyage.hours * 3600 if self.voyage.hours else SPARE_WEATHER * self.calm_seconds(metres)

    def price(self, track: Track, weather: Weather, sea: Sea) -> PricedTrack:
        priced = price(track, weather, self.vessel, self.limits, sea, self.cubic)
        if not self.voyage.prices.any_given:
            return priced
        return replace(priced, bill=bill_for(track, priced.legs, self.voyage.prices, sea.zones))

    def require_plannable(self) -> None:
        voyage, limits = self.voyage, self.limits
        if self.vessel.sailing and (voyage.hours or voyage.speed_kn or voyage.power_kw):
            raise InputError(
                f"{self.vessel.name} sails at the speed that the wind gives, and is routed for least time. "
                "Give a departure only, with no arrival, hours, speed or power.",
                "vessel",
            )
        for name, unit in (("speed_kn", "kn"), ("power_kw", "kW")):
            asked, limit = getattr(voyage, name), getattr(limits, name)
            if asked and limit and asked > limit:
                raise InputError(
                    f"{asked:g} {unit} is over the limit of {limit:.4g} {unit}. Lower it, or raise the limit.", name
                )

    def require_wind(self, weather: Weather) -> None:
        if self.vessel.sailing and not weather.wind:
            raise InputError(
                f"{self.vessel.name} has no engine, so it needs wind. Give weather with 10 m wind.", "weather"
            )
