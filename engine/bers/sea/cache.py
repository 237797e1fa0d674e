"""Charts and sea paths kept on disk and in memory, under a key made from what they were built of."""

import hashlib
import json
import os
from collections.abc import Callable, Hashable
from contextlib import suppress
from glob import glob
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast
from zipfile import BadZipFile

import numpy as np
import shapely

from bers.errors import InputError
from bers.files import atomic, cache_dir
from bers.sea.geometry.chart import Chart
from bers.version import __version__

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

FORMAT_VERSION = 6  # raise it when reading or tiling changes what a source becomes
CHARTS_ON_DISK, ANSWERS_ON_DISK = 24, 1000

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
    return _fetch(_path(folder, key, ".npz"), Chart.load)


def keep_chart(key: Hashable, chart: Chart, folder: str = "charts") -> Chart:
    _keep(_path(folder, key, ".npz"), chart.save, CHARTS_ON_DISK)
    return chart


def kept_chart(key: Hashable, make: Callable[[], Chart], folder: str = "charts") -> Chart:
    return fetch_chart(key, folder) or keep_chart(key, make(), folder)


def kept_arrays(key: Hashable, make: Callable[[], dict[str, np.ndarray]], folder: str) -> dict[str, np.ndarray]:
    def load(path: Path) -> dict[str, np.ndarray]:
        with open(path, "rb") as file, np.load(file, allow_pickle=False) as arrays:
            return dict(arrays)

    path = _path(folder, key, ".npz")
    if (found := _fetch(path, load)) is not None:
        return found
    made: dict[str, Any] = make()
    _keep(path, lambda file: np.savez(file, **made), CHARTS_ON_DISK)
    return made


def recall(question: object, find: Callable[[], T]) -> T:
    """The JSON-safe answer that `find` gave to the same question, in any run of this version."""
    path = _path("sea-paths", (__version__, repr(question)), ".json")
    if (answer := _fetch(path, lambda file: json.loads(file.read_bytes()))) is None:
        answer = find()
        _keep(path, lambda file: file.write_text(json.dumps(answer)), ANSWERS_ON_DISK)
    return answer


class Answers:
    """Questions about one subject, whose answers are recalled from memory before the disk."""

    def __init__(self, subject: object) -> None:
        self._subject, self._recent = subject, Recent(16)

    def recall(self, question: object, find: Callable[[], T]) -> T:
        return self._recent.obtain(repr(question), lambda: recall((self._subject, question), find))


def _fetch(path: Path, load: Callable[[Path], T]) -> T | None:
    """What is cached, unless it is missing or damaged."""
    with suppress(OSError, ValueError, KeyError, EOFError, BadZipFile, shapely.GEOSException):
        found = load(path)
        with suppress(OSError):
            os.utime(path)
        return found
    return None


def _keep(path: Path, save: Callable[[Path], object], most: int) -> None:
    """Add a file in place of the longest unused. A cache that cannot be written costs only time."""
    with suppress(OSError, InputError):
        with atomic(path) as temporary:
            save(temporary)
        names = [name for name in os.listdir(path.parent) if name.endswith(path.suffix)]
        if len(names) > most:  # a tenth go at once, since it takes a while to ask the age of each
            by_age = sorted((path.with_name(name) for name in names), key=lambda file: file.stat().st_mtime)
            for old in by_age[: len(names) - most + most // 10]:
                old.unlink()


def _path(folder: str, key: Hashable, suffix: str) -> Path:
    return cache_dir(folder) / (hashlib.sha256(repr((FORMAT_VERSION, key)).encode()).hexdigest()[:32] + suffix)
