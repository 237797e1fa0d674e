"""Calm voyages on two cores. Their time goes to the charts, which threads cannot share, so it takes a second process.

Like a cluster's worker, that process only solves. If it dies, this one does the rest alone.
"""

import os
import pickle
import signal
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import SimpleQueue
from subprocess import PIPE, Popen

from bers.errors import BersError
from bers.progress import Progress, silent
from bers.study.runs.fingerprint import in_memory
from bers.study.runs.solving import Outcome, Outcomes, Task, solve
from bers.system import claim_pipes, give_back_memory
from bers.tuning import tune_process

FEWEST_VOYAGES = 8  # with stops of their own; fewer are done before another process has read its charts

Ended = SimpleQueue[tuple[Task, Outcome]]


def suits_two_cores(tasks: Sequence[Task]) -> bool:
    """Not with weather, which each process would hold for itself; nor inside a program that only embeds Python."""
    if any(task.voyage.weather or in_memory(task.voyage) for task in tasks):
        return False
    many = len({task.voyage.stops.tobytes() for task in tasks}) >= FEWEST_VOYAGES
    return many and (os.cpu_count() or 1) > 1 and Path(sys.executable).name.lower().startswith("python")


def on_two_cores(tasks: Sequence[Task], progress: Progress) -> Outcomes:
    """Outcomes as they come. The first is solved alone, so that charts which are not yet cached are made only once."""
    yield tasks[0], solve(tasks[0], progress)
    waiting, ended = deque(tasks[1:]), Ended()
    with ThreadPoolExecutor(1) as thread, _second_process() as process:
        feeding = thread.submit(_feed, process, waiting, ended)
        while not feeding.done() or waiting or not ended.empty():
            if not ended.empty():
                yield ended.get()
            elif task := _take(waiting):
                yield task, _solved_thriftily(task, progress)
            else:
                progress(0, "Finishing the last voyage")
                wait([feeding], 0.2)
    feeding.result()


def _solved_thriftily(task: Task, progress: Progress = silent) -> Outcome:
    give_back_memory()  # of the voyage before, since the other process may need it
    return solve(task, progress)


def _take(waiting: deque[Task]) -> Task | None:
    with suppress(IndexError):
        return waiting.popleft()
    return None


@contextmanager
def _second_process() -> Iterator[Popen[bytes]]:
    command = [sys.executable, "-P", "-m", __name__]
    settings = {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
    process = Popen(command, stdin=PIPE, stdout=PIPE, env=os.environ | settings)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def _feed(process: Popen[bytes], waiting: deque[Task], ended: Ended) -> None:
    """One task at a time, until none waits or the process has gone."""
    assert process.stdin and process.stdout
    with suppress(OSError), process.stdin as requests, process.stdout as answers:
        while task := _take(waiting):
            try:
                pickle.dump(task, requests)
                requests.flush()
                ended.put((task, pickle.load(answers)))
            except Exception:  # it has died, or the task holds what cannot be sent
                waiting.appendleft(task)
                return


def serve() -> None:
    """The second process. It ends at what must stop the study, which the first then meets and reports."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the first process stops it
    tune_process("batch")
    reading, writing = claim_pipes()
    with suppress(EOFError, OSError, BersError), open(reading, "rb") as requests, open(writing, "wb") as answers:
        while True:
            pickle.dump(_solved_thriftily(pickle.load(requests)), answers)
            answers.flush()


if __name__ == "__main__":
    serve()
