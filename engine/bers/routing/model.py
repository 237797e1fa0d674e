"""The cost of sailing a ship through weather, as the solver's model. NumPy can run it as well as JAX."""

from dataclasses import dataclass, field, replace
from functools import reduce
from operator import add
from typing import NamedTuple

from bers.arrays import Array, Real, computed_once, namespace
from bers.grid import Grid
from bers.pricing.money import Tariff
from bers.routing.custom import Cost, State
from bers.routing.plane import Plane
from bers.solver.drift import speed_over_ground
from bers.solver.roots import speed_at_power
from bers.solver.smoothing import Smoothing, hinge, over_limit
from bers.vessel.conditions import Channels, Conditions, encounter
from bers.vessel.models import VesselModel
from bers.vessel.polar import SailingBoat
from bers.vessel.seakeeping import DangerousSeas

# Penalties are multiples of the usual cost rate, per unit of relative excess.
WEATHER_WEIGHT, HARD_LIMIT_WEIGHT = 300.0, 30.0
SEAKEEPING_WEIGHT = 100.0  # more keeps further from dangerous seas, at a higher cost in fuel
SHY = 0.999  # of a weather limit: a route that grazes it is pressed a little way into the penalty
UNLIMITED_KW = 1e9
# Of the search for the speed at a set power, each of which prices the ship once. Six come within about 1e-5.
ROUGH_STEPS, FINE_STEPS = 3, 6
STILL = (0.0, 0.0)
STATIC = {"static": True}  # a field whose every value has kernels of its own


class WeatherGrids(NamedTuple):
    wind: Grid
    waves: Grid
    current: Grid | None
    period: Grid | None = None  # of the waves; only for a ship that responds to it


class Ratings(NamedTuple):
    """The limits that the ship is held to, and the sizes that make the cost about 1."""

    wind_mps: Real  # soft limits
    hs_m: Real
    speed_mps: Real  # hard limits; for least time, what the ship sails at
    power_kw: Real
    usual_rate: Real  # in the cost's own units per hour
    usual_power_kw: Real


def _width(smoothing: Smoothing) -> Real:
    """How far under a limit, as a share of it, its penalty sets in."""
    return 0.002 + 0.03 * smoothing.blur


def _steeply(excess: Array) -> Array:
    """The penalty w (exp(2 excess) − 1) / 2, capped to stay well within float32: one bad hour outweighs many mild."""
    xp = namespace(excess)
    return WEATHER_WEIGHT * (xp.exp(2 * xp.minimum(excess, 3)) - 1) / 2


