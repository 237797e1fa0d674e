"""The built-in straits, canals and port approaches, from the tables in this folder.

Their lines are model-labelled and approximate, good to a mile or two against GSHHG. They are for distance and time,
and are not the surveyed fairways. A table in `approaches` or in `canals.toml` has these keys:

    channel          latitude,longitude pairs through open water, from the sea inwards
    river            the same, on through what coastlines draw as land; its legs carry the table's name
    speed_kn         the limit on the river
    usual_draught_m  roughly the deepest ship that it takes, on the tide; a deeper one is cautioned
    draught_m        a limit, on a side entrance that deep ships pass by

Lines join where they have a position in common. A line that begins on no other begins at an entrance from the sea.
"""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from bers.geodesy import KNOT, NAUTICAL_MILE
from bers.sea.charts.passages import Passage
from bers.sea.charts.size_limits import SizeLimits
from bers.sea.charts.straits import Strait

CREDIT = "Straits, canals and port approaches: built-in lines and limits, approximate"
RIVER_SPEED_KN = 12.0  # usual under pilotage, and quick enough for most schedules
CHANNEL_HALF_WIDTH_M = 1_200.0  # kept clear of coarse shoals, for the routes that pass by an approach's entrance

_FOLDER = Path(__file__).parent


@cache
def straits() -> tuple[Strait, ...]:
    return tuple(
        Strait(
            name,
            row["title"],
            tuple(row.get("also", ())),
            _limits(row),
            _line(row["bar"]),
            _line(row["fairway"]),
            row["half_width_nm"] * NAUTICAL_MILE,
        )
        for name, row in _rows(_FOLDER / "straits.toml")
    )


@cache
def canals() -> tuple[Passage, ...]:
    """The ways through the land that any voyage may take."""
    return tuple(part for name, row in _rows(_FOLDER / "canals.toml") for part in _parts(name, row, through=True))


@cache
def approaches() -> tuple[Passage, ...]:
    """The ways in to ports."""
    rows = [row for path in sorted(_FOLDER.glob("approaches/*.toml")) for row in _rows(path)]
    return tuple(part for name, row in rows for part in _parts(name, row, through=False))


def closable() -> list[Passage | Strait]:
    """The canals, then the straits."""
    return [*(canal for canal in canals() if canal.title), *straits()]


def fairways() -> list[tuple[np.ndarray, float]]:
    """Lines that ships are known to sail, which coarse depths may not close, each with its half width in metres."""
    lines = [(strait.fairway, strait.half_width_m) for strait in straits() if strait.half_width_m]
    for passage in (*canals(), *approaches()):
        if passage.open_water or passage.isthmus:
            lines.append((passage.lonlat, CHANNEL_HALF_WIDTH_M))
    return lines


def _parts(name: str, row: dict[str, Any], through: bool) -> Iterator[Passage]:
    limits, usual_draught_m = _limits(row), row.get("usual_draught_m", np.inf)
    if "channel" in row:
        line = _line(row["channel"])
        yield Passage(name, line, limits=limits, through=False, serves_ports=True, open_water=True)
    if "river" in row:
        yield Passage(
            name,
            _line(row["river"]),
            row.get("speed_kn", RIVER_SPEED_KN) * KNOT,
            limits,
            through=through,
            serves_ports="isthmus" not in row,  # the ports at a canal's ends are on the sea
            isthmus=slice(*row["isthmus"]) if "isthmus" in row else None,
            usual_draught_m=usual_draught_m,
            title=row.get("title", ""),
            also=tuple(row.get("also", ())),
        )


def _rows(path: Path) -> list[tuple[str, dict[str, Any]]]:
    return list(tomllib.loads(path.read_text("utf-8")).items())


def _line(text: str) -> np.ndarray:
    """Rows of longitude and latitude."""
    return np.array(text.replace(",", " ").split(), float).reshape(-1, 2)[:, ::-1]


def _limits(row: dict[str, Any]) -> SizeLimits:
    return SizeLimits(
        row.get("draught_m", np.inf),
        row.get("length_m", np.inf),
        row.get("beam_m", np.inf),
        tuple(map(tuple, row.get("draught_by_beam", ()))),
        tuple(map(tuple, row.get("draught_by_length", ()))),
        row.get("tight", False),
        row.get("by_custom", False),
    )
