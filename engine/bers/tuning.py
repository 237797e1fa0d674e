"""Settings of the whole process, which suit a command that runs once. A library may not make them for its caller."""

import atexit
import ctypes
import gc
import importlib.util
import os
import sys
from contextlib import suppress

from bers.errors import InputError
from bers.files import cache_dir

M_TRIM_THRESHOLD, M_TOP_PAD, M_MMAP_THRESHOLD, M_ARENA_MAX = -1, -2, -3, -8  # from glibc's malloc.h
# Larger sizes save page faults, and hold more memory. With one arena, each thread reuses what another has freed.
MALLOC_OPTIONS = {M_TRIM_THRESHOLD: 64 << 20, M_TOP_PAD: 8 << 20, M_MMAP_THRESHOLD: 16 << 20}
ONE_ARENA = {M_ARENA_MAX: 1}
SELDOM_USED = ("f2py", "testing")  # of NumPy's modules; SciPy imports them all, and these take a fifth of its time


def tune_process(command: str) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its matrices are small, and idle threads spin on busy cores
    gc.set_threshold(50_000)  # importing JAX makes many objects and little garbage
    atexit.register(_leave_memory_to_the_system)
    sys.setswitchinterval(2e-4)  # or a thread that reads or solves waits 5 ms for the lock after each small step
    _set_malloc(MALLOC_OPTIONS)
    if command == "route":
        with suppress(InputError):  # the route reports a cache that cannot be made
            if any(cache_dir("kernels").iterdir()):  # on a first run, the compiler and GEOS would queue for it
                _set_malloc(ONE_ARENA)
        gc.disable()  # it ends before its garbage matters
        _import_when_used()


def _leave_memory_to_the_system() -> None:
    """Python would free the charts shape by shape. What a circle holds is left, once the collector passes it over."""
    everything = gc.get_objects()
    everything.append(everything)
    gc.freeze()


def _set_malloc(options: dict[int, int]) -> None:
    """Left alone, glibc hands each large array back to the system, and the next one faults its pages in again."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        for option, size in options.items():
            mallopt(option, size)


def _import_when_used() -> None:
    import numpy

    for name in SELDOM_USED:
        spec = None if f"numpy.{name}" in sys.modules else importlib.util.find_spec(f"numpy.{name}")
        if spec and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
            module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)
