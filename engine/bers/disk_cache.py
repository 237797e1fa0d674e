"""What takes a while to make, kept in files that are named by what it was made of."""

import hashlib
import json
import os
from collections.abc import Callable, Hashable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar
from zipfile import BadZipFile

from bers.errors import InputError
from bers.files import atomic, cache_dir
from bers.version import __version__

FORMAT_VERSION = 6  # raise it when reading or tiling changes what a source becomes
ANSWERS_ON_DISK = 1000

T = TypeVar("T")


def recall(question: object, find: Callable[[], T], folder: str = "sea-paths", most: int = ANSWERS_ON_DISK) -> T:
    """The JSON-safe answer that `find` gave to the same question, in any run of this version."""
    path = path_for(folder, (__version__, repr(question)), ".json")
    if (answer := fetch(path, lambda file: json.loads(file.read_bytes()))) is None:
        answer = find()
        keep(path, lambda file: file.write_text(json.dumps(answer)), most)
    return answer


def fetch(path: Path, load: Callable[[Path], T]) -> T | None:
    """What is cached, unless it is missing or damaged."""
    with suppress(OSError, ValueError, KeyError, EOFError, BadZipFile):
        found = load(path)
        with suppress(OSError):
            os.utime(path)
        return found
    return None


def keep(path: Path, save: Callable[[Path], object], most: int) -> None:
    """Add a file in place of the longest unused. A cache that cannot be written costs only time."""
    with suppress(OSError, InputError):
        with atomic(path) as temporary:
            save(temporary)
        names = [name for name in os.listdir(path.parent) if name.endswith(path.suffix)]
        if len(names) > most:  # a tenth go at once, since it takes a while to ask the age of each
            by_age = sorted((path.with_name(name) for name in names), key=lambda file: file.stat().st_mtime)
            for old in by_age[: len(names) - most + most // 10]:
                old.unlink()


def path_for(folder: str, key: Hashable, suffix: str) -> Path:
    return cache_dir(folder) / (hashlib.sha256(repr((FORMAT_VERSION, key)).encode()).hexdigest()[:32] + suffix)
