"""Counting what would hold a GPU up: trips to the host, and turns of loops that must run one after another."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass
class Counts:
    trips: int = 0  # calls of a kernel; each is taken to end with the host waiting for its results
    loop_turns: int = 0


active: list[Counts] = []


@contextmanager
def counted() -> Iterator[Counts]:
    """Count the kernels that any thread calls within the block. They are compiled afresh for it."""
    active.append(Counts())
    try:
        yield active[-1]
    finally:
        active.pop()
