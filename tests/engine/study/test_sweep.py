import csv
import errno
import json
import os
import re
import shutil
from pathlib import Path

import geopandas
import numpy as np
import pytest
import shapely
from typer.testing import CliRunner

import bers
from bers import InputError, NoRouteError, Route, Study, Vessel, arrivals, sweep
from bers.cli import app
from bers.study.runs.saved_run import SavedRun
from bers.study.sweep.report import analysis
from bers.study.sweep.table import rank

METHOD = "departure_time_utc arrival_time_utc energy_cons_mwh max_wind_mps max_hs_m sailed_distance_nm details_filename"


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def study(stormy, tmp_path_factory):
    """Three departures, of which the last outlasts the weather."""
    voyage = stormy.replace(name="=<script>alert(1)</script> & $x^$")
    return bers.sweep(voyage, "2024-01-06", 60, out=tmp_path_factory.mktemp("étude"))


def test_a_row_is_what_a_single_route_gives(study, stormy):
    row = read_rows(study.folder / "summary.csv")[1]
    single = bers.route(stormy.replace(depart="2024-01-03T12:00")).summary
    assert list(row)[:7] == METHOD.split()
    assert (row["departure_time_utc"], row["arrival_time_utc"]) == ("2024-01-03T12:00:00Z", "2024-01-04T12:00:00Z")
    assert float(row["energy_cons_mwh"]) == single["energy_mwh"] < float(row["baseline_energy_mwh"])
    assert float(row["cmaes_energy_mwh"]) == pytest.approx(single["stages"]["cmaes"]["energy_mwh"])


@pytest.mark.parametrize("strategy", ["baseline", "cmaes", "bers"])
def test_each_table_names_tracks_that_cost_what_it_says(study, stormy, strategy):
    rows = read_rows(study.folder / "tables" / f"reference-{strategy}.csv")
    assert [list(row) for row in rows] == [METHOD.split()] * 2
    priced = bers.score(study.folder / rows[1]["details_filename"], weather=stormy.weather)
    assert priced.summary["energy_mwh"] == pytest.approx(float(rows[1]["energy_cons_mwh"]), rel=1e-4)


def test_a_failure_is_a_row_with_its_reason(study):
    row = study.summary["rows"][2]
    assert (row["status"], row["energy_cons_mwh"], row["rank"]) == ("failed", None, None)
    assert "lacks" in row["reason"]
    assert list(study.table.geometry.isna()) == [False, False, True]
    with pytest.raises(InputError, match="has no route"):
        study.result(row["run"])


@pytest.mark.usefixtures("no_report")
def test_weather_added_for_the_missing_hours_mends_the_failure(study, stormy, write_weather, tmp_path, solved):
    folder, start = shutil.copytree(study.folder, tmp_path / "study"), stormy.depart.replace(day=6)
    overlapping = write_weather(tmp_path / "overlapping.nc", start=start, days=2)
    with pytest.raises(InputError, match="changed: weather"):
        sweep(stormy.replace(weather=[*stormy.weather, overlapping]), "2024-01-06", 60, out=folder)
    later = write_weather(tmp_path / "later.nc", start=start.replace(hour=3), days=2)
    rows = sweep(stormy.replace(weather=[*stormy.weather, later]), "2024-01-06", 60, out=folder).summary["rows"]
    assert solved == [start] and [row["status"] for row in rows] == ["ok"] * 3
    with pytest.raises(InputError, match="changed: weather"):
        sweep(stormy, "2024-01-06", 60, out=folder)


def test_the_package_holds_every_strategy(study):
    routes = study.routes
    assert list(routes["strategy"]) == ["baseline", "cmaes", "bers"] * 2
    assert set(routes["season"]) == {"winter"} and routes["synthetic"].all()
    assert list(routes[routes["strategy"] == "bers"]["energy_mwh"]) == list(study.table["energy_cons_mwh"][:2])


