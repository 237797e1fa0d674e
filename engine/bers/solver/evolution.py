"""Stage one: Bézier curves evolved by CMA-ES, on islands that each keep to a valley.

Most islands begin at the starts that the dynamic programme finds. The others begin at the best of many random curves
along the sea paths, which need no lattice, and so are not blind where it is.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bers.arrays import Array, Float, namespace
from bers.solver import programme
from bers.solver.cmaes import Islands
from bers.solver.cost import Model, legs_between
from bers.solver.curves import Curves
from bers.solver.portable import Portable, scan, score_rows
from bers.solver.problem import Candidate, Problem, Settings
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory
from bers.solver.ways import distinct, shapes_of

ROUGH = Smoothing.of(blur=1, land_weight=0.3)
CLOCK_SWEEPS = 3  # more time a curve more exactly in moving weather, each at the cost of pricing it again
STARTED = 5 / 6  # the share of the islands that may begin at the dynamic programme's starts
DRAWS_AN_ISLAND = 32  # random curves for each island that begins at one
DRAWS_ALONE = 2048  # the least number of them where there is no lattice
DRAW_SIZES = 0.15, 1.4  # their spreads vary between these, since the right one is not known
DRAWS_APART = 0.12  # of `sigma0`
START_SIGMA, DRAW_SIGMA = 0.03, 0.2  # of `sigma0`: a start is already near the floor of its valley
GENERATIONS_A_CALL = 4  # between them progress is reported and the tolerance tested; on a GPU that is a trip


class Fittest(NamedTuple):
    """The best curve that each island has had."""

    cost: Float[Array, " islands"]
    xy: Float[Array, "islands waypoints 2"]
    t: Float[Array, "islands waypoints"]


def evolve(
    problem: Problem, settings: Settings, legs: int, report: Callable[[float, Trajectory], None]
) -> list[Candidate]:
    """The best curve of each island, cheapest first."""
    rng = np.random.default_rng(settings.seed)
    starts = programme.starts(problem, settings, _most_starts(settings))
    guides = [guide.resampled(legs) for guide in (*problem.seeds, *starts)]
    curves = Curves.along(guides, problem, settings)
    guide, genes, fittest = _founders(problem, settings, curves, rng)
    sigma = np.where(guide < len(problem.seeds), DRAW_SIGMA, START_SIGMA).astype(np.float32)
    islands, curves = Islands.around(genes, sigma), curves.of(guide)

    def candidate(island: int) -> Candidate:
        own = guides[guide[island]]
        xy = np.where(own.at_stop[:, None], own.xy, fittest.xy[island])  # exactly, which float32 is not
        trajectory = own.sailed(xy, np.diff(fittest.t[island]), problem.model.fixed_arrival)
        return Candidate(trajectory, float(fittest.cost[island]))

    for done in range(0, settings.generations, GENERATIONS_A_CALL):
        noise = rng.standard_normal((GENERATIONS_A_CALL, len(guide), settings.population, genes.shape[1]), np.float32)
        before, arrays = fittest.cost.sum(), generations(problem.model, curves, islands, fittest, noise)
        islands, fittest = Islands(*arrays[: len(islands)]), Fittest(*arrays[len(islands) :])
        report(
            min((done + GENERATIONS_A_CALL) / settings.generations, 1), candidate(int(fittest.cost.argmin())).trajectory
        )
        if before - fittest.cost.sum() < settings.cma_tolerance * abs(before):
            break
    return [candidate(island) for island in np.argsort(fittest.cost, kind="stable")]


def _most_starts(settings: Settings) -> int:
    return round(STARTED * settings.candidates)


def _founders(
    problem: Problem, settings: Settings, curves: Curves, rng: np.random.Generator
) -> tuple[np.ndarray, Float[np.ndarray, "islands genes"], Fittest]:
    """Each island's guide and first mean, and that curve priced. The guides are the sea paths, then the starts."""
    seeds, guides = len(problem.seeds), len(curves.xy)
    starts = guides - seeds
    draws = DRAWS_AN_ISLAND * (settings.candidates - _most_starts(settings)) if starts else DRAWS_ALONE
    guide = np.arange(max(draws, settings.candidates) + _most_starts(settings)) % (2 * seeds)
    guide[guide >= seeds] = 0  # half of the draws bend the shortest sea path
    pace_size, bend_size = rng.uniform(*DRAW_SIZES, (2, len(guide), 1))
    genes = rng.standard_normal((len(guide), len(curves.paced))) * np.where(curves.paced, pace_size, bend_size)
    guide[:guides], genes[:guides] = np.roll(np.arange(guides), starts), 0
    genes = genes.astype(np.float32)
    xy, t = (part[:, 0] for part in curves.of(guide).lines(genes[:, None]))
    cost, t = priced(problem.model, xy, t, ROUGH)
    shapes = shapes_of(np.asarray(xy[starts:]), np.asarray(t[starts:]), problem.seeds[0].lengths.sum())
    drawn = distinct(shapes, cost[starts:], settings.candidates - starts, DRAWS_APART * settings.sigma0)
    first = np.r_[np.arange(starts), starts + np.array(drawn, int)]
    return guide[first], genes[first], Fittest(cost[first], xy[first], t[first])


@Portable
def generations(
    model: Model,
    curves: Curves,
    islands: Islands,
    fittest: Fittest,
    noise: Float[Array, "generations islands population genes"],
) -> tuple[Islands, Fittest]:
    xp, (_, count, population, _) = namespace(noise), noise.shape

    def generation(state: tuple[Islands, Fittest], noise: Array) -> tuple[tuple[Islands, Fittest], None]:
        islands, fittest = state
        xy, t = (part.reshape(count * population, *part.shape[2:]) for part in curves.lines(islands.ask(noise)))
        cost, t = _priced(model, xy, t, ROUGH)
        costs = cost.reshape(count, population)
        best = costs.argmin(axis=1) + xp.arange(count) * population
        better = cost[best] < fittest.cost
        fittest = Fittest(
            xp.where(better, cost[best], fittest.cost),
            xp.where(better[:, None, None], xy[best], fittest.xy),
            xp.where(better[:, None], t[best], fittest.t),
        )
        return (islands.tell(noise, costs), fittest), None

    return scan(generation, (islands, fittest), noise)[0]


def _priced(
    model: Model, xy: Float[Array, "curves waypoints 2"], t: Float[Array, "curves waypoints"], smoothing: Smoothing
) -> tuple[Float[Array, " curves"], Float[Array, "curves waypoints"]]:
    """The rough cost of each line, and its times."""
    cost, dt = score_rows(model, legs_between(xy, t), smoothing, CLOCK_SWEEPS)
    if not model.fixed_arrival:
        t = namespace(dt).cumulative_sum(dt, axis=-1, include_initial=True)
    return cost.sum(axis=-1), t


priced = Portable(_priced)
