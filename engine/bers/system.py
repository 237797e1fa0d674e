"""All that the engine does differently by platform. For Windows it is tested with stand-ins, and untried there."""

import ctypes
import io
import mmap
import os
import shlex
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from netCDF4 import Dataset

WINDOWS = sys.platform == "win32"
REPLACE_TRIES = 10  # a tenth of a second apart: long enough for a virus scanner, and short if a user holds the file
_READ_AHEAD_BYTES = 1 << 16
_SMALL_FILE_BYTES = 1 << 24


def make_streams_safe() -> None:
    """Windows writes redirected output in a code page that may lack ₂, or the letters of a port's name."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            redirected = WINDOWS and not stream.isatty() and "PYTHONIOENCODING" not in os.environ
            stream.reconfigure(encoding="utf-8" if redirected else None, errors="replace")


def claim_pipes() -> tuple[int, int]:
    """Standard input and output as descriptors of their own, so that nothing a library prints or reads touches them."""
    reading, writing = os.dup(0), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return reading, writing


def command_line(words: list[str]) -> str:
    """As it is typed into this system's shell."""
    if not WINDOWS:
        return shlex.join(words)
    from subprocess import list2cmdline

    return list2cmdline(words)


def replace(source: Path, target: Path) -> None:
    """Windows refuses while another program, such as a virus scanner, has either file open."""
    for _ in range(REPLACE_TRIES - 1 if WINDOWS else 0):
        with suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(0.1)
    return os.replace(source, target)


def open_netcdf(path: Path) -> "Dataset":
    import netCDF4

    if _netcdf_can_name(path):
        return netCDF4.Dataset(path)
    if path.stat().st_size >= _SMALL_FILE_BYTES:
        with path.open("rb") as file:  # a mapping costs no memory, and ends when the dataset is closed
            return netCDF4.Dataset("memory.nc", memory=mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
    memory = path.read_bytes()
    if memory.startswith(b"CDF"):  # the library reads past a classic header, and fails if the memory ends first
        memory += bytes(_READ_AHEAD_BYTES)
    return netCDF4.Dataset("memory.nc", memory=memory)


@contextmanager
def new_netcdf(path: Path) -> Iterator["Dataset"]:
    import netCDF4

    if _netcdf_can_name(path):
        with netCDF4.Dataset(path, "w") as dataset:
            yield dataset
        return
    dataset = netCDF4.Dataset("memory.nc", "w", memory=1)
    try:
        yield dataset
    finally:
        content = dataset.close()
    path.write_bytes(content)


def _netcdf_can_name(path: Path) -> bool:
    """On Windows, netCDF4 encodes a path as UTF-8 and netcdf-c decodes it as ANSI (Unidata/netcdf4-python#1482)."""
    return not WINDOWS or str(path.absolute()).isascii()


def give_back_memory() -> None:
    """glibc keeps what one thread has freed, even while another asks the system for more."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
