"""Requests in on stdin, events out on stdout, one command at a time.

Until a command runs, only the standard library is needed, so that a broken installation can still say what it lacks.
"""

import gc
import json
import math
import os
import pkgutil
import queue
import threading
import time
import traceback
from collections.abc import Mapping
from datetime import datetime
from typing import IO
from weakref import WeakValueDictionary

from bers.errors import BersError, NoRouteError
from bers.system import claim_pipes
from bers.version import __version__
from bers.worker.commands import JOBS, QUESTIONS
from bers_protocol import DoneEvent, ErrorEvent, ErrorKind, Event, Line, ProgressEvent, ReadyEvent

REPORT_EVERY_S = 0.1  # a message that is only repeated is passed on no more often
TRACK_POINTS = 400  # of the best route so far: enough for a screen, and quick to draw

_writing = threading.Lock()  # the listener sends events too


class Cancelled(BaseException):
    """Not an `Exception`, so that no fallback inside a job mistakes it for a failure."""


class Reporter:
    """The `Progress` of one request. It thins what it passes on, and is where a cancelled job stops."""

    def __init__(self, events: IO[str], request_id: int | None) -> None:
        self.events = events
        self.id = request_id
        self.cancelled = threading.Event()
        self._last = (-math.inf, "")

    def __call__(self, fraction: float, message: str, track: Line | None = None) -> None:
        if self.cancelled.is_set():
            raise Cancelled
        last_time, last_message = self._last
        if track is None and message == last_message and time.monotonic() - last_time < REPORT_EVERY_S:
            return
        self._last = (time.monotonic(), message)
        if track is not None:
            stride = 1 + len(track) // TRACK_POINTS
            track = [*track[:-1:stride], track[-1]]
        self.send(ProgressEvent(id=self.id, event="progress", fraction=float(fraction), message=message, track=track))

    def fail(self, kind: ErrorKind, message: str, field: str | None = None, details: str = "") -> None:
        self.send(ErrorEvent(id=self.id, event="error", kind=kind, message=message, field=field, details=details))

    def send(self, event: Event) -> None:
        line = json.dumps(event, default=_plain)
        with _writing:
            print(line, file=self.events, flush=True)


def serve(jobs: Mapping[str, str] = JOBS, questions: Mapping[str, str] = QUESTIONS) -> None:
    """Answer requests until stdin closes, which ends the process even in the middle of a job."""
    requests, events = _claim_pipes()
    waiting: queue.SimpleQueue[tuple[dict, Reporter]] = queue.SimpleQueue()
    Reporter(events, None).send(ReadyEvent(id=None, event="ready", version=__version__))
    threading.Thread(target=_listen, args=(requests, events, waiting), daemon=True).start()
    while True:
        arguments, reporter = waiting.get()
        command = arguments.pop("command", None)
        if command in jobs:
            _answer(jobs[command], {**arguments, "progress": reporter}, reporter)
            gc.collect()  # a finished job's weather may sit in a reference cycle
        elif command in questions:
            _answer(questions[command], arguments, reporter)
        else:
            reporter.fail("bug", f"The engine has no command {command!r}.")


def _claim_pipes() -> tuple[IO[str], IO[str]]:
    reading, writing = claim_pipes()
    return os.fdopen(reading, encoding="utf-8"), os.fdopen(writing, "w", encoding="utf-8")


def _listen(requests: IO[str], events: IO[str], waiting: queue.SimpleQueue) -> None:
    unfinished = WeakValueDictionary[int | None, Reporter]()
    try:
        for line in requests:
            try:
                request = json.loads(line)
                reporter = Reporter(events, request.pop("id"))
            except (ValueError, KeyError, TypeError, AttributeError):
                Reporter(events, None).fail("bug", "A request must be a JSON object with an id.")
                continue
            if request.get("command") == "cancel":
                running = unfinished.get(reporter.id)
                if running is not None:
                    running.cancelled.set()
            else:
                unfinished[reporter.id] = reporter
                waiting.put((request, reporter))
    finally:
        os._exit(0)


def _answer(function: str, arguments: dict, reporter: Reporter) -> None:
    try:
        if reporter.cancelled.is_set():
            raise Cancelled
        result = pkgutil.resolve_name(function)(**arguments)
        reporter.send(DoneEvent(id=reporter.id, event="done", result=result))
    except Cancelled:
        reporter.fail("cancelled", "Cancelled.")
    except BersError as error:
        kind: ErrorKind = "infeasible" if isinstance(error, NoRouteError) else "input"
        reporter.fail(kind, str(error), getattr(error, "field", None))
    except ImportError as error:
        message = f"The engine's installation is incomplete ({error}). Repair it in the plugin's settings."
        reporter.fail("setup", message, details=traceback.format_exc())
    except Exception as error:
        message = f"The engine met a fault of its own ({type(error).__name__}: {error}). Please report it."
        reporter.fail("bug", message, details=traceback.format_exc())


def _plain(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, datetime):
        return value.isoformat()
    if hasattr(value, "tolist"):  # NumPy and JAX
        return value.tolist()
    raise TypeError(f"{type(value).__name__} cannot be sent as JSON")
