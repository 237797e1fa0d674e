import csv
import json
from datetime import UTC, datetime

import geopandas
import pandas
import pyogrio
import pytest
import shapely
from typer.testing import CliRunner

import bers
from bers import InputError, NoRouteError, Route, Voyage, batch
from bers.checks import Check
from bers.cli import app
from bers.cli.options import GROUPS
from bers.geodesy import GEOD
from bers.study.batch.columns import column_of
from bers.study.batch.rows import read_entries

HEADER = "name,origin,destination,depart,hours\n"
EAST = 'East,"50,-30","50,-24",2024-01-13T06:00,24.5\n'
SOUTH = 'Søuth,"50,-30","47,-30",2024-01-02,\n'
VOYAGES = [
    Voyage(name="East", origin="50,-30", destination="50,-24", depart="2024-01-13T06:00", hours=24.5),
    Voyage(name="Søuth", origin="50,-30", destination="47,-30", depart="2024-01-02", hours=20),
]


@pytest.fixture
def table(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "voyages.csv").write_text(text, encoding)
        return tmp_path / "voyages.csv"

    return write


def voyages(source, **defaults):
    return [entry.voyage for entry in read_entries(source, defaults, {})]


def summary_rows(folder):
    with (folder / "summary.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_bad_rows_fail_alone_and_the_rest_keep_their_order(table, tmp_path):
    bad = [
        'Lost,Qqqqqqq,"50,-24",2024-01-01,24\n',
        "Bare,50,-30,50,-24,2024-01-01,24\n",
        'Hurried,"50,-30","50,-24",2024-01-01,1\n',
    ]
    path = table(HEADER + bad[0] + EAST + bad[1] + bad[2] + SOUTH)
    done = CliRunner().invoke(
        app, ["batch", str(path), "--hours", "20", "--format", "rtz", "--out", str(tmp_path / "out")]
    )
    assert done.exit_code == 0 and "2 of 5 voyages" in done.output
    rows = summary_rows(tmp_path / "out")
    assert [row["name"] for row in rows] == ["Lost", "East", "Bare", "Hurried", "Søuth"]
    assert [row["status"] for row in rows] == ["failed", "ok", "failed", "failed", "ok"]
    assert "Qqqqqqq" in rows[0]["reason"] and "quotes" in rows[2]["reason"]
    assert float(rows[4]["distance_nm"]) == pytest.approx(GEOD.inv(-30, 50, -30, 47)[2] / 1852, rel=1e-4)
    assert float(rows[1]["energy_mwh"]) == pytest.approx(bers.route(VOYAGES[0]).summary["energy_mwh"])
    routes = geopandas.read_file(tmp_path / "out/routes.gpkg")
    assert list(routes["name"]) == ["East", "Søuth"] and list(routes["hours"]) == [24.5, 20]
    result = tmp_path / "out/results" / rows[4]["run"]
    assert (result / "route.rtz").is_file() and Voyage.load(result / "voyage.toml") == VOYAGES[1]


def test_it_carries_on_after_a_stop_and_solves_only_what_changed(table, tmp_path, solved):
    def stop(fraction, message, track=None):
        if message.startswith("1 of"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        batch(table(HEADER + EAST + SOUTH), out=tmp_path / "out", hours=20, progress=stop)
    assert [row["name"] for row in summary_rows(tmp_path / "out")] == ["Søuth"]
    solved.clear()
    batch(table(HEADER + EAST + SOUTH), out=tmp_path / "out", hours=20)
    assert solved == [VOYAGES[0].depart]
    study = batch(table(HEADER + SOUTH + EAST + EAST), out=tmp_path / "out", hours=22)
    assert solved == [VOYAGES[0].depart, VOYAGES[1].depart]
    assert list(study.table["hours"]) == [22, 24.5, 24.5] and study.table.geometry.notna().all()
    batch(table(HEADER + EAST), out=tmp_path / "out", restart=True)
    assert len(solved) == 3 and len(list((tmp_path / "out/runs").glob("*.npz"))) == 1


def test_a_table_with_no_route_leaves_earlier_results_alone(table, tmp_path):
    batch(table(HEADER + EAST), out=tmp_path / "out")
    before = summary_rows(tmp_path / "out")
    with pytest.raises(InputError, match=r"Line 2: .*no schedule"):
        batch(table(HEADER + SOUTH), out=tmp_path / "out")
    with pytest.raises(NoRouteError, match="Line 2"):
        batch(table(HEADER + SOUTH), out=tmp_path / "out", hours=1)
    with pytest.raises(InputError, match="kind of study"):
        bers.sweep(VOYAGES[0], "2024-01-14", out=tmp_path / "out")
    with pytest.raises(InputError, match="overwrite the table"):
        batch(tmp_path / "out/summary.csv", out=tmp_path / "out")
    assert summary_rows(tmp_path / "out") == before


def test_dangers_and_the_users_own_columns_show_in_the_table(table, tmp_path, monkeypatch):
    shallow = Check("shallows", "danger", "It is too shallow.")
    monkeypatch.setattr("bers.routing.route_check.gravest_first", lambda checks: [shallow, *checks])
    study = batch(
        table(HEADER.replace("\n", ",Cargo,status\n") + EAST.replace("\n", ",=1+1,fixed\n")), out=tmp_path / "out"
    )
    (row,) = summary_rows(tmp_path / "out")
    assert (row["dangers"], row["Cargo"], row["table_status"]) == ("1", "'=1+1", "fixed")
    assert row["warnings"].startswith("DANGER: It is too shallow.") and list(study.routes["dangers"]) == [1]
    assert "danger in 1 of 1" in study.summary["warnings"][0] and "Cargo" in study.summary["warnings"][1]
    assert Route.load(study.result(row["run"])).summary["name"] == "East"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Plan for January;;\n\nVoyage;From;To;ETD (UTC);Hours\nEast;50,-30;50,-24;13/01/2024 06:00;24,5\n"
         "Søuth;50,-30;47,-30;02/01/2024;\n;;;;\n", "cp1252"),
        ("NAME\tOrigin lat\tOrigin lon\tdest_lat\tdest_lon\tETD date\tETD time\thours\n"
         "East\t50\t-30\t50°N\t24°W\t1/13/2024\t6:00 AM\t24.5\n"
         "Søuth\t50,0\t-30,0\t47\t-30\t1/2/2024\t\tn/a\n", "utf-16"),
    ],
)  # fmt: skip
@pytest.mark.filterwarnings("ignore:.*encoding was guessed")
def test_a_table_as_people_save_it(table, text, encoding):
    assert voyages(table(text, encoding), hours=20) == VOYAGES


