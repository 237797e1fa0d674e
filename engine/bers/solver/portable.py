"""One text for both devices. On a CPU the search runs in NumPy and compiles nothing but `score`; for a GPU the same
functions are traced whole, so that their loops stay on the device.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from typing import TypeVar

import jax
import numpy as np

from bers.arrays import Array, Bool, Float, namespace
from bers.solver.cost import Legs, Model, score
from bers.solver.kernel import Kernel, on_cpu
from bers.solver.smoothing import Smoothing

CPU_BATCH = 128  # rows a call, whatever the population: more spread a call's overhead, fewer waste less on padding
ROW_LEGS = 64

State = TypeVar("State")
Rows = TypeVar("Rows")
Result = TypeVar("Result")

_threads = ThreadPoolExecutor(os.cpu_count())  # kept, since starting one takes as long as a call


class Portable:
    """A function of a model and more pytrees. Calling it gives its arrays, on the host."""

    def __init__(self, function: Callable[..., object]) -> None:
        self.function, self.kernel = function, Kernel(function)

    def __call__(self, model: Model, *arguments: object) -> list[np.ndarray]:
        if on_cpu(model):
            return jax.tree.leaves(self.function(model, *arguments))
        return jax.device_get(self.kernel(model, *arguments))


def scan(step: Callable[[State, Rows], tuple[State, Result]], state: State, rows: Rows) -> tuple[State, Result]:
    """`jax.lax.scan`, or its like in NumPy."""
    leaves, tree = jax.tree.flatten(rows)
    if namespace(*leaves) is not np:
        return jax.lax.scan(step, state, rows)
    results = []
    for row in zip(*leaves, strict=True):
        state, result = step(state, jax.tree.unflatten(tree, row))
        results.append(result)
    return state, jax.tree.map(lambda *parts: np.stack(parts), *results)


def lowest(values: Array, group: Array, groups: int) -> Float[Array, " groups"]:
    """The least of the values in each group; infinite for an empty one."""
    xp = namespace(values, group)
    least = xp.full(groups, np.inf, values.dtype)
    if xp is not np:
        return least.at[group].min(values)
    np.minimum.at(least, group.ravel(), values.ravel())
    return least


def score_rows(
    model: Model, legs: Legs, smoothing: Smoothing, sweeps: int
) -> tuple[Float[Array, "rows legs"], Float[Array, "rows legs"]]:
    """`score` for any number of rows, sampling each leg once."""
    if namespace(*legs) is not np:
        return score.function(model, legs, smoothing, sweeps, samples=1)  # type: ignore[return-value]
    count = len(legs.x)

    def call(first: int) -> list[jax.Array]:
        last = first + CPU_BATCH
        rows = slice(first, last) if last <= count else np.arange(first, last) % count
        batch = Legs(*(part[rows] for part in legs))
        return score(model, batch, smoothing, np.int32(sweeps), samples=1)

    def run(firsts: np.ndarray) -> list[list[jax.Array]]:
        """A thread's calls queue up, so that each is made ready while the one before it runs."""
        return [call(first) for first in firsts]

    firsts = np.arange(0, count, CPU_BATCH)
    own, *others = np.array_split(firsts, min(len(firsts), os.cpu_count() or 1))
    elsewhere = _threads.map(run, others)
    costs, durations = zip(*run(own), *chain.from_iterable(elsewhere), strict=True)
    return np.concatenate(costs)[:count], np.concatenate(durations)[:count]


def prepare(model: Model) -> None:
    """Start to load or compile what `score_rows` calls on a CPU."""
    if on_cpu(model):
        batch = Legs._make(np.zeros((len(Legs._fields), CPU_BATCH, ROW_LEGS), np.float32))
        score.prepare(model, batch, Smoothing.of(1, 1), np.int32(1), samples=1)


def chosen(wanted: Bool[Array, " items"]) -> Array:
    """The indices worth working on. A traced shape cannot depend on data, so there it is all of them."""
    xp = namespace(wanted)
    if xp is not np:
        return xp.arange(wanted.size)
    return np.resize(np.flatnonzero(wanted), -(-max(wanted.sum(), 1) // ROW_LEGS) * ROW_LEGS)


def spread(values: Float[Array, " chosen"], at: Array, size: int) -> Float[Array, " size"]:
    """The reverse of `chosen`; what was not chosen is zero."""
    if namespace(values) is not np:
        return values
    full = np.zeros(size, values.dtype)
    full[at] = values
    return full
