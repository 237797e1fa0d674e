"""routes.gpkg: every route of a study in one layer."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import DTypeLike

from bers.files import atomic
from bers.geodesy import densify
from bers.results.formats.gpkg import write_layers
from bers.results.layers import FORMAT_VERSION, Layer, split_at_180
from bers.study.runs.folder import Row
from bers.study.runs.saved_run import SavedRun

_STEP_M = 40_000.0  # coarser than a single result's, since there are thousands
_FIGURES = "hours", "distance_nm", "energy_mwh", "fuel_t", "co2_t", "max_wind_mps", "max_hs_m", "hours_over_limits"
_TYPES: dict[str, DTypeLike] = {
    **dict.fromkeys(("depart_utc", "arrive_utc"), "datetime64[ms]"),
    **dict.fromkeys((*_FIGURES, "saving_pct"), float),
    "synthetic": bool,
    "notice": object,
    "format_version": np.int32,
}


def feature(saved: SavedRun, strategy: str) -> Row:
    """A strategy's line, with the fields that every study has."""
    figures, measure = saved.figures[strategy], "hours" if saved.summary["objective"] == "time" else "energy_mwh"
    base = saved.figures.get("baseline", {}).get(measure)
    return (
        {name: figures[name] for name in _FIGURES}
        | {name: figures[name].removesuffix("Z") for name in ("depart_utc", "arrive_utc")}
        | {name: saved.summary[name] for name in ("synthetic", "notice")}
        | {
            "saving_pct": round(100 * (1 - figures[measure] / base), 3) if base else None,
            "format_version": FORMAT_VERSION,
            "geometry": split_at_180(densify(saved.priced[strategy].track.lonlat, _STEP_M)[0]),
        }
    )


def write_routes(path: Path, features: list[Row], own_types: Mapping[str, DTypeLike]) -> None:
    """`own_types` are those of the study's own fields, which come first."""
    columns = {
        name: np.array([each[name] for each in features], kind) for name, kind in {**own_types, **_TYPES}.items()
    }
    layer = Layer(columns, np.array([each["geometry"] for each in features]))
    with atomic(path) as temporary:
        write_layers({"routes": layer}, temporary, features[0]["notice"])
        for ending in ("-wal", "-shm"):  # a reader's, which would corrupt the new file
            Path(f"{path}{ending}").unlink(missing_ok=True)
