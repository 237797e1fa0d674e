"""Where kernels run."""

import os
from collections.abc import Callable
from typing import TypeVar

import jax

Result = TypeVar("Result")

GPU_PATH_SWITCH = "BERS_GPU_PATH"  # set to 1, it runs on a CPU what a GPU would, so that this can be tested anywhere


def best_device() -> jax.Device:
    return jax.devices()[0]


def takes_gpu_path(device: jax.Device) -> bool:
    return device.platform != "cpu" or os.environ.get(GPU_PATH_SWITCH) == "1"


def has_gpu_path() -> bool:
    try:
        return takes_gpu_path(best_device())
    except RuntimeError:  # `on_best_device` reports it
        return False


def on_best_device(work: Callable[[jax.Device], Result], warnings: list[str]) -> tuple[Result, str]:
    """Run `work(device)` on a GPU if there is one that works, else on the CPU; also name what ran it."""
    try:
        device = best_device()
        if device.platform != "cpu":
            return work(device), f"gpu ({device.device_kind})"
    except RuntimeError as error:  # JAX's own errors, from a bad driver to a lack of memory, are of this kind
        cause, *_ = str(error).split("\n")
        warnings.append(f"The GPU failed, so the CPU was used: {cause}")
        jax.config.update("jax_platforms", "cpu")  # for a GPU that would not even start
    return work(jax.devices("cpu")[0]), "cpu"