@dataclass(frozen=True)
class ShipModel:
    plane: Plane
    ship: VesselModel
    members: tuple[WeatherGrids, ...]  # the cost is their mean
    shore: Grid
    rules: Grid | None  # slowness and price, in zones
    ratings: Ratings
    dangerous_seas: DangerousSeas | None = None  # to steer clear of
    tariff: Tariff | None = None  # for energy or money; without one, time is minimised
    hazards: tuple[Grid, ...] = ()  # positive where the ship must not be, in the units of a limit's relative excess
    fixed_arrival: bool = field(default=True, metadata=STATIC)
    power_bound: bool = field(default=False, metadata=STATIC)  # `pace` must find the speed that the power allows
    cubic: bool = field(default=False, metadata=STATIC)
    cost: Cost | None = field(default=None, metadata=STATIC)
    penalties: tuple[Cost, ...] = field(default=(), metadata=STATIC)

    @property
    def sailing(self) -> bool:
        return isinstance(self.ship, SailingBoat)

    def rated(self, **changes: float) -> "ShipModel":
        return replace(self, ratings=self.ratings._replace(**changes))

    def rate(self, x: Array, y: Array, t: Array, vx: Array, vy: Array, smoothing: Smoothing) -> Array:
        xp = namespace(x, y, t, vx, vy)
        where, (east, north) = self._where(x, y, t), self._velocity(y, vx, vy)
        slowness, price = self.rules.sample(*where) if self.rules else (0.0, 1.0)
        rates = [self._member_rate(member, where, east, north, price, smoothing) for member in self.members]
        total = reduce(add, rates) / len(rates)
        if self.rules and self.fixed_arrival:
            speeding = over_limit(slowness * xp.sqrt(east**2 + north**2 + 1e-9), 0.1)
            total = total + (smoothing.land_weight > 0) * HARD_LIMIT_WEIGHT * speeding
        if self.hazards:
            inside = [hinge(grid.sample(*where)[0] + (1 - SHY), _width(smoothing)) for grid in self.hazards]
            # A mile then costs least at the mean speed, which is 1: where ice cannot be avoided, haste does not pay.
            total = total + _steeply(reduce(add, inside)) * (1 + vx**2 + vy**2) / 2
        return total

    def pace(self, x: Array, y: Array, t: Array, east: Array, north: Array, smoothing: Smoothing) -> Array:
        xp = namespace(x, y, t, east, north)
        where, (east, north) = self._where(x, y, t), self._velocity(y, east, north)
        nominal = xp.sqrt(east**2 + north**2)  # m/s at one unit of length per unit of time
        slowness = sum(
            1 / self._headway(east / nominal, north / nominal, *self._weather(member, where)) for member in self.members
        ) / len(self.members)
        if self.rules:
            slowness = xp.maximum(slowness, (smoothing.land_weight > 0) * self.rules.sample(*where)[0])
        return nominal * slowness

    def _where(self, x: Array, y: Array, t: Array) -> tuple[Array, Array, Array]:
        lon, lat = self.plane.place(x, y)
        return computed_once((t * self.plane.seconds, lat, lon))

    def _velocity(self, y: Array, vx: Array, vy: Array) -> tuple[Array, Array]:
        east, north = self.plane.metres(y)
        return vx * east / self.plane.seconds, vy * north / self.plane.seconds

    def _weather(self, member: WeatherGrids, where: tuple[Array, Array, Array]) -> tuple:
        """Wind, waves, current and period, as `encounter` takes them."""
        vectors = (member.wind, member.waves, member.current)
        period = member.period.sample(*where, self.cubic)[0] if member.period else None
        return *(grid.sample(*where, self.cubic) if grid else STILL for grid in vectors), period

    def _member_rate(
        self, member: WeatherGrids, where: tuple, east: Array, north: Array, price: Real, smoothing: Smoothing
    ) -> Array:
        xp, limit = namespace(east, *where), self.ratings
        wind, waves, current, period = self._weather(member, where)
        met = computed_once(encounter(east, north, wind, waves, current, period))
        wind_speed = xp.sqrt(wind[0] ** 2 + wind[1] ** 2 + 1e-6)
        power = 0 * met.speed if isinstance(self.ship, SailingBoat) else computed_once(self.ship.power_kw(met))
        # max(0, power), as a hyperbola: its curvature warns Newton of the kink from either side.
        burnt = (power + xp.sqrt(power**2 + (0.2 * smoothing.blur * limit.usual_power_kw) ** 2)) / 2

        width = _width(smoothing)
        excess = hinge(wind_speed / limit.wind_mps - SHY, width) + hinge(met.hs / limit.hs_m - SHY, width)
        penalty = _steeply(excess)
        if self.fixed_arrival:
            excess = hinge(met.speed / limit.speed_mps - 1, width) + hinge(power / limit.power_kw - 1, width)
            penalty = penalty + HARD_LIMIT_WEIGHT * excess
        if self.dangerous_seas:
            penalty = penalty + SEAKEEPING_WEIGHT * self.dangerous_seas.depth(met, 0.015 + 0.05 * smoothing.blur)

        seconds, lat, lon = where
        place = lat, lon - 360 * xp.round(lon / 360), seconds / 3600
        weather = wind_speed, met.wind_ahead, met.wind_abeam, met.hs, met.wave_cos
        state = State._make([*place, east, north, met.speed, *weather, burnt])
        return (
            self._objective(state, price) + sum(extra(state) for extra in self.penalties)
        ) / limit.usual_rate + penalty

    def _objective(self, state: State, price: Real) -> Real:
        """What is minimised, per hour, where zones multiply the price of fuel by `price`."""
        if self.cost:
            return self.cost(state) * price
        return self.tariff.per_hour(state.power_kw, price) if self.tariff else price

    def _headway(
        self, east: Array, north: Array, wind: Channels, waves: Channels, current: Channels, period: Array | None
    ) -> Real:
        """Speed over the ground along a unit direction, at the set speed or power, or under sail."""
        xp, ground = namespace(east, *wind), self.ratings.speed_mps
        # The heading depends on the speed only through the current, and weakly.
        twice = current is not STILL and (self.sailing or self.power_bound)
        for steps in (ROUGH_STEPS, FINE_STEPS) if twice else (FINE_STEPS,):
            met, speed = encounter(ground * east, ground * north, wind, waves, current, period), self.ratings.speed_mps
            if isinstance(self.ship, SailingBoat):
                speed = xp.minimum(self.ship.speed(met.wind_ahead, met.wind_abeam), speed)
            elif self.power_bound:
                speed = self._speed_at_power(met, steps)
            ground = speed if current is STILL else speed_over_ground(speed, east, north, *current)
        return ground

    def _speed_at_power(self, met: Conditions, steps: int) -> Array:
        def power_at(speed: Real) -> Real:
            assert not isinstance(self.ship, SailingBoat)
            return self.ship.power_kw(met._replace(speed=speed))

        return speed_at_power(power_at, self.ratings.power_kw, self.ratings.speed_mps, steps)
