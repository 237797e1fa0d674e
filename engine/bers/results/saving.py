"""What a route saves on its baseline, where the saving comes from, and what it is worth."""

from typing import TypedDict

from bers.pricing.price import PricedTrack
from bers.voyage import Voyage

NOTICEABLE_PCT = 0.05  # less shows as 0.0%
CLEARLY_SHORTER = 0.002  # of the distance; a route gains less by rounding off the corners of a sea path
_HAZARDS = {
    "ice": "runs into sea ice",
    "cyclone": "enters a cyclone's area",
    "zone": "enters a zone while it is closed",
}


class Saving(TypedDict):
    """The two shares add up to the whole saving."""

    pacing_pct: float | None  # from changing speed along the shortest route; None if that was not worked out
    detour_pct: float | None  # from leaving it
    statement: str


def measure_of(voyage: Voyage) -> str:
    return "hours" if voyage.objective == "time" else "energy_mwh"


def percent_less(value: float, base: float) -> float | None:
    return round(100 * (1 - value / base), 3) + 0.0 if base > 0 else None


def faults_of(baseline: PricedTrack) -> list[str]:
    """How a baseline breaks the ship's limits, as the ends of a sentence."""
    totals, faults = baseline.totals, []
    if totals["hours_over_limits"] > 0:
        faults.append(f"is over the weather limits for {totals['hours_over_limits']:.1f} h")
    if sum(check.kind == "limit" for check in baseline.checks) > len(faults):
        faults.append("needs more speed or power than the ship has")
    if totals["hours_in_dangerous_seas"] > 0:
        faults.append(f"is in dangerous seas for {totals['hours_in_dangerous_seas']:.1f} h")
    return faults + [_HAZARDS[kind] for kind in baseline.hazards_met]


def explain(
    voyage: Voyage, route: PricedTrack, baseline: PricedTrack, paced: PricedTrack | None, calm: bool
) -> Saving | None:
    """`paced` is the baseline's line at its best speeds. A ship that holds a speed or a power has no pace to choose."""
    measure = measure_of(voyage)
    whole = percent_less(route.totals[measure], baseline.totals[measure])
    if whole is None:
        return None
    pacing = percent_less(paced.totals[measure], baseline.totals[measure]) if paced else None
    if voyage.objective == "time" or route is baseline or (calm and paced is None):
        pacing = 0.0
    # A pace that keeps limits which the baseline breaks can cost more, and that must not swell the detour's share.
    pacing = None if pacing is None else max(pacing, 0.0)
    detour = None if pacing is None else round(whole - pacing, 3) + 0.0
    sentences = []
    if whole < NOTICEABLE_PCT:
        sentences.append(_why_nothing(voyage, route, baseline, whole, calm))
    elif voyage.objective == "time":
        sentences.append("All of it comes from the choice of route, since the ship does not choose its pace.")
    elif pacing is not None and pacing < NOTICEABLE_PCT:
        sentences.append("All of it comes from the detour: pacing the shortest route within the limits saves nothing.")
    elif pacing is not None and detour is not None:
        verb = "saves another" if detour > -NOTICEABLE_PCT else "gives back"
        sentences.append(f"Pacing the shortest route would save {pacing:.1f}%; the detour {verb} {abs(detour):.1f}%.")
    shorter_nm = baseline.totals["distance_nm"] - route.totals["distance_nm"]
    if whole >= NOTICEABLE_PCT and shorter_nm > CLEARLY_SHORTER * baseline.totals["distance_nm"]:
        sentences.append(
            f"The route is {shorter_nm:.1f} nm shorter than the baseline, which favours wide water and traffic lanes, "
            "so not all of the saving is due to the weather."
        )
    if faults := faults_of(baseline):
        sentences.append(f"The baseline {' and '.join(faults)}.")
    return {"pacing_pct": pacing, "detour_pct": detour, "statement": " ".join(sentences)}


def _why_nothing(voyage: Voyage, route: PricedTrack, baseline: PricedTrack, whole: float, calm: bool) -> str:
    what = "time" if voyage.objective == "time" else "energy"
    if whole > -NOTICEABLE_PCT:
        if calm:
            return "Nothing is saved, since on a calm sea the shortest route at a steady speed is the best."
        return "Nothing is saved, since no detour or change of speed was found that repays itself in this weather."
    if route.bill and baseline.bill and route.bill.total < baseline.bill.total:
        return f"The route takes more {what} than the baseline, and less money."
    if faults_of(baseline):
        return f"The route takes more {what} than the baseline, to keep within the limits."
    if voyage.margin_hours:
        return f"The route takes more {what} than the baseline, to keep its margin."
    return f"The route takes more {what} than the baseline, which heeds no dearer zone and no cost of your own."
