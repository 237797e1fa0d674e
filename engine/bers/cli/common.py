"""What every command shows in the same way."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich.console import Console

from bers.progress import Progress, silent

if TYPE_CHECKING:
    import numpy as np

# Markup is off because names and paths are the user's text; soft wrapping keeps a message on one line.
console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
errors = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)


@contextmanager
def progress_bar(time_left: bool = False) -> Iterator[Progress]:
    """A bar on the terminal, and nothing where the output is redirected."""
    if not errors.is_terminal:
        yield silent
        return
    from rich import progress as bars

    clock = bars.TimeRemainingColumn() if time_left else bars.TimeElapsedColumn()
    columns = bars.BarColumn(), bars.TaskProgressColumn(), clock, bars.TextColumn("{task.description}", markup=False)
    with bars.Progress(*columns, console=errors, transient=True) as bar:
        task = bar.add_task("Starting", total=1)

        def report(fraction: float, message: str, track: "np.ndarray | None" = None) -> None:
            bar.update(task, completed=fraction, description=message)

        yield report
