"""A voyage as the solver's problem: a cost, constraints and seeds, all in one plane."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bers.errors import InputError
from bers.geodesy import densify, distances_along
from bers.grid import Grid
from bers.hazards import Hazards
from bers.hazards.field import Hazard, hazard_field
from bers.hazards.margin import margin_field
from bers.pricing.money import Tariff
from bers.routing.constraints import SeaConstraints
from bers.routing.corridor import Corridor
from bers.routing.custom import traceable
from bers.routing.model import UNLIMITED_KW, Ratings, ShipModel, WeatherGrids
from bers.routing.orders import Orders
from bers.routing.plane import Plane
from bers.routing.presets import settings_for
from bers.routing.timing import Timing, merit
from bers.sea import Sea
from bers.solver.trajectory import Trajectory
from bers.track import Track
from bers.weather import Weather
from bers.weather.supply import Outlook, WeatherSupply

BERTH = 0.7  # kept from moving areas, in spacings of the solver's samples; half of one can be cut off a corner
LONGEST_DELAY = 2.0  # times the expected duration, for which moving areas are laid out when the arrival is free


@dataclass(frozen=True)
class Formulation:
    model: ShipModel  # on the host, in float64, and with no shore: there the exact chart is asked
    constraints: SeaConstraints
    seeds: list[Trajectory]  # the sea paths, the shortest first
    timing: Timing
    featureless: bool  # every mile costs the same, so that nothing can beat a sea path at a steady speed

    def penalty(self, path: Trajectory) -> float:
        """What it pays for breaking soft limits."""
        return merit(self.model, path) - merit(_lax(self.model), path)

    def path_along(self, lonlat: np.ndarray, timing: Track | None = None) -> Trajectory:
        """A line made to pass through the voyage's stops, at the pace of `timing` if that has times."""
        seed = self.seeds[0]
        path = Trajectory.through(self.constraints.plane.to_xy(lonlat, seed.xy[0, 0]), seed.xy[seed.stops])
        if not timing or timing.times is None:
            return path
        along = distances_along(timing.lonlat)
        clock = (timing.times - timing.times[0]) / (timing.times[-1] - timing.times[0])
        return path.with_times(np.r_[0, np.interp(path.t, along / along[-1], clock)[1:-1], 1])


def formulate(orders: Orders, sea: Sea, corridor: Corridor, outlook: Outlook, seconds: float) -> Formulation:
    """For a voyage that takes exactly `seconds` if its arrival is fixed, and roughly that otherwise."""
    voyage, weather = orders.voyage, outlook.weather
    plane = Plane.around(densify(corridor.shortest.lonlat, 100e3)[0], seconds)
    constraints = SeaConstraints(sea, plane, corridor.box, corridor.sea_paths, voyage.depart)
    first = constraints.seed(corridor.shortest)
    seeds = [first, *(constraints.seed(path, first.xy[0, 0]) for path in corridor.sea_paths[1:])]
    model = replace(
        _in_open_water(orders, plane, outlook.members, corridor.shortest.length_m / seconds),
        rules=sea.rules_field(corridor.box, voyage.depart, outlook.seconds),
        hazards=_hazard_fields(orders, sea, corridor, outlook, seconds),
    )
    model = model.rated(usual_rate=_usual_rate(model, first))
    featureless = not any((weather.wind, weather.waves, weather.current, model.rules, model.hazards, orders.own_cost))
    return Formulation(model, constraints, seeds, Timing(model, constraints, orders.limits), featureless)


def foreseen_model(orders: Orders, supply: WeatherSupply) -> ShipModel | None:
    """One that takes the same kernels as the voyage's will, before any chart or weather is read; None if it depends."""
    voyage, held = orders.voyage, supply.sources[0].quantities
    zoned = voyage.avoid or voyage.cyclone or voyage.prices.low_sulphur_fuel_per_t
    iced = held & {"ice", "ice_thickness"} and "ice" not in voyage.ignore
    if zoned or iced or not held or voyage.ensemble == "mean" or orders.own_cost:
        return None
    current, period = _calm(2) if "current_u" in held else None, _calm(1) if "period" in held else None
    model = _in_open_water(
        orders, Plane(0.0, 0.0, 1.0, 1.0), [Weather(voyage.depart, current=current, period=period)], 1.0
    )
    return replace(model, hazards=(_no_hazard(),) if voyage.margin_hours else ())


