"""Solve the runs that are not yet done, then sum them all up."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Protocol

from bers.errors import BersError
from bers.files import require_writable
from bers.progress import Progress
from bers.study.progress import SOLVING, StudyProgress
from bers.study.runs.cluster import check_workers, on_cluster
from bers.study.runs.folder import RunFolder
from bers.study.runs.saved_run import SavedRun
from bers.study.runs.second_core import on_two_cores, suits_two_cores
from bers.study.runs.solving import Task, in_this_process
from bers.study.runs.study import Study

_RUNS_PER_SKIP = 1000  # writing every row after every run would come to take longer than solving


class Overview(Protocol):
    """What one kind of study makes of its runs, which it knows by their keys."""

    def add(self, key: str, saved: SavedRun) -> None: ...

    def add_failure(self, key: str, error: BersError) -> None: ...

    def write_so_far(self) -> None: ...

    def write_all(self) -> None: ...


def prepare(out: str | Path, scheduler: str | None, workers: str, progress: Progress) -> Path:
    """The study's folder, after the refusals that need no input read."""
    check_workers(scheduler, workers)
    folder = Path(out).expanduser()
    require_writable(folder)
    progress(0, "Checking the inputs (slow only the first time)")
    return folder


def carry_on(
    tasks: Sequence[Task],
    folder: RunFolder,
    overview: Overview,
    scheduler: str | None,
    workers: str,
    progress: Progress,
) -> Study:
    missing = []
    for task in tasks:
        saved = folder.saved(task.key)
        if saved:
            overview.add(task.key, saved)
        else:
            missing.append(task)

    done = len(tasks) - len(missing)
    bar = StudyProgress(progress, len(tasks), done)
    if scheduler and missing:
        outcomes = on_cluster(missing, bar, scheduler, workers)
    else:
        outcomes = on_two_cores(missing, bar) if suits_two_cores(missing) else in_this_process(missing, bar)
    with closing(outcomes):
        for ended, (task, outcome) in enumerate(outcomes, done + 1):
            if isinstance(outcome, BersError):
                overview.add_failure(task.key, outcome)
            else:
                overview.add(task.key, folder.keep(task.key, outcome))
            if ended % (1 + ended // _RUNS_PER_SKIP) == 0:
                overview.write_so_far()
            bar.count(succeeded=not isinstance(outcome, BersError))

    progress(SOLVING, "Writing the report")
    overview.write_all()
    return Study.load(folder.path)
