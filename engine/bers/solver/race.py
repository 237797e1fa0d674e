"""The default solver: evolve many curves, refine them all coarsely, and refine the best few exactly."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bers.solver import fms, programme
from bers.solver.clearing import cleared, held_to_its_way
from bers.solver.evolution import evolve
from bers.solver.kernel import pool_for
from bers.solver.problem import Candidate, Problem, Report, Settings, Solution
from bers.solver.smoothing import Smoothing
from bers.solver.splice import splices
from bers.solver.trajectory import Trajectory, share_out
from bers.solver.ways import different, distinct, other_ways, shapes_of


class Round(NamedTuple):
    """One call of FMS. More routes and more steps miss fewer valleys, and take longer in proportion."""

    kept: float  # the share of the candidates, or of the finalists, that go into it
    blur: float  # wide at first, so that a route slides over small ridges; narrow at last, so that the cost is true
    steps: int
    spliced: float = 0.0  # new routes, as a share of the candidates
    land_weight: float = 0.0

    @property
    def smoothing(self) -> Smoothing:
        return Smoothing.of(self.blur, self.land_weight)


COARSE_LEGS = 64
COARSE_ROUNDS = (
    Round(kept=1.0, blur=0.6, steps=10, land_weight=0.5),
    Round(kept=0.25, blur=0.4, steps=12, spliced=0.25, land_weight=1.0),
    Round(kept=0.2, blur=0.25, steps=14, spliced=0.2, land_weight=1.0),
)
FINE_ROUNDS = (Round(kept=1.0, blur=0.3, steps=16), Round(0.5, blur=0.15, steps=24), Round(0.25, blur=0.08, steps=30))
ENCORES, WORTH_AN_ENCORE = 3, 0.005  # at most so many, each after a round that gained this share of the cost
SMALL_COST = 0.5  # of the typical cost: gains on a cheaper route are measured against this
HEMMED_IN = 0.05  # of the typical cost: a leader that pays more for breaking soft limits calls for a second look
SECOND_STAGES, SECOND_STARTS = 1.5, 4  # its lattice has this many times the stages, and gives this many routes
RUNNERS_UP = 3  # other ways that stay in the race for one more round, whatever they cost
SAME_VALLEY = 0.003  # routes nearer than this share of the voyage, in root mean square, count as one
TOO_CLOSE = 0.02  # of the cost: ways that differ by less are both refined exactly
MISJUDGED = 0.005  # a route that the exact coast lengthens by more than this share was ranked on a wrong cost
DEARER_BY_LENGTH = 8.0  # times that share, its cost may have risen: 3 in a calm, and more where it now meets a storm


def solve(problem: Problem, settings: Settings, report: Report = lambda *_: None) -> Solution:
    constraints = problem.constraints
    found = evolve(
        problem, settings, _coarse_legs(problem), lambda done, best: report(0.3 * done, "Evolving routes", best)
    )
    with pool_for(problem.model) as pool:  # safe, since the race never asks about the exact coast
        evolved = pool.submit(constraints.repair, found[0].trajectory)
        rounds = _race(problem, settings, found, report)
    rough = _finalists(problem, settings, rounds)
    clear = [cleared(constraints, each, settings.legs) for each in rough]
    clear += held_to_its_way(constraints, rough[0], clear[0], settings.legs)
    lengthened = clear[0].lengths.sum() / rough[0].lengths.sum() - 1
    if lengthened > MISJUDGED:
        spare = other_ways(problem, rough[0], _within(rounds[1:], DEARER_BY_LENGTH * lengthened), 2)
        clear += [problem.seeds[0], *(cleared(constraints, each, settings.legs) for each in spare)]
    finalists = _polish(problem, settings, clear, report)
    runners_up = other_ways(problem, finalists[0].trajectory, rounds[1:], RUNNERS_UP)
    return Solution(finalists, evolved.result(), runners_up)


def improve(problem: Problem, settings: Settings, start: Trajectory, report: Report = lambda *_: None) -> Solution:
    """FMS alone, from a given route, which may cross land."""
    legs = max(settings.legs or 0, _coarse_legs(problem))
    if start.legs > legs or not start.lengths.all():
        start = start.resampled(legs)
    patient = replace(settings, patience=2 * settings.patience)  # it may begin far up the side of its valley
    (refined,) = _race(problem, patient, [Candidate(start, 0.0)], report)[-1]
    clear = [cleared(problem.constraints, each, settings.legs) for each in (start, refined.trajectory)]
    return Solution(_polish(problem, settings, clear, report), None)


def settled(problem: Problem, settings: Settings, runners_up: list[Trajectory]) -> list[Trajectory]:
    """After two more rounds. Some dropped out of the race while they still lay on a slope, or had a kink."""
    if not runners_up:
        return []
    runners = [each.resampled(_coarse_legs(problem)) for each in runners_up]
    for heat in COARSE_ROUNDS[0], COARSE_ROUNDS[-1]:
        runners = [each.trajectory for each in fms.refine(problem, settings, runners, heat.smoothing, heat.steps)]
    return runners


def _coarse_legs(problem: Problem) -> int:
    return COARSE_LEGS * math.ceil(len(problem.seeds[0].stops) / 16)


def _race(problem: Problem, settings: Settings, found: list[Candidate], report: Report) -> list[list[Candidate]]:
    """Coarse rounds of FMS that drop the losers as they go, and fill some of their places with splices.

    The last round is run again for as long as it gains, which it does where storms hem the routes in.
    """
    rng = np.random.default_rng([settings.seed, 1])
    rounds: list[list[Candidate]] = []
    for heat in COARSE_ROUNDS + COARSE_ROUNDS[-1:] * ENCORES:
        runners = _best(problem, found, max(int(heat.kept * settings.candidates), settings.finalists))
        size = len(runners) + int(heat.spliced * settings.candidates)
        if len(rounds) == 1:
            ways = other_ways(problem, runners[0], rounds, RUNNERS_UP)
            runners += [way for way in ways if not any(way is runner for runner in runners)]
        # Left where they are, waypoints would gather so that the samples miss the worst of the weather.
        runners = [runner.resampled(_coarse_legs(problem)) for runner in runners]
        runners += splices(problem, settings, runners, max(size - len(runners), 0), rng, heat.smoothing)
        if len(rounds) == 2 and len(found) > 1 and problem.penalty(runners[0]) > HEMMED_IN * problem.typical_cost:
            runners += _second_look(problem, settings)
        before, found = found[0].cost, _refined(problem, settings, runners, heat)
        rounds.append(found)
        report(0.3 + 0.3 * min(len(rounds) / len(COARSE_ROUNDS), 1), "Refining candidates", found[0].trajectory)
        gain = (before - found[0].cost) / max(abs(before), SMALL_COST * problem.typical_cost)
        if len(rounds) >= len(COARSE_ROUNDS) and gain < WORTH_AN_ENCORE:
            break
    return rounds


def _second_look(problem: Problem, settings: Settings) -> list[Trajectory]:
    """Starts from a finer lattice. The way out of a storm may be open for less time than a stage of the first."""
    finer = replace(settings, stages=round(SECOND_STAGES * settings.stages))
    return [start.resampled(_coarse_legs(problem)) for start in programme.starts(problem, finer, SECOND_STARTS)]


def _finalists(problem: Problem, settings: Settings, rounds: list[list[Candidate]]) -> list[Trajectory]:
    """The cheapest routes, and another way if coarse costs cannot tell it from them.

    Half as many do where the race soon settled, since they then all refine to the same cost.
    """
    soon_over = len(rounds) <= len(COARSE_ROUNDS) + 1
    best = _best(problem, rounds[-1], math.ceil(settings.finalists / 2) if soon_over else settings.finalists)
    kept = best[: settings.finalists - 1]
    for way in other_ways(problem, best[0], _within(rounds[1:], TOO_CLOSE), settings.finalists // 2):
        if all(different(problem.constraints, way, each) for each in kept):
            return [*kept, way]
    return best


def _within(rounds: list[list[Candidate]], share: float) -> list[list[Candidate]]:
    """Those of each round that cost no more than its best by this share."""
    return [[each for each in found if each.cost <= found[0].cost + share * abs(found[0].cost)] for found in rounds]


def _polish(problem: Problem, settings: Settings, runners: list[Trajectory], report: Report) -> list[Candidate]:
    """FMS alone, at full resolution, from trajectories that are clear of land."""
    legs = settings.legs or COARSE_LEGS
    while legs < max(runner.legs for runner in runners):
        legs *= 2
    runners = [problem.constraints.subdivided(runner, share_out(runner.effort, legs)) for runner in runners]
    finalists = min(len(runners), settings.finalists)
    for index, heat in enumerate(FINE_ROUNDS):
        if index > 0:
            runners = runners[: math.ceil(heat.kept * finalists)]
        found = _refined(problem, settings, runners, heat)
        runners = [each.trajectory for each in found]
        report(0.6 + 0.4 * (index + 1) / len(FINE_ROUNDS), "Refining the best route", runners[0])
    return found


def _refined(problem: Problem, settings: Settings, runners: list[Trajectory], heat: Round) -> list[Candidate]:
    """The cheapest first."""
    return sorted(fms.refine(problem, settings, runners, heat.smoothing, heat.steps), key=lambda each: each.cost)


def _best(problem: Problem, found: list[Candidate], count: int) -> list[Trajectory]:
    """The cheapest routes, passing over those that have slid into the same valley as a cheaper one."""
    xy, t = np.stack([each.trajectory.xy for each in found]), np.stack([each.trajectory.t for each in found])
    shapes = shapes_of(xy, t, problem.seeds[0].lengths.sum())
    return [found[i].trajectory for i in distinct(shapes, np.array([each.cost for each in found]), count, SAME_VALLEY)]