def _in_open_water(orders: Orders, plane: Plane, members: Sequence[Weather], mean_speed_mps: float) -> ShipModel:
    voyage = orders.voyage
    return ShipModel(
        plane,
        orders.vessel.model,
        tuple(_grids(each, orders.vessel.uses_period) for each in members),
        shore=_calm(1),
        rules=None,
        ratings=_ratings(orders, mean_speed_mps),
        dangerous_seas=None if "seakeeping" in voyage.ignore else orders.vessel.dangerous_seas,
        tariff=Tariff.of(voyage, orders.vessel),
        fixed_arrival=voyage.objective == "energy",
        power_bound=voyage.objective == "time" and orders.set_power_kw < UNLIMITED_KW,
        cubic=orders.cubic,
        cost=traceable(orders.cost) if orders.cost else None,
        penalties=tuple(map(traceable, orders.penalties)),
    )


def _hazard_fields(orders: Orders, sea: Sea, corridor: Corridor, outlook: Outlook, seconds: float) -> tuple[Grid, ...]:
    """The margin's field, on the weather's nodes, and that of the moving areas, on nodes around them; each if any."""
    voyage, length_m = orders.voyage, corridor.shortest.length_m
    hazards = Hazards.of(voyage, orders.limits, sea, outlook.weather)
    areas: list[Hazard] = [*hazards.moving]
    if voyage.objective == "energy":  # a ship at a set speed could only wait for a zone to open by weaving about
        areas += hazards.closures
    settings = settings_for(voyage.solver, seconds / 3600)
    berth_m = orders.berth * BERTH * length_m / (settings.samples * (settings.legs or 1))
    horizon_s = seconds if voyage.objective == "energy" else LONGEST_DELAY * seconds
    margin = margin_field(outlook.members, orders.limits, voyage.margin_hours * 3600)
    if margin is None and voyage.margin_hours and voyage.weather:
        margin = _no_hazard()  # so that fair weather and foul take the same kernels
    fields = margin, hazard_field(areas, corridor.box, horizon_s, length_m, berth_m)
    return tuple(field for field in fields if field is not None)


def _ratings(orders: Orders, mean_speed_mps: float) -> Ratings:
    return Ratings(
        wind_mps=orders.limits.wind_mps or np.inf,
        hs_m=orders.limits.hs_m or np.inf,
        speed_mps=orders.set_speed_mps,
        power_kw=min(orders.set_power_kw, UNLIMITED_KW),
        usual_rate=1.0,
        usual_power_kw=max(float(orders.calm_power_kw(np.array(mean_speed_mps))), 1.0),
    )


def _usual_rate(model: ShipModel, shortest: Trajectory) -> float:
    """The size of the cost, so that penalties and tolerances mean the same for every ship and unit."""
    if not (model.cost or model.penalties):
        return float(model.tariff.per_hour(model.ratings.usual_power_kw)) if model.tariff else 1.0
    lax = _lax(model)
    if not np.isfinite(merit(lax, shortest)):
        raise InputError("The cost is not finite on the shortest route. Make it a number for every state.")
    return abs(merit(replace(lax, penalties=()), shortest)) or 1.0


def _lax(model: ShipModel) -> ShipModel:
    """With no limits and no hazards."""
    return replace(model, dangerous_seas=None, hazards=()).rated(wind_mps=1e9, hs_m=1e9, speed_mps=1e9, power_kw=1e18)


def _grids(weather: Weather, with_period: bool) -> WeatherGrids:
    period = weather.period if with_period else None
    return WeatherGrids(weather.wind or _calm(2), weather.waves or _calm(3), weather.current, period)


def _no_hazard() -> Grid:
    return Grid.of(np.full((1, 1, 1, 1), -1.0), (0, 0, 0), (1, 1, 1))


def _calm(channels: int) -> Grid:
    return Grid.zeros((1, 1, 1), channels, (0, 0, 0), (1, 1, 1))
