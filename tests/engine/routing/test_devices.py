"""What can be shown about GPUs without one."""

import json
import os
import subprocess
import sys
from types import SimpleNamespace

import jax
import numpy as np
import pytest

import bers
from bers.bench import ocean
from bers.progress import silent
from bers.routing.corridor import find_corridor
from bers.routing.formulation import formulate
from bers.routing.orders import Orders
from bers.routing.search import problem_on
from bers.sea import open_sea
from bers.solver import cost, devices, fms, newton, paper
from bers.solver.evolution import ROUGH
from bers.weather.supply import WeatherSupply


@pytest.mark.parametrize("schedule", [{"hours": 40}, {"power_kw": 500}])
def test_every_hot_kernel_lowers_for_cuda_without_calling_the_host(voyage, weather, schedule):
    job = voyage(weather=weather(u10=5, v10=0, swh=1, mwd=0, uo=1, vo=0), **schedule)
    orders, supply = Orders.of(job), WeatherSupply.open(job)
    sea = open_sea(job, orders.vessel, supply.coverage)
    corridor = find_corridor(sea, job.stops, supply.coverage)
    posed = formulate(orders, sea, corridor, supply.load(corridor.box, 144e3), 144e3)
    problem = problem_on(jax.devices("cpu")[0], posed)
    frame = fms.frame_of(problem, problem.seeds[0].resampled(64), exact=True)
    tuning = newton.Tuning(*np.ones(4, "f4"), np.int32(5))
    for kernel, arguments, static in (
        (cost.score, (frame.legs, ROUGH, np.int32(3)), {}),
        (newton.refine, (*fms.chained([frame], 4), ROUGH, tuning), {"parallel": True}),
        (paper.sweeps, (frame.legs, np.ones(65, "f4")), {}),
    ):
        leaves, tree = jax.tree.flatten((problem.model, *arguments))
        exported = jax.export.export(jax.jit(kernel.flat(tree, samples=2, **static)), platforms=["cuda"])(*leaves)
        assert exported.platforms == ("cuda",)
        assert "callback" not in exported.mlir_module()
        assert "f64" not in exported.mlir_module()


def test_a_gpu_that_runs_out_of_memory_gives_way_to_the_cpu(voyage, weather, monkeypatch):
    gpu, put = SimpleNamespace(platform="gpu", device_kind="Mock"), jax.device_put

    def full(array, device):
        if device is gpu:
            raise jax.errors.JaxRuntimeError("RESOURCE_EXHAUSTED: Out of memory")
        return put(array, device)

    monkeypatch.setattr(devices, "best_device", lambda: gpu)
    monkeypatch.setattr(jax, "device_put", full)
    summary = bers.route(voyage(hours=40, weather=weather(u10=5, v10=0))).summary
    assert summary["device"] == "cpu"
    assert any("GPU failed" in warning and "Out of memory" in warning for warning in summary["warnings"])


@pytest.mark.parametrize(
    ("best", "devices_shown"),
    [("cpu", ["cpu", "cpu", None]), ("gpu (Mock)", ["gpu (Mock)", "cpu", "cpu ÷ gpu", "gpu (Mock)", None])],
)
def test_the_ocean_benchmark_sets_a_gpu_beside_the_cpu(monkeypatch, best, devices_shown):
    def process(job, out, environment):
        device = "cpu" if environment.get("JAX_PLATFORMS") == "cpu" else best
        seconds = 6.0 if device == "cpu" else 2.0
        figures = {"synthetic": True, "energy_mwh": 100.0, "hours_over_limits": 0.0, "seconds": {"solve": seconds}}
        out.mkdir(exist_ok=True)
        (out / "summary.json").write_text(json.dumps(figures | {"device": device}))
        return seconds + 2, 1e9

    monkeypatch.setattr(ocean, "_whole_process", process)
    rows = ocean.run(bers.Voyage(**ocean.ATLANTIC, depart="2024-01-01T00:00"), None, silent)
    assert [row.get("device") for row in rows] == devices_shown
    assert all((row["solve_s"], row["process_s"]) == (3, 2) for row in rows if row.get("device") == "cpu ÷ gpu")


def test_a_kernel_that_calls_lapack_runs_in_a_second_process_too(tmp_path):
    script = (
        "import jax.numpy as jnp, numpy as np; from bers.solver.kernel import Kernel\n"
        "(root,) = Kernel(jnp.linalg.cholesky)(4 * np.eye(3, dtype='float32'))\n"
        "assert np.allclose(root, 2 * np.eye(3))"
    )
    for _ in range(2):
        subprocess.run([sys.executable, "-c", script], env=os.environ | {"BERS_CACHE_DIR": str(tmp_path)}, check=True)
