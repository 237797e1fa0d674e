"""How long a solve waits for its kernels."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache


class CompileClock:
    """Wall time in which some thread was waiting for a kernel to be loaded or compiled."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._waiting, self._since, self._seconds = 0, 0.0, 0.0

    @contextmanager
    def running(self) -> Iterator[None]:
        self._count(1)
        try:
            yield
        finally:
            self._count(-1)

    def take(self) -> float:
        """The seconds since this was last called."""
        self._count(0)
        seconds, self._seconds = self._seconds, 0.0
        return seconds

    def _count(self, change: int) -> None:
        with self._lock:
            now = time.perf_counter()
            if self._waiting:
                self._seconds += now - self._since
            self._waiting, self._since = self._waiting + change, now


@cache
def compile_clock() -> CompileClock:
    return CompileClock()
