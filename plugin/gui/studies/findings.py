"""What a study found, as a sentence, a chart and a table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...compat import from_iso, tr
from ...engine_words import reworded
from ...layers.fields import aliases
from ...layers.records import Record, clock
from ...layers.scales import money, number
from ...layers.styles import colour_of
from ...protocol import Summary
from ..results.wording import DECIMALS, signed
from ..widgets.plot import BLUE, GREEN, ORANGE, VIOLET, Plot, Series
from . import voyages

STRIPS = {
    "energy_mwh": BLUE,
    "hours": BLUE,
    "cost": VIOLET,
    "fuel_t": ORANGE,
    "co2_t": GREEN,
    "max_wind_mps": GREEN,
    "max_hs_m": VIOLET,
}
VESSEL = "vessel {index}"
WEATHER = "max_wind_mps", "max_hs_m"
MORE = "fuel_t", "co2_t", *WEATHER, "hours_over_limits"


@dataclass(frozen=True)
class Findings:
    """A row may name its route: by the study's `run`, or by a `folder` within the study's, with a `label`."""

    headline: str
    fields: tuple[str, ...]  # the table's columns
    rows: list[Record]  # in the order of the plot's x
    plot: Plot | None = None
    remark: str = ""
    vessels: Sequence[str] = ()  # side by side: each has a line, and a column that `VESSEL` names by its index


def findings_of(summary: Summary, vessel: str = "") -> Findings:
    if summary.get("kind") == "batch":
        headline, remark = voyages.headline(summary), voyages.remark(summary)
        return Findings(headline, voyages.fields(summary), voyages.rows(summary), remark=remark)
    if "rows" in summary:
        if not vessel and len(summary["vessels"]) > 1:
            return _side_by_side(summary)
        return _over_time(summary, vessel or summary["vessels"][0])
    return _ensemble(summary) if "ensemble" in summary else _replan(summary)


def _over_time(summary: Summary, vessel: str) -> Findings:
    rows = [
        {
            **row,
            "energy_mwh": row["energy_cons_mwh"],
            "reason": reworded(row["reason"] or ""),
            "depart_utc": _seconds(row["departure_time_utc"]),
            "arrive_utc": _seconds(row["arrival_time_utc"]),
        }
        for row in summary["rows"]
        if row["vessel"] == vessel
    ]
    curve, measure = summary["kind"] == "arrivals", _measure(summary)
    time = "arrive_utc" if curve else "depart_utc"
    rows = [{**row, "label": clock(row[time])} for row in rows]
    x = [row[time] for row in rows]
    half = min((b - a for a, b in zip(x, x[1:])), default=1) / 2
    over = [(row[time] - half, row[time] + half) for row in rows if row["hours_over_limits"]]
    currency = summary.get("currency")  # with prices, the runs are ranked by cost
    measures = ("cost", measure) if currency else (measure,)
    rows = [{**row, "change_pct": _change_pct(row[measures[0]], rows[0][measures[0]])} for row in rows]
    ranked = sorted((row for row in rows if row["rank"]), key=lambda row: row["rank"])
    strips = _strips(rows, (*measures, "fuel_t", "co2_t")[:3] if curve else (measures[0], *WEATHER))
    best_index = rows.index(ranked[0]) if ranked else None
    plot = Plot(x, strips, bars=not curve, shaded=over, best=best_index, time_label=aliases()[time])
    parts = []
    if ranked:
        best = ranked[0]
        if currency:
            text, total = tr("Cheapest: {time}, at {total}."), money(best["cost"], currency)
        else:
            text, total = tr("Best: {time}, with {total}."), _amount(best[measure], measure)
        parts.append(text.format(time=best["label"], total=total))
        if len(ranked) > 1:
            parts.append(_gain(summary, best, rows[0], time))
        if best["hours_over_limits"]:
            parts.append(tr("Every one passes a limit."))
    if len(ranked) < len(rows):
        parts.append(tr("Failed: {count} of {all}.").format(count=len(rows) - len(ranked), all=len(rows)))
    if not summary["complete"]:
        parts.append(tr("The study is unfinished."))
    return Findings(" ".join(parts), ("rank", time, *measures, "change_pct", *MORE, "saving_pct"), rows, plot)


def _gain(summary: Summary, best: Record, first: Record, time: str) -> str:
    """What the best gains on the first departure, or on the first arrival."""
    measure, curve = _ranked_by(summary), time == "arrive_utc"
    if best is first:
        return tr("Arriving later gains nothing.") if curve else tr("Waiting gains nothing.")
    if not first["rank"]:
        return ""
    hours = number(round((best[time] - first[time]) / 3600, 1))
    act = (tr("Arriving {hours} h later") if curve else tr("Waiting {hours} h")).format(hours=hours)
    saved = first[measure] - best[measure]
    form = tr("{act} saves {amount} ({pct}%).") if saved >= 0 else tr("{act} takes {amount} more ({pct}%).")
    text = form.format(act=act, amount=_total(abs(saved), summary), pct=number(abs(best["change_pct"] or 0), 1))
    if first["hours_over_limits"] and not best["hours_over_limits"]:
        text += " " + tr("The first is {hours} h over the limits.").format(hours=number(first["hours_over_limits"], 1))
    return text


def _side_by_side(summary: Summary) -> Findings:
    """A row for each time, which holds each vessel's own row under `runs`."""
    vessels, measure = summary["vessels"], _ranked_by(summary)
    alone = [_over_time(summary, vessel) for vessel in vessels]
    time, columns = alone[0].fields[1], [VESSEL.format(index=index) for index in range(len(vessels))]
    by_time: dict[float, dict[str, Record]] = {}  # an unfinished study may lack some
    for column, vessel, findings in zip(columns, vessels, alone):
        for run in findings.rows:
            by_time.setdefault(run[time], {})[column] = {**run, "label": f"{vessel} · {run['label']}"}
    rows: list[Record] = []
    for when, runs in sorted(by_time.items()):
        values = {column: runs[column][measure] if column in runs else None for column in columns}
        over = max(run["hours_over_limits"] or 0 for run in runs.values())
        change = _change_pct(values[columns[1]], values[columns[0]])
        rows.append({time: when, **values, "change_pct": change, "hours_over_limits": over, "runs": runs})
    lines = [
        Series(aliases()[measure], [row[column] for row in rows], colour_of(index), DECIMALS.get(measure, 1))
        for index, column in enumerate(columns)
    ]
    plot = Plot([row[time] for row in rows], [Series.overlaid(lines)], time_label=aliases()[time])
    whole = [row for row in rows if all(row[column] is not None for column in columns)]
    means = [sum(row[column] for row in whole) / len(whole) for column in columns] if whole else []
    parts = [_means(summary, means, len(whole))] if whole else []
    if failed := sum(not run["rank"] for findings in alone for run in findings.rows):
        parts.append(tr("Failed: {count} of {all}.").format(count=failed, all=len(summary["rows"])))
    if not summary["complete"]:
        parts.append(tr("The study is unfinished."))
    fields = (time, *columns, "change_pct") if len(vessels) == 2 else (time, *columns)
    return Findings(" ".join(parts), fields, rows, plot, vessels=vessels)


