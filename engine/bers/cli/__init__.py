"""The `bers` command. Each command's module imports what is heavy only when it runs."""

import sys
import warnings
from typing import Annotated, Any

import typer

from bers.cli import (
    arrivals,
    batch,
    bench,
    demo,
    doctor,
    ensemble,
    export,
    fetch,
    fit,
    inspect,
    replan,
    route,
    score,
    sweep,
)
from bers.cli.common import console, errors
from bers.cli.options import in_flags, with_repeats
from bers.errors import BersError, InputWarning
from bers.system import make_streams_safe
from bers.tuning import tune_process
from bers.version import __version__

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for module in (route, score, export, inspect, batch, sweep, arrivals, ensemble, replan, fit, demo, doctor):
    app.command()(getattr(module, module.__name__.rpartition(".")[2]))
app.add_typer(fetch.app, name="fetch")
app.add_typer(bench.app, name="bench")


@app.callback(invoke_without_command=True)
def _bers(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    """Ship weather routing. For planning, not for navigation."""
    if version:
        console.print(__version__)
        raise typer.Exit


def _show_guesses_plainly() -> None:
    """As the other warnings are shown, and not with the line of source that Python adds."""
    usual = warnings.formatwarning

    def format_warning(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> str:
        return f"Warning: {message}\n" if category is InputWarning else usual(message, category, *where, **more)

    warnings.formatwarning = format_warning


def main() -> None:
    tune_process("".join(sys.argv[1:2]))
    make_streams_safe()
    _show_guesses_plainly()
    try:
        app(with_repeats(sys.argv[1:]), prog_name="bers")
    except BersError as error:
        errors.print(f"Error: {in_flags(str(error))}")
        sys.exit(error.exit_status)