def test_dates_that_could_be_either_way_need_their_order(table):
    path = table(HEADER + SOUTH.replace("2024-01-02,", "01/02/2024,20"))
    assert "--date-order" in str(voyages(path)[0])
    assert read_entries(path, {}, {}, "mdy")[0].voyage == VOYAGES[1]


@pytest.mark.parametrize("ending", ["xlsx", "ods", "gpkg", "geojson", "shp", "frame"])
@pytest.mark.filterwarnings("ignore")  # a shapefile cuts names
def test_spreadsheets_layers_and_frames(tmp_path, ending):
    times = [datetime(2024, 1, 13, 6), datetime(2024, 1, 2)]
    columns = {"name": ["East", "Søuth"], "origin": ["50,-30"] * 2, "destination": ["50,-24", "47,-30"]}
    source = frame = pandas.DataFrame(columns | {"depart": times, "hours": [24.5, None]})
    if ending in ("gpkg", "geojson", "shp"):
        frame = geopandas.GeoDataFrame(frame.astype({"depart": str}), geometry=shapely.points([0, 1], 0), crs=4326)
    if ending != "frame":
        pyogrio.write_dataframe(frame, source := tmp_path / f"voyages.{ending}")
    assert voyages(source, hours=20) == VOYAGES


def test_a_line_gives_the_stops_in_any_projection():
    line = geopandas.GeoDataFrame(geometry=[shapely.LineString([(-30, 50), (-27, 51), (-24, 50)])], crs=4326)
    (voyage,) = voyages(line.to_crs(3857), depart="2024-01-01", hours=24)
    assert voyage.stops.round(6).tolist() == [[-30, 50], [-27, 51], [-24, 50]]


def test_any_field_is_a_column_and_lies_over_the_defaults(table, tmp_path):
    (tmp_path / "zone.geojson").write_text(json.dumps({}))
    path = table(
        "to,via,speed_kn,max-hs-m,solver.seed,avoid,ignore,hold_last_weather\n"
        '"50,-24","51,-28; 51,-26",12,4,7,zone.geojson,"lanes, ice",yes\n"50,-24",,,,,,,\n"50,-24",,#N/A,,,,,\n'
    )
    own, plain, broken = voyages(path, origin="50,-30", depart="2024-01-01", hours=30, limits={"wind_mps": 15})
    assert (own.speed_kn, own.hours, own.limits.hs_m, own.limits.wind_mps, own.solver.seed) == (12, None, 4, 15, 7)
    assert own.avoid == (tmp_path / "zone.geojson",) and own.ignore == ("lanes", "ice") and own.hold_last_weather
    assert [stop.lon for stop in own.via] == [-28, -26]
    assert (plain.hours, plain.limits.hs_m, plain.via) == (30, None, ()) and "#N/A" in str(broken)
    (backwards,) = voyages(table('from,to,eta\n"50,-30","50,-24",2024-01-03'), hours=24)
    assert backwards.depart == datetime(2024, 1, 2, tzinfo=UTC)
    for option in (option for group in GROUPS.values() for option in group):
        assert column_of(option.flag).field == column_of(option.field).field == option.field


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("origin,destination,clearence_nm", "Call the column clearance_nm"),
        ("origin,destination,draught", "Call the column draught_m"),
        ("origin,from,destination", "both give origin"),
        ("name,origin,depart", "no column destination"),
        ("a,b,c", "needs a header"),
    ],
)
def test_a_header_that_would_mislead_is_refused(table, header, words):
    with pytest.raises(InputError, match=words):
        voyages(table(f"{header}\n1,2,3\n"))


@pytest.mark.parametrize(("flags", "cure"), [([], "run this again."), (["--restart"], "again without --restart.")])
def test_ctrl_c_says_how_to_carry_on(table, tmp_path, monkeypatch, flags, cure):
    def interrupted(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr("bers.plan.route", interrupted)
    done = CliRunner().invoke(app, ["batch", str(table(HEADER + EAST)), "--out", str(tmp_path / "out"), *flags])
    assert done.exit_code == 130 and cure in done.output