def _means(summary: Summary, means: list[float], count: int) -> str:
    said = [f"{vessel}: {_total(mean, summary)}" for vessel, mean in zip(summary["vessels"], means)]
    for index in range(1, len(means) if means[0] else 0):
        said[index] += f" ({signed(_change_pct(means[index], means[0]), 1)}%)"
    return tr("Mean of {count} voyages each. {vessels}.").format(count=count, vessels="; ".join(said))


def _change_pct(value: float | None, first: float | None) -> float | None:
    return 100 * (value / first - 1) if first and value is not None else None


def _ensemble(summary: Summary) -> Findings:
    ensemble, measure = summary["ensemble"], _measure(summary)
    rows, spread = ensemble["rows"], ensemble["spread"][measure]
    text = tr("Over {count} members: {mean} on average, from {least} to {most}.").format(
        count=ensemble["members"],
        mean=_amount(spread["mean"], measure),
        least=number(spread["min"], 1),
        most=number(spread["max"], 1),
    )
    if ensemble["chance"]["any"] is not None:
        text += " " + tr("Chance of passing a limit: {pct}%.").format(pct=number(100 * ensemble["chance"]["any"], 0))
    x = [row["member"] for row in rows]
    over = [(row["member"] - 0.5, row["member"] + 0.5) for row in rows if row["over_limits"]]
    strips = _strips(rows, (measure, *WEATHER), summary.get("limits"))
    return Findings(text, ("member", measure, *MORE), rows, Plot(x, strips, tr("Member"), bars=True, shaded=over))


def _replan(summary: Summary) -> Findings:
    measure, carry_on = _measure(summary), summary["replan"]["carry_on"]
    text = tr("The new plan takes {new}; carrying on takes {old}.")
    text = text.format(new=_amount(summary[measure], measure), old=_amount(carry_on[measure], measure))
    rows = [
        {**totals, "name": name, "label": name, "folder": folder, "arrive_utc": _seconds(totals["arrive_utc"])}
        for name, folder, totals in ((tr("New plan"), ".", summary), (tr("Carrying on"), "carry_on", carry_on))
    ]
    dangers = summary["replan"]["statement"].partition(". ")[2]  # its first sentence is our headline
    fields = "name", measure, "hours_over_limits", "distance_nm", "arrive_utc", "fuel_t", "co2_t", *WEATHER
    return Findings(text, fields, rows, remark=reworded(dangers))


def _strips(rows: list[Record], fields: tuple[str, ...], limits: dict[str, float] | None = None) -> list[Series]:
    names, limits = aliases(), limits or {}
    return [
        Series(
            names[field],
            [row[field] for row in rows],
            STRIPS[field],
            DECIMALS.get(field, 1),
            limits.get(field.removeprefix("max_")),
        )
        for field in fields
        if any(row[field] for row in rows)
    ]


def _measure(summary: Summary) -> str:
    return "hours" if summary["objective"] == "time" else "energy_mwh"


def _ranked_by(summary: Summary) -> str:
    return "cost" if summary.get("currency") else _measure(summary)


def _total(value: float, summary: Summary) -> str:
    return money(value, summary["currency"]) if summary.get("currency") else _amount(value, _measure(summary))


def _amount(value: float, measure: str) -> str:
    text = number(value, 1)
    return tr("{hours} h").format(hours=text) if measure == "hours" else tr("{energy} MWh").format(energy=text)


def _seconds(time: str | None) -> float | None:
    return from_iso(time).timestamp() if time else None
