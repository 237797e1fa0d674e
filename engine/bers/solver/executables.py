"""Compiled programs, kept on disk so that a later run neither traces nor compiles them.

An executable is filed under a digest of its lowered text. A small note leads there from the kernel's description,
which can be had without tracing, and which holds only as long as the sources that are traced stay the same.
"""

import hashlib
import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

import jax
import jaxlib
from jax.experimental import serialize_executable
from numpy._core._multiarray_umath import __cpu_features__

from bers.errors import InputError
from bers.files import atomic, cache_dir

Program = Callable[..., list[jax.Array]]

# These names belong to one series of XLA, which is why pyproject.toml caps JAX's version.
CPU_OPTIONS: dict = {
    # The first would drop the barriers of `computed_once` before fusing. The second would share each small step out
    # among cores that have calls of their own to run.
    "xla_disable_hlo_passes": "cse_barrier_expander,cpu-parallel-task-assigner",
    "xla_cpu_use_fusion_emitters": False,  # the older emitters compile in 60% of the time, and run as fast
    "xla_backend_optimization_level": 1,  # likewise, in 80%
}
TRACED_SOURCES = (
    "arrays.py",
    "grid.py",
    "geodesy.py",
    "solver/**/*.py",
    "routing/**/*.py",
    "pricing/money.py",
    "vessel/**/*.py",
)
DIGEST_BYTES = 32


def compiled(
    function: Program, shapes: Sequence[jax.ShapeDtypeStruct], device: jax.Device, description: str | None
) -> Program:
    """`description` tells this function from every other, given the sources; it is None if nothing can."""
    note = _name(device, _edition() + description) if description else None
    program = _load(_read(note).decode(), len(shapes), device) if note else None
    if program:
        return program
    options = CPU_OPTIONS if device.platform == "cpu" else {}
    with jax.default_matmul_precision("highest"):  # or a GPU multiplies matrices to three digits
        lowered = jax.jit(function, keep_unused=True).lower(*shapes)
    text = lowered.as_text()
    # One calls a function of this process. The other crashes a process in which no lowering has set LAPACK up.
    if "callback" in text or "@lapack_" in text:
        return lowered.compile(options)
    name = _name(device, f"{text} {options}")
    program = _load(name, len(shapes), device)
    if not program:
        program = lowered.compile(options)
        _store(name, program)
    if note:
        _write(note, name.encode())
    return program


def _name(device: jax.Device, content: str) -> str:
    """Machines may share a cache folder, and an executable suits only the processor that it was made for."""
    processor = device.device_kind, device.id, device.client.platform_version, __cpu_features__
    settings = jax.__version__, jaxlib.__version__, os.environ.get("XLA_FLAGS"), jax.config.values["jax_enable_x64"]
    return hashlib.sha256(f"{processor} {settings} {content}".encode()).hexdigest()


@cache
def _edition() -> str:
    """Changes whenever the code that is traced does."""
    sources = (path for pattern in TRACED_SOURCES for path in sorted(Path(__file__).parents[1].glob(pattern)))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def _store(name: str, program: jax.stages.Compiled) -> None:
    if jax.config.values["jax_compilation_cache_dir"]:
        return  # the caller's own cache holds it, and XLA cannot store again what it loaded from there
    executable, _, results = serialize_executable.serialize(program)
    _write(name, bytes([results.num_leaves]) + executable)


def _load(name: str, arguments: int, device: jax.Device) -> Program | None:
    stored = _read(name) if name else b""
    if not stored:
        return None
    takes, gives = jax.tree.structure(((0,) * arguments, {})), jax.tree.structure([0] * stored[0])
    try:
        return serialize_executable.deserialize_and_load(stored[1:], takes, gives, device.client, [device])
    except RuntimeError:  # XLA has checks of its own that an executable fits
        return None


def _read(name: str) -> bytes:
    """Nothing if the file is missing or damaged."""
    try:
        stored = (cache_dir("kernels") / name).read_bytes()
    except OSError:
        return b""
    digest, content = stored[:DIGEST_BYTES], stored[DIGEST_BYTES:]
    return content if hashlib.sha256(content).digest() == digest else b""


def _write(name: str, content: bytes) -> None:
    with suppress(InputError), atomic(cache_dir("kernels") / name) as temporary:  # a full disk only costs time
        temporary.write_bytes(hashlib.sha256(content).digest() + content)
