"""`bers batch`."""

from typing import Annotated, Any

import typer

import bers
from bers.cli.common import console
from bers.cli.export import export
from bers.cli.options import DateOrder, Formats, Out, voyage_options
from bers.cli.summary import print_ending, print_warnings
from bers.cli.sweep import Restart, Scheduler, Workers, study_progress

SHOWN = 20  # of the voyages with nothing amiss; every failure and every danger is shown

Table = Annotated[
    str,
    typer.Argument(
        metavar="TABLE",
        help="CSV, XLSX, ODS or a layer. Its columns are name, origin, destination, depart and any other voyage field.",
        show_default=False,
    ),
]


@voyage_options()
def batch(
    fields: dict[str, Any],
    table: Table,
    out: Out,
    date_order: DateOrder = None,
    scheduler: Scheduler = None,
    workers: Workers = "auto",
    restart: Restart = False,
    formats: Formats = None,
) -> None:
    """Route the voyage in each row of a table. Options fill empty cells. Run again, it solves only what is new."""
    from bers.results.formats import check_formats

    check_formats(formats or ())
    with study_progress(restart) as progress:
        study = bers.batch(
            table,
            out=out,
            date_order=date_order,
            scheduler=scheduler,
            workers=workers,
            restart=restart,
            progress=progress,
            **fields,
        )
    summary = study.summary
    if formats:
        for run in dict.fromkeys(row["run"] for row in summary["rows"] if row["status"] == "ok"):
            export(study.result(run), formats)
    synthetic = " (synthetic weather)" * summary["synthetic"]
    console.print("{name}{0}: {done} of {planned} voyages routed".format(synthetic, **summary), style="bold")
    console.print(f"  {'Line':>5}{'nm':>8}{'Hours':>8}{'MWh':>9}{'Fuel t':>8}  Voyage")
    shown = [row for index, row in enumerate(summary["rows"]) if index < SHOWN or row["reason"] or row["dangers"]]
    for row in shown:
        if row["reason"]:
            console.print("  {line:5}{0:>33}  {name}: {reason}".format("failed", **row), style="yellow")
        else:
            figures = "  {line:5}{distance_nm:8,.0f}{hours:8.1f}{energy_mwh:9.1f}{fuel_t:8.1f}  {name}".format(**row)
            console.print(figures + "  DANGER" * bool(row["dangers"]), style="bold red" if row["dangers"] else None)
    if more := len(summary["rows"]) - len(shown):
        console.print(f"  and {more} more")
    print_warnings(summary["warnings"])
    print_ending(f"The routes and the table are in {study.folder}.", summary)
