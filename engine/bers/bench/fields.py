"""The five test fields: the default solver, the paper's ablation, and its sweep over K and σ₀."""

import time
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from bers.bench import figures
from bers.bench.currents import FIELDS
from bers.files import atomic
from bers.progress import Progress
from bers.solver import paper
from bers.solver.clock import compile_clock
from bers.solver.cost import legs_between, score
from bers.solver.problem import Problem, Settings, Solution
from bers.solver.race import solve
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory

SETTINGS = Settings(sigma0=0.6, legs=256, samples=1, candidates=16, population=32)
CONTROL_POINTS, SIGMAS = (3, 6, 9, 12, 15, 18), (0.5, 1.0, 1.5, 2.0, 2.5, 3.0)
Row = dict[str, Any]  # of a printed table, whose columns differ from one benchmark to the next


def measured(problem: Problem, trajectory: Trajectory) -> tuple[float, Trajectory]:
    """A trajectory's cost and times, sampled more finely than any solver here samples it."""
    exact = Smoothing.of(blur=1e-4, land_weight=0)
    cost, dt = score(problem.model, legs_between(trajectory.xy, trajectory.t), exact, np.int32(60), samples=4)
    return float(cost.sum()), trajectory.sailed(trajectory.xy, np.asarray(dt), problem.model.fixed_arrival)


def timed(problem: Problem, settings: Settings) -> tuple[Solution, float, float]:
    """A solution, the seconds that it takes with everything compiled, and the seconds that compiling took."""
    compile_clock().take()
    started = time.perf_counter()
    solution, seconds = solve(problem, settings), time.perf_counter() - started
    compiling = compile_clock().take()
    if compiling:
        solution, seconds, _ = timed(problem, settings)
    return solution, seconds, compiling


def paper_settings(control_points: int = 9, sigma0: float = 2.0) -> Settings:
    """σ₀ is a share of the distance. In the field's own units, it is too small to find the paper's optima."""
    common = Settings(legs=199, population=500, generations=100, damping=0.5, samples=1, cma_tolerance=1e-4)
    return replace(common, control_points=control_points, sigma0=sigma0)


def run(out: Path | None, progress: Progress, seed: int = 0) -> list[Row]:
    rows, trajectories = [], {}
    for done, (name, field) in enumerate(FIELDS.items()):
        progress(done / len(FIELDS), name)
        problem = field.problem()
        solution, seconds, compiling = timed(problem, replace(SETTINGS, seed=seed))
        cost, trajectories[name] = measured(problem, solution.finalists[0].trajectory)
        rows.append(
            {"field": name, "cost": cost, "best_known": field.best_known, "literature": field.literature}
            | {"gap_pct": 100 * (cost / field.best_known - 1), "solve_s": seconds, "compile_s": compiling}
        )
    if out:
        for name, trajectory in trajectories.items():
            with atomic(out / f"{name}.csv") as temporary:
                np.savetxt(
                    temporary, np.column_stack([trajectory.xy, trajectory.t]), "%.8f", ",", header="x,y,t", comments=""
                )
        figures.fields({name: {"BERS": trajectory} for name, trajectory in trajectories.items()}, out / "fields.png")
    return rows


def ablation(out: Path | None, progress: Progress, seed: int = 0) -> list[Row]:
    """The published algorithm's stages, alone and together."""
    rows, drawn = [], {}
    for done, (name, field) in enumerate(FIELDS.items()):
        progress(done / len(FIELDS), name)
        problem, settings = field.problem(), replace(paper_settings(), seed=seed, patience=10)
        evolved = paper.evolve(problem, settings).trajectory
        straight = measured(problem, problem.seeds[0].resampled(evolved.legs))[1]
        alone, both = (paper.relax(problem, settings, start).trajectory for start in (straight, evolved))
        drawn[name] = {"CMA-ES alone": evolved, "FMS alone": alone, "Both": both}
        costs = {stage: measured(problem, trajectory)[0] for stage, trajectory in drawn[name].items()}
        rows.append({"field": name, "literature": field.literature} | costs)
    if out:
        figures.fields(drawn, out / "ablation.png")
    return rows


def sensitivity(out: Path | None, progress: Progress, seed: int = 0) -> list[Row]:
    """The published algorithm over its grid of control points and first spreads."""
    cases = list(product(FIELDS.items(), CONTROL_POINTS, SIGMAS))
    rows = []
    for done, ((name, field), points, sigma) in enumerate(cases):
        progress(done / len(cases), f"{name}, K = {points}, σ₀ = {sigma}")
        problem = field.problem()
        solution = paper.solve(problem, replace(paper_settings(points, sigma), seed=seed))
        cost = measured(problem, solution.finalists[0].trajectory)[0]
        gap = 100 * (cost / field.literature - 1)
        rows.append({"field": name, "control_points": points, "sigma0": sigma, "cost": cost, "vs_literature_pct": gap})
    if out:
        gaps = np.reshape([row["vs_literature_pct"] for row in rows], (len(FIELDS), len(CONTROL_POINTS), -1))
        figures.sensitivity(dict(zip(FIELDS, gaps, strict=True)), CONTROL_POINTS, SIGMAS, out / "sweep.png")
    return rows
