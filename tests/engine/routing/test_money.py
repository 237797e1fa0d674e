"""Prices, emission control areas, and where a saving comes from."""

import json
from dataclasses import replace

import numpy as np
import pytest
import shapely

import bers
from bers.geodesy import GEOD
from bers.pricing.price import PricedTrack
from bers.results.saving import explain
from bers.sea.charts.coastline import builtin_land
from bers.sea.charts.emission_areas import areas_at
from bers.track import Track

KNOT = 1852 / 3600
PRICES = {"fuel_per_t": 500, "low_sulphur_fuel_per_t": 800}


def priced(lonlat, depart, hours=10, **prices):
    return bers.score(Track(np.array(lonlat, float)), depart=depart, hours=hours, prices=prices).summary


def test_a_bill_is_fuel_carbon_and_hire():
    summary = priced([(-30, 0), (-28, 0)], "2024-01-01", **PRICES, co2_per_t=80, hire_per_day=12_000, currency="EUR")
    fuel_t = 969 / 226 * (summary["distance_nm"] / 10 * KNOT) ** 3 * 10 * 180e-6
    expected = {"fuel": 500 * fuel_t, "co2": 80 * 3.114 * fuel_t, "hire": 5000}
    assert {name: summary["cost"][name] for name in expected} == pytest.approx(expected, rel=1e-4)
    assert summary["cost"]["total"] == pytest.approx(sum(expected.values()), rel=1e-4)
    assert summary["cost"]["currency"] == "EUR"


@pytest.mark.parametrize(
    ("line", "depart", "per_t"),
    [
        ([(0, 61.5), (0, 62.5)], "2024-01-01", 650),  # half in the North Sea's area
        ([(17, 35), (19, 35)], "2025-04-29", 500),
        ([(17, 35), (19, 35)], "2025-04-30T19:00", 650),  # the Mediterranean's begins half way
        ([(17, 35), (19, 35)], "2025-05-02", 800),
        ([(5, 66), (7, 67)], "2027-03-02", 800),
    ],
)
def test_low_sulphur_fuel_is_paid_for_where_and_when_it_is_due(line, depart, per_t):
    summary = priced(line, depart, **PRICES)
    assert summary["cost"]["fuel"] / summary["fuel_t"] == pytest.approx(per_t, rel=0.005)


def test_an_area_without_its_price_is_not_passed_over_in_silence():
    (check,) = [c for c in priced([(2, 56), (4, 56)], "2024-01-01", fuel_per_t=500)["checks"] if c["kind"] == "cost"]
    assert check["level"] == "caution" and "North Sea" in check["message"]
    with pytest.raises(bers.InputError, match="price of fuel"):
        priced([(2, 56), (4, 56)], "2024-01-01", hire_per_day=500)


def test_the_outlines_agree_with_the_legal_ones(shared):
    legal = json.loads((shared / "data/seaways/eca-sox.geojson").read_text())["features"]
    legal = shapely.union_all([shapely.geometry.shape(area["geometry"]) for area in legal])
    unlisted = "Hawaii", "Caribbean", "Arctic"
    ours = shapely.union_all([zone.shape for zone in areas_at(1.0) if not any(name in zone.name for name in unlisted)])
    points = np.random.default_rng(0).uniform((-160, 20), (40, 76), (60_000, 2))
    points = points[shapely.contains_xy(ours, *points.T) != shapely.contains_xy(legal, *points.T)]
    ashore = shapely.STRtree(shapely.points(points)).query(builtin_land(), "contains")[1]
    differing = shapely.points(np.delete(points, ashore, axis=0))
    assert len(differing) and shapely.distance(differing, legal.boundary).max() < 0.5


def sine_off_the_normal(legs):
    """Of the mean course of some legs, to a boundary that runs north and south."""
    start, end = shapely.get_coordinates(legs.geometry.values)[[0, -1]]
    return abs(np.cos(np.radians(GEOD.inv(*start, *end)[0])))


