"""`bers sweep`, and what `bers arrivals` shares with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from bers.cli.common import console, errors, progress_bar
from bers.cli.export import export
from bers.cli.options import Formats, Out, VoyageFile, voyage_from, voyage_options
from bers.cli.summary import print_ending, print_warnings
from bers.progress import Progress

SHOWN = 5

Until = Annotated[str, typer.Option("--until", metavar="TIME", help="The last departure.")]
Every = Annotated[float, typer.Option("--every", metavar="HOURS", help="The step from one to the next.")]
Vessels = Annotated[
    list[str] | None,
    typer.Option("--vessel", metavar="NAME|FILE", help="Repeatable. Default: reference.", rich_help_panel="Vessel"),
]
Scheduler = Annotated[str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")]
Workers = Annotated[
    str, typer.Option("--workers", metavar="auto|gpu|all", help="Which to use; auto takes those with a GPU, if any.")
]
Restart = Annotated[bool, typer.Option("--restart", help="Discard the study in --out, in place of carrying on.")]


@voyage_options(without=("vessel",))
def sweep(
    fields: dict[str, Any],
    until: Until,
    out: Out,
    voyage_file: VoyageFile = None,
    every: Every = 24,
    vessels: Vessels = None,
    scheduler: Scheduler = None,
    workers: Workers = "auto",
    restart: Restart = False,
    formats: Formats = None,
) -> None:
    """Route many departures, rank them and write a report. If it is stopped, the same command carries on."""
    options = {"every_hours": every, "scheduler": scheduler, "workers": workers, "restart": restart}
    run_study("sweep", voyage_file, fields, vessels or [], formats or [], until=until, out=out, **options)


def run_study(
    kind: str, file: Path | None, fields: dict[str, Any], vessels: list[str], formats: list[str], **options: Any
) -> None:
    """`formats` are for each vessel's best run."""
    import bers
    from bers.results.formats import check_formats

    check_formats(formats)
    voyage = voyage_from(file, fields | ({"vessel": vessels[0]} if vessels else {}))
    with study_progress(options["restart"]) as progress:
        study = getattr(bers, kind)(voyage, vessels=vessels, progress=progress, **options)
    _print(study.summary)
    for row in study.summary["rows"]:
        if formats and row["rank"] == 1:
            export(study.result(row["run"]), formats)
    print_ending(f"The report is {study.folder / 'report.html'}.", study.summary)


@contextmanager
def study_progress(restart: bool) -> Iterator[Progress]:
    """A bar; and if Ctrl-C stops the study, how to carry on."""
    try:
        with progress_bar() as progress:
            yield progress
    except KeyboardInterrupt:
        errors.print(f"Stopped. What is done is kept: to carry on, run this again{' without --restart' * restart}.")
        raise


def _print(summary: dict[str, Any]) -> None:
    print_warnings(summary["warnings"])
    synthetic = " (synthetic weather)" * summary["synthetic"]
    console.print("{name}{0}: {done} of {planned} runs".format(synthetic, **summary), style="bold")
    for vessel in summary["vessels"]:
        rows = [row for row in summary["rows"] if row["vessel"] == vessel and row["rank"]]
        if summary["kind"] == "sweep":
            rows = sorted(rows, key=lambda row: row["rank"])[:SHOWN]
        console.print(f"\n{vessel}{', best departures' * (summary['kind'] == 'sweep')}")
        cost = summary["currency"] or ""
        console.print(
            f"  {'Hours':>7}{'MWh':>9}{'Fuel t':>8}{'CO₂ t':>8}{cost:>{11 if cost else 0}}{'Saving':>9}  h over  Run"
        )
        for row in rows:
            console.print(_line(row, summary["kind"]))
        if any(row["baseline_over_limits"] for row in rows):
            console.print(
                "  * The baseline of this saving breaks the ship's limits, or meets dangerous seas or a hazard."
            )
    console.print()


def _line(row: dict[str, Any], kind: str) -> str:
    figures = "{hours:7.1f}{energy_cons_mwh:9.1f}{fuel_t:8.1f}{co2_t:8.1f}".format(**row)
    cost = "" if row["cost"] is None else f"{row['cost']:11,.0f}"
    saving = "" if row["saving_pct"] is None else f"{row['saving_pct']:z.1f}%"
    mark = "*" if row["baseline_over_limits"] else " "
    cheapest = "  cheapest" if cost and kind == "arrivals" and row["rank"] == 1 else ""
    return f"  {figures}{cost}{saving:>8}{mark}{row['hours_over_limits']:8.1f}  {row['run']}{cheapest}"
