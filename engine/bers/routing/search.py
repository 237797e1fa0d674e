"""A formulated voyage, handed to the solver on the best device."""

from dataclasses import replace

import jax

from bers.geodesy import densify, leg_lengths
from bers.progress import Progress
from bers.routing.formulation import Formulation, foreseen_model
from bers.routing.orders import Orders
from bers.routing.presets import settings_for
from bers.routing.transfer import on_device
from bers.solver import devices, fms, paper, portable, race
from bers.solver.cost import Model
from bers.solver.pacing import best_pace
from bers.solver.problem import Problem, Settings, Solution
from bers.solver.trajectory import Trajectory
from bers.weather.supply import WeatherSupply

STEADY_S = 3600.0  # a master does not change course or speed back and forth within about this time
STIFFEST = 0.015  # as a share of the voyage, so that a short one can still turn


def search(
    orders: Orders,
    posed: Formulation,
    settings: Settings,
    baseline: Trajectory,
    start: Trajectory | None,
    progress: Progress,
    warnings: list[str],
) -> tuple[Solution, str]:
    """The solution, and the name of the device that found it."""

    def solve(device: jax.Device) -> Solution:
        problem = problem_on(device, posed)
        solution = _solve(orders, posed, problem, settings, start, progress)
        if orders.alternatives:
            solution = replace(solution, runners_up=race.settled(problem, settings, solution.runners_up))
        if not posed.model.fixed_arrival or orders.voyage.solver.preset == "paper":
            return solution
        return replace(solution, paced=best_pace(problem, settings, baseline, solution.finalists[0].trajectory))

    return devices.on_best_device(solve, warnings)


def problem_on(device: jax.Device, posed: Formulation) -> Problem:
    stiffness = min(STEADY_S / posed.constraints.plane.seconds, STIFFEST)
    model = on_device(replace(posed.model, shore=posed.constraints.shore), device)
    return Problem(model, posed.seeds, posed.constraints, 1.0, stiffness, posed.penalty)


def prepare_kernels(orders: Orders, supply: WeatherSupply) -> None:
    """Start to compile what the voyage will need, where that can be told so early.

    It cannot on a GPU, whose grids are cut to the size of the weather.
    """
    model = foreseen_model(orders, supply)
    if model and not devices.has_gpu_path():
        _prepare(orders, on_device(model, jax.devices("cpu")[0]), settings_for(orders.voyage.solver, 1.0))


def _prepare(orders: Orders, model: Model, settings: Settings) -> None:
    if orders.voyage.solver.preset != "paper":
        portable.prepare(model)
        fms.prepare(model, settings)


def _solve(
    orders: Orders,
    posed: Formulation,
    problem: Problem,
    settings: Settings,
    start: Trajectory | None,
    progress: Progress,
) -> Solution:
    plane = posed.constraints.plane

    def report(fraction: float, message: str, trajectory: Trajectory) -> None:
        progress(0.15 + 0.8 * fraction, message, plane.to_lonlat(trajectory.xy))

    _prepare(orders, problem.model, settings)
    if orders.start and not start:
        step_m = leg_lengths(plane.to_lonlat(posed.seeds[0].xy)).sum() / race.COARSE_LEGS
        start = posed.path_along(densify(orders.start.lonlat, step_m)[0], orders.start)
    if start:
        return race.improve(problem, settings, start, report)
    if orders.voyage.solver.preset == "paper":
        return paper.solve(problem, settings, report)
    return race.solve(problem, settings, report)
