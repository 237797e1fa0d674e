"""Routing a voyage that is not yet final, for the sake of the imports, charts and kernels that its real run will need.

Which kernels those are follows from the vessel, the aim, the options and the quantities in the weather, but not from
its values, nor from places or times. So whatever the form still lacks is made up, and the route is thrown away.
"""

import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np

from bers import plan
from bers.errors import BersError
from bers.files import cache_dir
from bers.progress import Progress
from bers.vessel import Vessel
from bers.voyage import Voyage
from bers.weather.handles import reading
from bers.weather.source import open_weather
from bers.weather.synthetic import START, write_sample
from bers.weather.writing import write_netcdf
from bers_protocol import Fields

SHAPES_THE_KERNELS = ("vessel", "speed_kn", "power_kw", "limits", "prices", "ignore", "margin_hours", "solver")
OPEN_SEA = {"origin": (45.0, -14.0), "destination": (45.0, -16.0), "depart": START}
OPEN_SEA_HOURS = 20  # about 4 kn, which any ship makes
BREEZE = {"u10": 0.0, "v10": 6.0, "swh": 1.0, "mwd": 180.0}
# These add to the kernels only where the files hold them. Every download has a period, and few have a current.
BY_QUANTITY = {"period": {"pp1d": 8.0}, "current_u": {"uo": 0.1, "vo": 0.0}}


def rehearse(fields: Fields, progress: Progress) -> None:
    """The fields may be incomplete or wrong. With none at all, the sample is rehearsed too."""
    if not fields.get("weather"):
        with suppress(BersError):
            plan.route(Voyage(**fields), progress)  # it may be run as it is, on a calm sea
    with tempfile.TemporaryDirectory() as folder:
        for voyage in _ever_less_alike(fields, Path(folder, "breeze.nc")):
            with suppress(BersError):  # the real run reports it
                plan.route(Voyage(**voyage), progress)
                break
    if not fields:
        plan.route(Voyage(**write_sample(cache_dir("sample"))), progress)


def _ever_less_alike(fields: Fields, breeze: Path) -> Iterator[Fields]:
    if fields.get("weather"):
        yield fields
    quantities = _quantities(fields.get("weather"))
    with suppress(BersError):
        calm: Fields = fields | {"weather": ()}
        voyage = Voyage(**calm)
        yield fields | _in_a_breeze(breeze, voyage.depart.timestamp(), quantities)
    kept = {name: fields[name] for name in SHAPES_THE_KERNELS if name in fields}
    with suppress(BersError):
        sailing = Vessel.load(kept.get("vessel", "reference")).sailing
        if not (sailing or kept.get("speed_kn") or kept.get("power_kw")):
            kept["hours"] = OPEN_SEA_HOURS
        yield kept | OPEN_SEA | _in_a_breeze(breeze.with_stem("open-sea"), START.timestamp(), quantities)


def _quantities(weather: object) -> set[str]:
    """Those of the files, even if they are for other waters or days."""
    with suppress(BersError):
        if weather:
            return open_weather(weather).quantities
    return {"period"}


def _in_a_breeze(path: Path, depart_s: float, quantities: set[str]) -> Fields:
    """The fields that put a voyage in steady weather, the same all over the world."""
    values = dict(BREEZE)
    for quantity in quantities & BY_QUANTITY.keys():
        values |= BY_QUANTITY[quantity]
    axes = depart_s + np.array([0, 3600]), np.arange(-90.0, 91, 5), np.arange(-180.0, 180, 5)
    variables = {name: np.full([len(axis) for axis in axes], value) for name, value in values.items()}
    with reading():
        write_netcdf(path, "SYNTHETIC steady weather", "valid_time", *axes, variables)
    return {"weather": [str(path)], "hold_last_weather": True}
