"""FMS on the host: frame routes for the Newton kernel, and read its answer back."""

import jax
import numpy as np

from bers.solver import newton
from bers.solver.chain import PIECE_LEGS, Chain
from bers.solver.cost import Model, legs_between
from bers.solver.kernel import gpu_path, pool_for
from bers.solver.objective import Frame
from bers.solver.problem import Candidate, Constraints, Problem, Settings
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory, normals

CPU_BATCH_LEGS = 256  # small batches stay in cache, stop sooner and keep every core busy
GPU_BATCH_LEGS = 2048  # holds a round of the default race, so that each round is one trip
REACH = 2.0  # how far a waypoint may slide in one round near land, in mean legs
FINEST_REACH_LEGS = 128  # with more legs than this, that reach shrinks no further
ROUGH_REACH = 0.3  # how far it may slide while land is only a penalty, as a share of the route's length


def refine(
    problem: Problem, settings: Settings, paths: list[Trajectory], smoothing: Smoothing, steps: int
) -> list[Candidate]:
    """One round of Newton steps on paths of equal size. Without a land penalty, clear paths stay clear."""
    exact, parallel = not smoothing.land_weight, gpu_path(problem.model)
    legs = paths[0].legs
    size = _routes_a_call(legs, parallel)
    tuning = _tuning(problem, settings, steps)

    def run(frames: list[Frame]) -> newton.Refined:
        arguments = problem.model, *chained(frames, size), smoothing, tuning
        arrays = newton.refine(*arguments, samples=settings.samples, parallel=parallel)
        return newton.Refined(*jax.device_get(arrays))

    def answer(path: Trajectory, done: newton.Refined, number: int) -> Candidate:
        own = slice(number * legs, (number + 1) * legs)
        xy = path.xy + np.append(done.slide[own], 0)[:, None] * normals(path.xy)
        if exact:  # the bounds should have kept it at sea; a move that did not is dropped, as in the paper
            xy = problem.constraints.kept_clear(path.xy, xy)
        moved = path.sailed(xy, np.asarray(done.dt[own]), problem.model.fixed_arrival)
        return Candidate(moved, float(done.cost[own.start]), float(np.sqrt(done.residual[own].sum() / (legs + 1))))

    # Only kernels go to the pool. The coast's geometry is not thread-safe, so it is worked out here meanwhile.
    batches = [paths[start : start + size] for start in range(0, len(paths), size)]
    with pool_for(problem.model) as pool:
        results = pool.map(run, ([frame_of(problem, path, exact) for path in batch] for batch in batches))
        return [
            answer(path, done, i) for batch, done in zip(batches, results, strict=True) for i, path in enumerate(batch)
        ]


def prepare(model: Model, settings: Settings) -> None:
    """Start to load or compile the kernel."""
    problem, parallel = Problem(model, [], Constraints(), 1.0), gpu_path(model)
    line = Trajectory.steady(np.linspace((0, 0), (1, 0), PIECE_LEGS + 1), 1.0)
    chain, frame = chained([frame_of(problem, line, exact=False)], _routes_a_call(PIECE_LEGS, parallel))
    arguments = problem.model, chain, frame, Smoothing.of(1, 1), _tuning(problem, settings, 1)
    newton.refine.prepare(*arguments, samples=settings.samples, parallel=parallel)


def frame_of(problem: Problem, path: Trajectory, exact: bool) -> Frame:
    port = normals(path.xy)
    reach = path.lengths.sum() * (REACH / min(path.legs, FINEST_REACH_LEGS) if exact else ROUGH_REACH) * ~path.at_stop
    low, high, slowness = -reach, reach, np.zeros(path.legs)
    if exact:
        low = low * problem.constraints.sea_room(path.xy, path.xy + low[:, None] * port)
        high = high * problem.constraints.sea_room(path.xy, path.xy + high[:, None] * port)
        slowness = problem.constraints.slowness(path)
    start_x, start_y, low, high = np.array([*port.T, low, high], np.float32)[:, :-1]
    end_x, end_y = port[1:].T.astype(np.float32)
    units = np.tile(np.array([[path.legs], [path.lengths.mean()], [path.t[-1] / path.legs]], np.float32), path.legs)
    return Frame(legs_between(path.xy, path.t, slowness), (start_x, start_y), (end_x, end_y), low, high, *units)


def _routes_a_call(legs: int, parallel: bool) -> int:
    return max((GPU_BATCH_LEGS if parallel else CPU_BATCH_LEGS) // legs, 1)


def _tuning(problem: Problem, settings: Settings, steps: int) -> newton.Tuning:
    scales = problem.typical_cost, problem.stiffness, settings.damping, settings.fms_tolerance
    return newton.Tuning._make([*np.array(scales, np.float32), np.int32(np.ceil(steps * settings.patience))])


def chained(frames: list[Frame], size: int) -> tuple[Chain, Frame]:
    """Filled up to `size` routes with copies of the first."""
    frame = jax.tree.map(lambda *parts: np.concatenate(parts), *frames, *frames[:1] * (size - len(frames)))
    return Chain.of(size, len(frames[0].low)), frame
