"""BERS as published: one CMA-ES from the shortest route, then Jacobi sweeps of FMS at evenly spaced times."""

import warnings

import jax
import jax.numpy as jnp
import numpy as np

from bers.arrays import Array
from bers.solver import bezier
from bers.solver.cost import Legs, Model, legs_between, sail, score
from bers.solver.differences import derivatives, finite, stencil
from bers.solver.kernel import Kernel
from bers.solver.problem import Candidate, Problem, Report, Settings, Solution
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory

SHARP = Smoothing.of(blur=0.08, land_weight=0)
LAND_PENALTY = 1e6  # per leg that touches land
SWEEPS_A_CALL, MOST_SWEEPS = 100, 5000
CLOCK_SWEEPS = 6  # more time a curve more exactly in moving weather, each at the cost of pricing it again
DIFFERENCE_STEP = 0.02  # of a mean leg: smaller is more exact, until float32's rounding takes over
LONGEST_MOVE = 10  # in such steps, for one sweep: longer converges sooner, but may overshoot
LEAST_CURVATURE = 0.2  # as a share of the largest: more is steadier and slower


def solve(problem: Problem, settings: Settings, report: Report = lambda *_: None) -> Solution:
    evolved = problem.constraints.repair(evolve(problem, settings, report).trajectory)
    return Solution([relax(problem, settings, evolved, report)], evolved)


def evolve(problem: Problem, settings: Settings, report: Report = lambda *_: None) -> Candidate:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it asks for a plotting library that it does not need here
        import cma

    seed = problem.seeds[0].resampled(settings.legs or 199)
    at = np.linspace(0, 1, seed.legs + 1)
    weights = bezier.basis(at, settings.control_points, settings.pieces)[:, 1:-1] * ~seed.at_stop[:, None]
    rng = np.random.default_rng(settings.seed)
    options = {
        "popsize": settings.population,
        "maxiter": settings.generations,
        "tolfun": settings.cma_tolerance * problem.typical_cost,
        "randn": lambda *shape: rng.standard_normal(shape),
        "seed": np.nan,  # leaves NumPy's global generator alone
        "verbose": -9,
    }
    strategy = cma.CMAEvolutionStrategy(np.zeros(2 * weights.shape[1]), settings.sigma0 * seed.lengths.sum(), options)
    best = Candidate(seed, np.inf)
    while not strategy.stop():
        genes = strategy.ask()
        xy = seed.xy + weights @ np.reshape(genes, (len(genes), -1, 2))
        legs = legs_between(xy, np.broadcast_to(seed.t, xy.shape[:2]))
        cost, dt = map(np.asarray, score(problem.model, legs, SHARP, np.int32(CLOCK_SWEEPS), samples=settings.samples))
        cost = (cost + LAND_PENALTY * problem.constraints.roughly_blocked(xy)).sum(axis=1)
        strategy.tell(genes, cost.tolist())
        i = cost.argmin()
        if cost[i] < best.cost:
            best = Candidate(seed.sailed(xy[i], dt[i], problem.model.fixed_arrival), float(cost[i]))
        report(0.4 * strategy.countiter / settings.generations, "Evolving routes", best.trajectory)
    return best


def relax(problem: Problem, settings: Settings, trajectory: Trajectory, report: Report = lambda *_: None) -> Candidate:
    """Sweeps run on the device in runs of a hundred; after each run, moves onto land are dropped."""
    best = Candidate(trajectory, np.inf)
    most = int(MOST_SWEEPS * settings.patience)
    for done in range(0, most, SWEEPS_A_CALL):
        trajectory = best.trajectory
        legs, free = legs_between(trajectory.xy, trajectory.t), np.float32(settings.damping) * ~trajectory.at_stop
        move, dt, cost, residual = jax.device_get(sweeps(problem.model, legs, free, samples=settings.samples))
        if not cost < best.cost - settings.fms_tolerance * abs(cost):
            break
        xy = problem.constraints.kept_clear(trajectory.xy, trajectory.xy + move)
        residual = float(residual) * trajectory.lengths.sum() / problem.typical_cost
        best = Candidate(trajectory.sailed(xy, dt, problem.model.fixed_arrival), float(cost), residual)
        report(0.4 + 0.6 * done / most, "Refining the route", best.trajectory)
    return best


@Kernel
def sweeps(model: Model, start: Legs, relaxation: Array, samples: int) -> tuple[Array, Array, Array, Array]:
    """Each waypoint takes its own 2×2 Newton step. Returns the moves, durations, cost and residual.

    With c the cost of a leg, waypoint qₙ moves by −relaxation · H⁻¹g, where g = D₂c(qₙ₋₁, qₙ) + D₁c(qₙ, qₙ₊₁) is the
    discrete Euler-Lagrange residual and H = [[a, b], [b, c]] its derivative in qₙ (Ferraro, Martín de Diego and Sato
    Martín de Almagro, "Parallel iterative methods for variational integration applied to navigation problems", 2021).
    """
    step = DIFFERENCE_STEP * start.length.mean()
    tries = stencil(2).T[:, None] * step

    def costs(dt: Array, first: Array, last: Array) -> tuple[Array, Array]:
        (x, y), (dx, dy) = (jnp.moveaxis(part, -1, 0) for part in ((first + last) / 2, last - first))
        place = start.x + x, start.y + y, jnp.cumsum(dt) - dt / 2
        return sail(model, Legs(*place, start.dx + dx, start.dy + dy, dt, start.slowness), SHARP, samples)

    def sweep(_: Array, state: tuple) -> tuple:
        move, dt = state[:2]
        # Each waypoint moves while its neighbours stand still: first as the start of a leg, then as an end.
        first, last = move[:-1] + jnp.stack([tries, 0 * tries]), move[1:] + jnp.stack([0 * tries, tries])
        (leaving, arriving), durations = costs(dt, first, last)
        around = finite(jnp.pad(leaving[:, 1:] + arriving[:, :-1], ((0, 0), (1, 1))))
        (gx, gy), ((a, b), (_, c)) = derivatives(around, [step, step])
        # A shift of the eigenvalues keeps the step downhill, and finite where the cost is flat along the track.
        middle, radius = (a + c) / 2, jnp.hypot((a - c) / 2, b)
        shift = jnp.maximum(LEAST_CURVATURE * (jnp.abs(middle) + radius) - (middle - radius), 0) + 1e-12
        a, c = a + shift, c + shift
        newton = jnp.stack([b * gy - c * gx, b * gx - a * gy], axis=1) / (a * c - b * b)[:, None]
        move = move + relaxation[:, None] * jnp.clip(jnp.nan_to_num(newton), -LONGEST_MOVE * step, LONGEST_MOVE * step)
        residual = jnp.sqrt(((gx**2 + gy**2) * (relaxation > 0)).mean())
        return move, dt if model.fixed_arrival else durations[0, 0], leaving[0].sum(), residual

    still = jnp.zeros((len(relaxation), 2))
    return jax.lax.fori_loop(0, SWEEPS_A_CALL, sweep, (still, start.dt, jnp.float32(0), jnp.float32(0)))