@pytest.mark.parametrize(("schedule", "power"), [({"speed_kn": 12}, 1), ({"hours": 8}, 1 / 3)])
def test_a_route_refracts_at_the_edge_of_a_control_area(layer, schedule, power):
    """At one speed the index is the price. A ship that may slow down where fuel is dear has its cube root."""
    voyage = bers.Voyage(
        origin=(60.6, -5),
        destination=(61.7, -3),
        depart="2024-03-01",
        land=[layer(shapely.box(5, 3, 5.1, 3.1))],
        ignore=["shoals", "lanes"],
        prices={"fuel_per_t": 500, "low_sulphur_fuel_per_t": 1000},
        **schedule,
    )
    route = bers.route(voyage)
    lon = route.legs.geometry.bounds["minx"]
    outside, inside = (sine_off_the_normal(route.legs[lon.between(*span)]) for span in ((-4.8, -4.2), (-3.8, -3.2)))
    assert outside / inside == pytest.approx(2**power, rel=0.04)
    assert route.summary["cost"]["total"] < route.summary["cost"]["baseline_total"]
    assert "less money" in route.summary["saving"]["statement"]


def test_the_cheapest_arrival_balances_fuel_against_hire(voyage, tmp_path):
    """Fuel goes as 1/T², so the cheapest passage is the one whose hire is twice its fuel."""
    fuel_at_40_h = 969 / 226 * (GEOD.inv(-3, 0, 3, 0)[2] / 40 / 3600) ** 3 * 40 * 180e-6 * 500
    job = voyage(hours=32, prices={"fuel_per_t": 500, "hire_per_day": 2 * fuel_at_40_h * 24 / 40})
    study = bers.arrivals(job, "2024-03-03T00:00", 8, out=tmp_path)
    assert [row["hours"] for row in study.summary["rows"] if row["rank"] == 1] == [40]
    assert "Cheapest" in (tmp_path / "report.html").read_text("utf-8")


def test_a_saving_is_all_pacing_where_the_weather_changes_only_with_time(voyage, weather):
    def head_wind(hours, lat, lon):
        return np.where(hours < 20, -18, 0)

    summary = bers.route(voyage(hours=40, weather=weather(u10=head_wind, v10=0))).summary
    assert (
        summary["saving"]["pacing_pct"] == pytest.approx(summary["saving_pct"], abs=0.2) and summary["saving_pct"] > 1
    )


def test_a_saving_is_nearly_all_detour_round_a_standing_storm_and_names_the_baselines_fault(voyage, weather):
    def storm(hours, lat, lon):
        return 1 + 8 * np.exp(-(lat**2 + lon**2) / 0.5)

    summary = bers.route(voyage(hours=40, weather=weather(u10=0, v10=0, swh=storm, mwd=90))).summary
    saving = summary["saving"]
    assert saving["pacing_pct"] + saving["detour_pct"] == pytest.approx(summary["saving_pct"], abs=0.01)
    assert saving["detour_pct"] > 0.8 * summary["saving_pct"] > 0
    assert summary["baseline_over_limits"] and "baseline is over the weather limits" in saving["statement"]


@pytest.mark.parametrize(("shorter_nm", "told"), [(3.6, True), (0.5, False), (-20, False)])
def test_a_saving_that_comes_from_a_shorter_line_is_not_credited_to_the_weather(voyage, shorter_nm, told):
    def priced(energy_mwh, distance_nm):
        totals = {"energy_mwh": energy_mwh, "distance_nm": distance_nm}
        return PricedTrack(None, {}, totals | {"hours_over_limits": 0, "hours_in_dangerous_seas": 0}, [])

    saving = explain(voyage(hours=40), priced(98, 560 - shorter_nm), priced(100, 560), None, calm=False)
    assert ("3.6 nm shorter than the baseline" in saving["statement"]) == told == bool(saving["statement"])


def test_a_calm_sea_says_why_nothing_is_saved(voyage):
    saving = bers.route(voyage(hours=40)).summary["saving"]
    assert (saving["pacing_pct"], saving["detour_pct"]) == (0, 0) and "calm sea" in saving["statement"]


def test_a_dear_pace_does_not_swell_the_detours_share(voyage):
    plan = bers.route(voyage(hours=36))
    route, baseline, paced = (
        replace(plan.priced, totals=plan.priced.totals | {"energy_mwh": e}) for e in (93, 100, 110)
    )
    saving = explain(plan.voyage, route, baseline, paced, calm=False)
    assert (saving["pacing_pct"], saving["detour_pct"]) == (0, 7)


def test_a_pace_does_not_sprint_round_a_corner(voyage, weather):
    route = bers.route(voyage(via=[(0, 1.03)], destination=(2, 0), hours=36, weather=weather(u10=0, v10=0)))
    speeds = route.stages["paced"].legs["speed_kn"]
    assert speeds.max() < 1.03 * speeds.min()