def test_a_run_opens_as_an_ordinary_result_from_a_moved_folder(study, stormy, tmp_path):
    moved = Study.load(shutil.copytree(study.folder, tmp_path / "moved"))
    opened = Route.load(moved.result("20240101T0000-reference"))
    single = bers.route(opened.voyage)
    assert opened.summary["energy_mwh"] == single.summary["energy_mwh"]
    assert np.array_equal(opened.legs["power_kw"], single.legs["power_kw"])
    assert opened.baseline.geometry[0].equals(single.baseline.geometry[0])
    with pytest.raises(InputError, match="no run"):
        moved.result("../elsewhere")


def test_a_run_that_lists_alternatives_without_their_tracks_still_opens(study, tmp_path):
    copy = Study.load(shutil.copytree(study.folder, tmp_path / "copy"))
    (file,) = copy.folder.rglob("20240101T0000-reference.npz")
    saved = SavedRun.read(file)
    saved.summary["alternatives"] = [{"distance_nm": 250.0, "hours": 24.0, "energy_mwh": 30.0, "extra_pct": 4.0}]
    file.write_bytes(saved.to_bytes())
    opened = Route.load(copy.result("20240101T0000-reference"))
    assert opened.alternatives.empty and len(opened.legs) == len(saved.priced["bers"].legs["hours"])


def test_the_report_stands_alone_and_keeps_text_as_text(study):
    page = (study.folder / "report.html").read_text("utf-8")
    assert "<script" not in page and "&lt;script&gt;alert(1)" in page
    assert [address[:11] for address in re.findall(r'(?:src|href)="([^"]*)"', page)] == ["data:image/"] * 4
    assert "Synthetic weather." in page and "Runs that failed" in page
    assert study.summary["attribution"] == ["© Made up <here>"] and "© Made up &lt;here&gt;" in page
    assert f"<td>{study.table['energy_cons_mwh'].mean():.1f}</td>" in page


def test_savings_compare_means_over_shared_runs():
    def row(day, season, baseline, own):
        blank = {f"{s}_{n}": None for s in ("baseline", "cmaes") for n in ("energy_mwh", "hours_over_limits")}
        blank |= {f"baseline_{n}": 1 for n in ("distance_nm", "max_wind_mps", "max_hs_m")}
        blank |= {"hours_over_limits": day, "sailed_distance_nm": 1, "max_wind_mps": 1, "max_hs_m": None}
        blank |= {"departure_time_utc": day, "season": season}
        return blank | {"baseline_energy_mwh": baseline, "energy_cons_mwh": own}

    fleet = {"a": [row(0, "winter", 300, 150), row(1, "summer", 100, 90)], "b": [row(1, "summer", 80, 40)]}
    _, first, _, second = analysis.by_strategy(fleet, "energy_mwh")
    assert (first["mean"], first["std"], first["saving_pct"]) == pytest.approx((120, 60 / 2**0.5, 40))
    assert (first["runs_over"], first["max_hs_m"]) == (1, None)
    assert (second["saving_pct"], second["common_saving_pct"]) == pytest.approx((50, 60))
    assert [line["saving_pct"] for line in analysis.by_season(fleet, "energy_mwh")] == pytest.approx([50, 10, 50])


def test_runs_within_the_limits_rank_first():
    cases = ("a", 5, 0), ("a", 1, 2), ("a", 3, 0), ("b", 9, 0)
    rows = [{"status": "ok", "vessel": v, "energy_cons_mwh": e, "hours_over_limits": h} for v, e, h in cases]
    rank(rows, "energy_mwh")
    assert [row["rank"] for row in rows] == [2, 3, 1, 1]


def test_energy_against_arrival_follows_the_cube_law(calm, tmp_path):
    table = arrivals(calm, "2024-01-03", 12, out=tmp_path).table
    seconds, metres = np.array([24, 36, 48]) * 3600, table["sailed_distance_nm"] * 1852
    assert list(table["energy_cons_mwh"]) == pytest.approx(list(969 / 226 * metres**3 / seconds**2 / 3.6e6), rel=1e-4)
    assert list(table["co2_t"]) == pytest.approx(list(3.114 * table["fuel_t"]), rel=1e-5)
    assert "When to arrive" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.usefixtures("no_report")
