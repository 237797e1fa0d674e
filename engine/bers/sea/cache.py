"""Charts and sea paths kept on disk and in memory, under a key made from what they were built of."""

import hashlib
import os
from collections.abc import Callable, Hashable
from contextlib import suppress
from glob import glob
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np
import shapely

from bers.disk_cache import fetch, keep, path_for, recall
from bers.sea.geometry.chart import Chart

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

CHARTS_ON_DISK = 24

T = TypeVar("T")


class Recent(dict[Hashable, Any]):
    """The last few things made."""

    def __init__(self, size: int) -> None:
        self.size = size

    def obtain(self, key: Hashable, make: Callable[[], T]) -> T:
        while key not in self and len(self) >= self.size:
            del self[next(iter(self))]  # first, so that its memory serves the next
        found = self[key] = self.pop(key) if key in self else make()
        return cast(T, found)


def fingerprint(source: object) -> str:
    """A file by the size and time of itself and its sidecars; a data frame by its content."""
    if isinstance(source, str | os.PathLike):
        path = Path(str(source).partition("|")[0]).expanduser().resolve()
        if path.is_dir():
            files = list(path.rglob("*"))
        elif path.is_file():
            # SQLite touches its -shm file, and makes an empty -wal, merely to read.
            files = [f for f in path.parent.iterdir() if f.name.startswith(f"{path.stem}.") and f.suffix[-4:] != "-shm"]
        else:
            files = [Path(match) for match in glob(str(path), recursive=True)]
        stats = [
            (str(file), stat) for file in sorted([path, *files]) if file.is_file() and (stat := file.stat()).st_size
        ]
        content = repr([str(source), *((name, stat.st_size, stat.st_mtime_ns) for name, stat in stats)]).encode()
    elif hasattr(source, "geometry"):
        layer = cast("GeoDataFrame", source)
        shapes = shapely.to_wkb(layer.geometry.to_numpy())
        table = layer.drop(columns=layer.geometry.name).to_csv() if hasattr(layer, "columns") else ""
        content = b"".join(filter(None, shapes)) + f"{layer.crs}{table}".encode()
    else:
        content = os.urandom(16)  # nothing to know it by, so it never matches
    return hashlib.sha256(content).hexdigest()


def digest(*shapes: shapely.Geometry) -> str:
    return hashlib.sha256(b"".join(map(shapely.to_wkb, shapes))).hexdigest()


def fetch_chart(key: Hashable, folder: str = "charts") -> Chart | None:
    with suppress(shapely.GEOSException):
        return fetch(path_for(folder, key, ".npz"), Chart.load)
    return None


def keep_chart(key: Hashable, chart: Chart, folder: str = "charts") -> Chart:
    keep(path_for(folder, key, ".npz"), chart.save, CHARTS_ON_DISK)
    return chart


def kept_chart(key: Hashable, make: Callable[[], Chart], folder: str = "charts") -> Chart:
    return fetch_chart(key, folder) or keep_chart(key, make(), folder)


def kept_arrays(key: Hashable, make: Callable[[], dict[str, np.ndarray]], folder: str) -> dict[str, np.ndarray]:
    def load(path: Path) -> dict[str, np.ndarray]:
        with open(path, "rb") as file, np.load(file, allow_pickle=False) as arrays:
            return dict(arrays)

    path = path_for(folder, key, ".npz")
    if (found := fetch(path, load)) is not None:
        return found
    made: dict[str, Any] = make()
    keep(path, lambda file: np.savez(file, **made), CHARTS_ON_DISK)
    return made


class Answers:
    """Questions about one subject, whose answers are recalled from memory before the disk."""

    def __init__(self, subject: object) -> None:
        self._subject, self._recent = subject, Recent(16)

    def recall(self, question: object, find: Callable[[], T]) -> T:
        return self._recent.obtain(repr(question), lambda: recall((self._subject, question), find))
