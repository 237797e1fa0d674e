"""Solving one run, in this process or on a worker of a cluster."""

import logging
import threading
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from datetime import timedelta
from functools import partial

import numpy as np

from bers import plan
from bers.errors import BersError, InputError
from bers.progress import Progress, silent
from bers.study.runs.fingerprint import Fingerprint, Kind, in_memory
from bers.study.runs.saved_run import SavedRun
from bers.voyage import Voyage
from bers.weather.source import open_weather

Outcome = bytes | BersError  # a saved run, or why there is none

DEPARTURES_APART = timedelta(days=4)  # within this they share a window of weather; more makes the window longer

_one_at_a_time = threading.Lock()  # the window of weather and the caches belong to the process


@dataclass(frozen=True)  # not a tuple, which Dask would search for its own keys
class Task:
    key: str
    kind: Kind
    voyage: Voyage
    fingerprint: Fingerprint
    inputs: str  # for the saved run to name


Outcomes = Generator[tuple[Task, Outcome], None, None]


class _Interrupted(BaseException):
    """Carries what `progress` raised past the handler that makes a row of every other error."""


def in_this_process(tasks: Sequence[Task], progress: Progress) -> Outcomes:
    """One after another on a CPU. A GPU takes several departures at once, so theirs may come out of order."""
    for fellows in _sharing_weather(tasks):
        if len(fellows) > 1 and _suits_convoys(fellows[0].voyage):
            yield from _in_convoys(fellows, progress)
        else:
            yield from ((task, solve(task, progress)) for task in fellows)


def solve(task: Task, progress: Progress = silent) -> Outcome:
    with _one_at_a_time:
        return _solve(task, progress)


def _sharing_weather(tasks: Sequence[Task]) -> Iterator[list[Task]]:
    """Stretches of tasks in the same waters, weather and days."""

    def alike(one: Voyage, other: Voyage) -> bool:
        if in_memory(one) or in_memory(other):
            return False
        near = abs(other.depart - one.depart) < DEPARTURES_APART
        return near and one.weather == other.weather and np.array_equal(one.stops, other.stops)

    fellows: list[Task] = []
    for task in tasks:
        if fellows and not alike(fellows[0].voyage, task.voyage):
            yield fellows
            fellows = []
        fellows.append(task)
    yield fellows


def _suits_convoys(voyage: Voyage) -> bool:
    if not voyage.weather or voyage.ensemble == "mean":
        return False
    from bers.solver.devices import has_gpu_path

    return has_gpu_path()


def _in_convoys(fellows: list[Task], progress: Progress) -> Outcomes:
    from bers.solver.convoy import MOST_VOYAGES

    spans = [(task.voyage.depart, task.voyage.arrive) for task in fellows]
    vessels = [task.voyage.vessel for task in fellows]
    fellows = sorted(fellows, key=lambda task: vessels.index(task.voyage.vessel))  # each has kernels of its own
    for first in range(0, len(fellows), MOST_VOYAGES):
        tasks = fellows[first : first + MOST_VOYAGES]
        with _one_at_a_time, ExitStack() as sharing:
            with suppress(BersError):  # each run meets it again, and makes a row of it
                sharing.enter_context(open_weather(tasks[0].voyage.weather).shared_by(spans))
            outcomes = _in_step(tasks, progress)
        yield from zip(tasks, outcomes, strict=True)


def _in_step(tasks: list[Task], progress: Progress) -> list[Outcome]:
    from bers.solver.convoy import in_step

    fractions = [0.0] * len(tasks)

    def report(number: int, fraction: float, message: str, track: np.ndarray | None = None) -> None:
        fractions[number] = fraction
        progress(sum(fractions), message, track)

    return in_step([partial(_solve, task, partial(report, number)) for number, task in enumerate(tasks)])


def _solve(task: Task, progress: Progress) -> Outcome:
    def report(fraction: float, message: str, track: np.ndarray | None = None) -> None:
        try:
            progress(fraction, message, track)
        except Exception as error:
            raise _Interrupted from error

    outcome: Outcome
    try:
        route = plan.route(task.voyage, report, alternatives=False)
        outcome = SavedRun.of(route, task.inputs).to_bytes()
    except _Interrupted as interruption:
        raise interruption.__cause__ from None  # type: ignore[misc]
    except BersError as error:
        outcome = type(error)(str(error))  # a copy, since the traceback holds the weather
        vars(outcome).update(vars(error))
    except Exception as error:
        logging.getLogger("bers").exception("The run %s failed unexpectedly.", task.key)
        outcome = BersError(f"Unexpected {type(error).__name__}: {error}")
    _require_same_inputs(task)
    return outcome


def _require_same_inputs(task: Task) -> None:
    if in_memory(task.voyage):
        return  # reading a dataset through again would cost more than the run
    cure = "Every process must see the same files at the same paths, and they must not change during the study."
    try:
        changes = Fingerprint.of(task.kind, task.voyage).changes_since(task.fingerprint)
    except InputError as error:
        raise InputError(f"The run {task.key} lost an input. {error} {cure}", error.field) from None
    if changes:
        changed = "; ".join(changes)
        raise InputError(f"The run {task.key} met other inputs than the study began with ({changed}). {cure}")
