"""The solver's hot functions, compiled for whichever device holds their model."""

import math
import os
import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import NamedTuple, ParamSpec, TypeVar

import jax
import numpy as np
from jax.dtypes import canonicalize_dtype
from jax.tree_util import PyTreeDef

from bers.solver import convoy, counting, executables
from bers.solver.clock import compile_clock
from bers.solver.devices import takes_gpu_path
from bers.solver.executables import Program

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

WORTH_SHARING = 1 << 20  # elements; smaller arrays are copied for each voyage, so that one program serves every convoy


class Signature(NamedTuple):
    """All that a compiled program depends on."""

    tree: PyTreeDef  # of the model and the arguments
    types: tuple[tuple[tuple[int, ...], np.dtype], ...]  # the shape and the type of each of their leaves
    static: tuple[tuple[str, Hashable], ...]
    device: jax.Device
    counted: bool
    shared: tuple[bool, ...] | None = None  # for a convoy's batch, the leaves that all its calls have in common


class Kernel:
    """A function of a model and more pytrees, whose keywords are fixed at compile time. It returns its arrays.

    Any thread may call it. Each signature is compiled once, and different ones side by side.
    """

    def __init__(self, function: Callable[..., object]) -> None:
        self.function = function
        self._programs: dict[Signature, Program] = {}
        self._locks: dict[Signature, threading.Lock] = {}

    def __call__(self, model: object, *arguments: object, **static: Hashable) -> list[jax.Array]:
        signature, leaves = _signature(model, arguments, static)
        if member := convoy.member():
            return member.wait_for(convoy.Call((self, signature), partial(self._run_together, signature), leaves))
        return self._run(signature, leaves)

    def prepare(self, model: object, *arguments: object, **static: Hashable) -> None:
        """Start to load or compile what such a call needs, on another thread."""
        signature, _ = _signature(model, arguments, static)

        def quietly() -> None:
            with suppress(Exception):  # the call itself will meet the same fault, where it can be reported
                self._prepare(signature)

        if signature not in self._programs:
            threading.Thread(target=quietly, daemon=False).start()  # XLA aborts if Python ends under it

    def flat(self, tree: PyTreeDef, **static: Hashable) -> Program:
        """The function as one of arrays alone."""

        def call(*leaves: jax.Array) -> list[jax.Array]:
            return jax.tree.leaves(self.function(*jax.tree.unflatten(tree, leaves), **static))

        return call

    def _run(self, signature: Signature, leaves: list[jax.Array]) -> list[jax.Array]:
        if signature not in self._programs:
            with compile_clock().running():
                self._prepare(signature)
        results = self._programs[signature](*leaves)
        if signature.counted:
            turns = int(results.pop())
            for counts in counting.active:
                counts.trips += 1
                counts.loop_turns += turns
        return results

    def _run_together(self, signature: Signature, calls: list[list[jax.Array]]) -> list[list[jax.Array]]:
        first, *others = calls
        if not others:
            return [self._run(signature, first)]
        shared = tuple(
            math.prod(shape) >= WORTH_SHARING and all(other[number] is first[number] for other in others)
            for number, (shape, _) in enumerate(signature.types)
        )
        filled = calls + [first] * (convoy.MOST_VOYAGES - len(calls))
        results = self._run(signature._replace(shared=shared), [leaf for call in filled for leaf in call])
        each = len(results) // len(filled)
        return [results[number * each : (number + 1) * each] for number in range(len(calls))]

    def _prepare(self, signature: Signature) -> None:
        with self._locks.setdefault(signature, threading.Lock()):
            if signature not in self._programs:
                self._programs[signature] = self._compiled(signature)

    def _compiled(self, signature: Signature) -> Program:
        function, types = self.flat(signature.tree, **dict(signature.static)), signature.types
        if signature.shared is not None:
            function, types = convoy.batched(function, signature.shared), types * convoy.MOST_VOYAGES
        if signature.counted:
            from bers.solver.loop_turns import with_turns

            function = with_turns(function)
        place = jax.sharding.SingleDeviceSharding(signature.device)
        shapes = [jax.ShapeDtypeStruct(shape, canonicalize_dtype(kind), sharding=place) for shape, kind in types]
        description = f"{self.function.__module__} {self.function.__qualname__} {signature}"
        fixed = not _holds_code(signature.tree)
        return executables.compiled(function, shapes, signature.device, description if fixed else None)


def _signature(model: object, arguments: tuple, static: dict[str, Hashable]) -> tuple[Signature, list[jax.Array]]:
    leaves, tree = jax.tree.flatten((model, *arguments))
    leaves = [leaf if hasattr(leaf, "dtype") else np.asarray(leaf) for leaf in leaves]
    types = tuple((leaf.shape, leaf.dtype) for leaf in leaves)
    return Signature(tree, types, tuple(sorted(static.items())), _device_of(leaves), bool(counting.active)), leaves


def _holds_code(tree: PyTreeDef) -> bool:
    """Whether a model has a static field that is more than a flag, such as a user's function, which no name fixes."""
    _, static = tree.node_data() or (None, None)
    for field in static if isinstance(static, tuple) else ():
        if not isinstance(field, int | float | str | None) and field != ():
            return True
    return any(map(_holds_code, tree.children()))


def _device_of(leaves: list[jax.Array]) -> jax.Device:
    for leaf in leaves:
        if isinstance(leaf, jax.Array):
            return leaf.device
    return jax.devices()[0]


def gpu_path(model: object) -> bool:
    """Whether to work as suits a GPU: in few calls, large batches and short loops."""
    return takes_gpu_path(_device_of(jax.tree.leaves(model)))


def on_cpu(model: object) -> bool:
    return not gpu_path(model)


def pool_for(model: object) -> Executor:
    """Threads to call kernels from. XLA runs a small batch on one core, so a CPU takes a batch for each.

    A GPU gains nothing from them, and a voyage in a convoy must keep to its own thread.
    """
    return _ThisThread() if gpu_path(model) else ThreadPoolExecutor(os.cpu_count())


class _ThisThread(Executor):
    def submit(
        self, function: Callable[Arguments, Result], /, *arguments: Arguments.args, **keywords: Arguments.kwargs
    ) -> Future[Result]:
        done = Future[Result]()
        done.set_result(function(*arguments, **keywords))
        return done