class TestOnACalmSea:
    def test_a_stopped_study_carries_on_to_the_same_table(self, calm, tmp_path, solved):
        class Stop(Exception):
            pass

        def progress(fraction, message, track=None):
            if message.startswith("2 of 4"):
                assert "left" in message
                raise Stop

        with pytest.raises(Stop):
            sweep(calm, "2024-01-04", out=tmp_path / "a", progress=progress)
        assert len(read_rows(tmp_path / "a/summary.csv")) == 2 and not Study.load(tmp_path / "a").summary["complete"]
        damaged = tmp_path / "a/runs/20240101T0000-reference.npz"
        damaged.write_bytes(damaged.read_bytes()[:500])
        (tmp_path / "a/tracks/20240102T0000-reference-bers.csv").unlink()
        solved.clear()
        sweep(calm, "2024-01-04", out=tmp_path / "a")
        assert [time.day for time in solved] == [1, 3, 4]
        sweep(calm, "2024-01-04", out=tmp_path / "b")
        a, b = ({k: v for k, v in contents(tmp_path / name).items() if k.suffix in (".csv", ".json")} for name in "ab")
        assert a == b

    @pytest.mark.parametrize("writes", [0, 1, 4, 10, 18, 21])
    def test_a_disk_may_fill_at_any_write(self, calm, tmp_path, monkeypatch, writes):
        whole = sweep(calm, "2024-01-03", out=tmp_path / "whole")
        room, replace = iter(range(writes)), os.replace

        def filling(source, target):
            if Path(target).is_relative_to(tmp_path) and next(room, None) is None:
                raise OSError(errno.ENOSPC, "No space left on device")
            replace(source, target)

        with monkeypatch.context() as patch, pytest.raises(InputError, match="No space left"):
            patch.setattr(os, "replace", filling)
            sweep(calm, "2024-01-03", out=tmp_path / "full")
        assert sweep(calm, "2024-01-03", out=tmp_path / "full").summary == whole.summary

    def test_more_departures_and_vessels_reuse_what_is_done(self, calm, tmp_path, solved):
        sweep(calm, "2024-01-02", out=tmp_path)
        study = sweep(calm, "2024-01-03", out=tmp_path, vessels=["reference", "reference-sails"])
        assert (len(solved), study.summary["done"]) == (6, 6)

    def test_changed_inputs_are_refused_until_a_restart(self, calm, tmp_path):
        def zone(west):
            geopandas.GeoDataFrame(geometry=[shapely.box(west, 55, -26, 56)], crs=4326).to_file(tmp_path / "z.geojson")
            return calm.replace(avoid=tmp_path / "z.geojson")

        out = tmp_path / "out"
        sweep(zone(-28), "2024-01-02", out=out)
        (out / "tables/mine-bers.csv").write_text("kept")
        before = contents(out)
        for changed, word in (
            (zone(-28).replace(hours=30), "hours was 24"),
            (calm.replace(solver={"seed": 1}), "seed was 0"),
        ):
            with pytest.raises(InputError, match=word):
                sweep(changed, "2024-01-02", out=out)
        with pytest.raises(InputError, match="changed: avoid") as refusal:
            sweep(zone(-27), "2024-01-02", out=out)
        assert refusal.value.field == "restart" and contents(out) == before
        sweep(zone(-27), "2024-01-01", out=out, restart=True)
        assert [path.name for path in out.glob("*/20240102*")] == [] and (out / "tables/mine-bers.csv").exists()

    def test_a_vessel_edited_midway_stops_the_study(self, calm, tmp_path):
        def edit(hotel_kw):
            Vessel.from_dict(Vessel.load("reference").to_dict() | {"hotel_kw": hotel_kw}).save(tmp_path / "ship.toml")

        def progress(fraction, message, track=None):
            edit(200 if message.startswith("1 of") else 100)

        edit(100)
        with pytest.raises(InputError, match=r"other inputs.*vessel"):
            sweep(calm, "2024-01-02", out=tmp_path / "out", vessels=[tmp_path / "ship.toml"], progress=progress)
        assert Study.load(tmp_path / "out").summary["done"] == 1

    def test_vessels_of_one_name_stay_apart_and_inert(self, calm, tmp_path):
        fields = Vessel.load("reference").to_dict() | {"name": "=../船"}
        vessels = [Vessel.from_dict(fields | {"hotel_kw": load}) for load in (0, 1000)]
        sweep(calm, calm.depart, out=tmp_path, vessels=vessels)
        one, other = read_rows(tmp_path / "summary.csv")
        assert (one["vessel"], other["vessel"]) == ("'=../船", "'=../船 (2)")
        assert float(other["energy_cons_mwh"]) - float(one["energy_cons_mwh"]) == pytest.approx(24)

    def test_seasons_are_those_of_the_hemisphere(self, calm, tmp_path):
        south = calm.replace(origin="-40,177.9", destination="-40,-178", depart="2024-02-29", speed_kn=10)
        study = sweep(south, "2024-03-01", out=tmp_path)
        assert list(study.table["season"]) == ["summer", "autumn"] and study.summary["measure"] == "hours"
        assert len(study.table.geometry[0].geoms) == 2

    def test_a_fault_in_one_run_spares_the_rest(self, calm, tmp_path, monkeypatch):
        route = bers.route

        def faulty(voyage, progress, alternatives):
            return route(voyage) if voyage.depart.day > 1 else 1 / 0

        monkeypatch.setattr("bers.plan.route", faulty)
        rows = sweep(calm, "2024-01-02", out=tmp_path).summary["rows"]
        assert "ZeroDivisionError" in rows[0]["reason"] and rows[1]["status"] == "ok"

    def test_nothing_is_written_if_nothing_succeeds(self, calm, stormy, tmp_path, solved):
        with pytest.raises(InputError, match="departure only"):
            sweep(calm.replace(vessel="example-yacht"), "2024-12-31", out=tmp_path / "out")
        assert len(solved) == 2
        with pytest.raises(InputError, match="lacks"):
            sweep(stormy.replace(depart="2025-01-01"), "2025-01-03", out=tmp_path / "out")
        with pytest.raises(NoRouteError):
            sweep(calm.replace(hours=1), "2024-01-02", out=tmp_path / "out")
        assert not (tmp_path / "out").exists()

    def test_the_command(self, tmp_path):
        words = "sweep --from 50,-30 --to 50,-24 --depart 2024-01-01 --hours 24 --until 2024-01-02 --every 12"
        words += " --vessel reference --vessel reference-sails --out"
        done = CliRunner().invoke(app, [*words.split(), str(tmp_path)], catch_exceptions=False)
        assert "6 of 6 runs" in done.output and len(read_rows(tmp_path / "summary.csv")) == 6
        run = "20240101T1200-reference-sails"
        CliRunner().invoke(app, ["export", str(tmp_path), "--run", run, "--format", "kml"])
        assert (tmp_path / "results" / run / "route.kml").is_file()
        assert "--run" in str(CliRunner().invoke(app, ["export", str(tmp_path), "--format", "kml"]).exception)


