"""The pipelines: a voyage to its best route, and a given track to its price."""

import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from bers.checks import Check
from bers.geodesy import Box, densify
from bers.hazards import read_cyclones
from bers.inputs.tracks import read_track
from bers.progress import Progress, silent
from bers.results import Route
from bers.routing import given_track
from bers.routing.avoidance import optimise_clear_of_hazards
from bers.routing.corridor import find_corridor
from bers.routing.custom import Cost
from bers.routing.dense_track import thinned
from bers.routing.first_run import compiling_meanwhile, start_kernels
from bers.routing.orders import Orders
from bers.routing.route_check import check_route
from bers.routing.selection import outlook_for, price_alternatives, price_stages, select
from bers.sea import open_sea
from bers.solver.clock import compile_clock
from bers.voyage import Voyage, as_voyage
from bers.weather.supply import WeatherSupply

MAP_MARGIN_M = 150e3  # of weather around a given track


def route(
    voyage: Voyage | str | Path,
    progress: Progress = silent,
    *,
    cost: Cost | None = None,
    penalties: Cost | Iterable[Cost] = (),
    alternatives: bool = True,
) -> Route:
    """The route of least energy, or of least time, for a voyage or a voyage file.

    `cost` replaces the objective and `penalties` add to it. Each takes a `State` and returns a cost per hour.
    Without `alternatives`, the route is the same, and comes sooner.
    """
    started, notes = time.perf_counter(), list[str]()
    voyage = as_voyage(voyage)
    penalties = (penalties,) if callable(penalties) else tuple(penalties)
    orders = replace(Orders.of(voyage), cost=cost, penalties=penalties, alternatives=alternatives)
    progress(0.01, "Opening the weather")
    supply = WeatherSupply.open(voyage, orders.vessel.uses_period)
    progress(0.03, "Reading the coastline (slow only the first time)")
    with compiling_meanwhile(orders, supply):
        sea = open_sea(voyage, orders.vessel, supply.coverage)
        orders.require_plannable()
        read_cyclones(voyage)  # to refuse a bad file at once
        if voyage.start_from is not None:
            orders = replace(orders, start=read_track(voyage.start_from, warn=notes.append))
        progress(0.06, "Finding sea paths")
        corridor = find_corridor(sea, voyage.stops, supply.coverage, close=orders.uniform and not alternatives)

    if voyage.weather:
        progress(0.1, "Loading the weather")
    with ThreadPoolExecutor(1) as reader:
        loading = reader.submit(supply.load, corridor.box, orders.expected_seconds(corridor.shortest.length_m))
        if voyage.weather:  # JAX is slow to import, so bad input is refused first, and the weather is read meanwhile
            start_kernels(orders, supply)
            sea.prepare(corridor.shortest)
    outlook = loading.result()
    orders.require_wind(outlook.weather)
    loaded = time.perf_counter()
    compile_clock().take()
    plan = optimise_clear_of_hazards(orders, sea, corridor, outlook, progress)
    solved, compiling = time.perf_counter(), compile_clock().take()

    progress(0.96, "Checking the route against the coastline")
    outlook, held = outlook_for(plan, orders, outlook)
    stages = price_stages(plan, orders, sea, outlook)
    priced = select(stages, orders, sea, outlook)
    details = {
        "device": plan.device,
        "seconds": _rounded(load=loaded - started, compile=compiling, solve=solved - loaded - compiling),
        "residual": plan.residual,
        "stages": {name: {key: each.totals[key] for key in ("energy_mwh", "hours")} for name, each in stages.items()},
    }
    earlier = [
        *corridor.checks,
        *(Check("track", "caution", note) for note in notes),
        *(Check("solver", "caution", warning) for warning in (*plan.warnings, *held)),
    ]
    return Route(
        voyage,
        orders.vessel,
        priced,
        stages.get("baseline"),
        check_route(priced, orders, sea, outlook.weather, earlier),
        details,
        outlook.weather,
        sea,
        stages=stages,
        alternatives=price_alternatives(plan, orders, sea, outlook),
    )


def score(
    track: Any,
    progress: Progress = silent,
    *,
    date_order: str | None = None,
    ship: str | int | None = None,
    **fields: Any,
) -> Route:
    """The price of an existing track. `fields` are those of a `Voyage`, whose ends the track supplies.

    A result, or its folder, is priced with its own vessel, charts and weather, but for what `fields` change.
    `date_order` (dmy, mdy or ymd) and `ship` (an MMSI, IMO number or name) settle what a table leaves open.
    """
    started, notes = time.perf_counter(), list[str]()
    fields = given_track.with_own_setting(track, fields)
    line = read_track(track, notes.append, date_order, ship)
    voyage = given_track.voyage_along(line, fields, notes)
    notes += given_track.overruled_times(line, voyage, fields)
    orders, line = Orders.of(voyage), given_track.on_schedule(line, voyage, fields)
    line, thinning = thinned(line)
    progress(0.01, "Opening the weather")
    supply = WeatherSupply.open(voyage, orders.vessel.uses_period)
    progress(0.03, "Reading the coastline (slow only the first time)")
    sea = open_sea(voyage, orders.vessel)
    points, seconds = densify(line.lonlat, 25e3)[0], (voyage.hours or 0) * 3600
    supply.require(points, seconds)
    weather = supply.load(Box.around(points, MAP_MARGIN_M), seconds).weather
    loaded = time.perf_counter()
    progress(0.8, "Pricing the track")
    priced = orders.price(line, weather, sea)
    details = {
        "device": "cpu",
        "seconds": _rounded(load=loaded - started, compile=0, solve=time.perf_counter() - loaded),
    }
    of_track = [*(Check("track", "caution", note) for note in notes), *thinning]
    check = check_route(priced, orders, sea, weather, of_track, given=True)
    return Route(voyage, orders.vessel, priced, None, check, details, weather, sea)


def _rounded(**seconds: float) -> dict[str, float]:
    return {name: round(max(value, 0), 3) for name, value in seconds.items()}
