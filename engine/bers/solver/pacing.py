"""The best speeds along a line that may not move: what a ship could save without any detour."""

from dataclasses import replace

import numpy as np

from bers.solver import fms
from bers.solver.problem import Constraints, Problem, Settings
from bers.solver.race import COARSE_LEGS
from bers.solver.smoothing import Smoothing
from bers.solver.trajectory import Trajectory, arc_length

SMOOTHING = Smoothing.of(blur=0.25, land_weight=0)
STEPS = 25
HURRY = 0.12  # of the voyage: how far ahead of or behind the steady ship the two bold starts are at half way


def best_pace(problem: Problem, settings: Settings, line: Trajectory, example: Trajectory) -> Trajectory:
    """`line` with new times and the same arrival.

    Running ahead of a storm and waiting for it are separate valleys, so FMS starts from both, from the line's own pace,
    and from that of `example`.
    """
    coarse = replace(line, stops=line.stops[[0, -1]]).resampled(COARSE_LEGS)
    pinned = replace(coarse, stops=np.arange(len(coarse.t)))
    along, example_along = arc_length(coarse.xy), arc_length(example.xy)
    lead = HURRY * coarse.t[-1] * np.sin(np.pi * coarse.t / coarse.t[-1])
    clocks = [coarse.t, coarse.t - lead, coarse.t + lead]
    clocks.append(np.interp(along / along[-1], example_along / example_along[-1], example.t))
    starts = [pinned.with_times(clock) for clock in clocks]
    refined = fms.refine(replace(problem, constraints=Constraints()), settings, starts, SMOOTHING, STEPS)
    best = min(refined, key=lambda candidate: candidate.cost).trajectory
    # The coarse legs cut the line's corners, so it takes their speeds and not their times.
    sailed = np.diff(np.interp(coarse.t, line.t, arc_length(line.xy)))
    clock = np.cumulative_sum(np.diff(best.t) * sailed / coarse.lengths, include_initial=True)
    return line.with_times(np.interp(line.t, coarse.t, clock * line.t[-1] / clock[-1]))