@pytest.mark.parametrize(
    ("until", "every", "options", "words"),
    [
        ("2023-12-31", 24, {}, "before the first"),
        ("2024-01-02", 0, {}, "at least a minute"),
        ("2024-01-02", float("nan"), {}, "at least a minute"),
        ("2030-01-01", 1, {}, "over the limit"),
        ("2024-01-02", 24, {"workers": "gpu"}, "needs a cluster"),
    ],
)
def test_wrong_input_is_refused_at_once(calm, tmp_path, solved, until, every, options, words):
    with pytest.raises(InputError, match=words):
        sweep(calm, until, every, out=tmp_path, **options)
    assert not solved


def test_a_newer_format_is_refused(tmp_path):
    (tmp_path / "study.json").write_text(json.dumps({"format_version": 99}))
    with pytest.raises(InputError, match="newer"):
        Study.load(tmp_path)


@pytest.mark.parametrize(("corridor", "miles"), [("atlantic", 2826), ("pacific", 4663)])
def test_the_examples_are_the_corridors_of_the_paper(corridor, miles):
    from bers.geodesy import GEOD

    voyage = bers.Voyage.load(Path(__file__).parents[3] / "examples/paper" / f"{corridor}.toml", check_files=False)
    metres = GEOD.inv(voyage.origin.lon, voyage.origin.lat, voyage.destination.lon, voyage.destination.lat)[2]
    assert metres / 1852 == pytest.approx(miles, rel=0.005) and miles / voyage.hours == pytest.approx(8, rel=0.005)
