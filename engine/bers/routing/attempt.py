"""One run of the solver: hold its answers to the hard limits, and take the cheapest."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from bers.geodesy import Box
from bers.progress import Progress
from bers.routing.alternatives import alternatives_to
from bers.routing.formulation import Formulation
from bers.routing.orders import Orders
from bers.routing.presets import settings_for
from bers.routing.tacks import with_tacks
from bers.routing.timing import merit
from bers.solver.problem import Candidate, Settings, Solution
from bers.solver.trajectory import Trajectory, share_out
from bers.track import Track

OFFENCE_SLACK_M = 500.0  # the same offence measures a little differently on other waypoints


@dataclass(frozen=True)
class Plan:
    """The tracks that the optimiser returns, before they are priced and checked."""

    track: Track
    baseline: Track | None  # None if the current forbids it
    box: Box  # the area that was searched
    evolved: Track | None = None  # the best before FMS
    residual: float | None = None
    device: str = "cpu"
    warnings: list[str] = field(default_factory=list)
    alternatives: list[Track] = field(default_factory=list)  # other ways, the cheapest first
    paced: Track | None = None  # the baseline's line at its best speeds


def attempt(orders: Orders, posed: Formulation, progress: Progress, start: Trajectory | None = None) -> Plan | None:
    """The cheapest route that keeps the hard limits, the baseline and `start` included; None if none does."""
    constraints, timing, warnings = posed.constraints, posed.timing, list[str]()
    settings = settings_for(orders.voyage.solver, constraints.plane.seconds / 3600)
    baseline, *others = _steady_seeds(posed, settings)

    solution, device = Solution([], None), "cpu"
    if not posed.featureless:
        progress(0.15, "Preparing the solver (slow only the first time)", constraints.plane.to_lonlat(baseline.xy))
        from bers.routing.search import search  # it needs JAX, which is slow to import

        solution, device = search(orders, posed, settings, baseline, start, progress, warnings)
    paced = timing.timed(solution.paced) if solution.paced else None
    fallbacks = [Candidate(trajectory, math.nan) for trajectory in (baseline, paced, *others, start) if trajectory]
    best = _cheapest_allowed(posed, solution.finalists + fallbacks)
    if best is None:
        return None
    track, cramped = _as_sailed(orders, posed, best.trajectory)
    warnings += cramped
    runners_up = [baseline, *others] if posed.featureless else solution.runners_up
    ways = alternatives_to(best.trajectory, runners_up, posed) if orders.alternatives else []
    alternatives = [_as_sailed(orders, posed, way)[0] for way in ways]
    evolved = None
    if solution.evolved:
        evolved = constraints.track(timing.timed(solution.evolved) or solution.evolved)
    stalled = timing.stalls(baseline)
    if stalled:
        warnings.append("There is no baseline: the current forbids the shortest route.")
    residual = next((each.residual for each in (best, *solution.finalists) if math.isfinite(each.residual)), None)
    baseline_track = None if stalled else constraints.track(baseline)
    paced_track = constraints.track(paced) if paced else None
    return Plan(track, baseline_track, constraints.box, evolved, residual, device, warnings, alternatives, paced_track)


def _as_sailed(orders: Orders, posed: Formulation, trajectory: Trajectory) -> tuple[Track, list[str]]:
    """The track, with a yacht's tacks drawn in; and a warning where there is no room for them."""
    warnings: list[str] = []
    if orders.vessel.sailing:
        trajectory, warnings = with_tacks(trajectory, posed.model, posed.constraints, orders.vessel)
        trajectory = posed.timing.timed(trajectory) or trajectory
    return posed.constraints.track(trajectory), warnings


def _steady_seeds(posed: Formulation, settings: Settings) -> list[Trajectory]:
    """The baseline; and the other sea paths where no solver will weigh them, since a canal is slow."""
    steady = []
    for seed in posed.seeds if posed.featureless else posed.seeds[:1]:
        parts = share_out(seed.effort, max(settings.legs or 0, seed.legs))
        steady.append(posed.timing.at_steady_speed(posed.constraints.subdivided(seed, parts)))
    return steady


def _cheapest_allowed(posed: Formulation, candidates: list[Candidate]) -> Candidate | None:
    allowed = []
    for candidate in candidates:
        trajectory = posed.timing.allowed(candidate.trajectory)
        if trajectory:
            allowed.append(replace(candidate, trajectory=trajectory))
    unavoidable_m = posed.constraints.offending_m(posed.seeds[0])

    def rank(candidate: Candidate) -> tuple[bool, float]:
        """No saving makes up for breaking a traffic scheme's rules."""
        offends = posed.constraints.offending_m(candidate.trajectory) > unavoidable_m + OFFENCE_SLACK_M
        return offends, np.nan_to_num(merit(posed.model, candidate.trajectory), nan=np.inf)

    return min(allowed, key=rank, default=None)
