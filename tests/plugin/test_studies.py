"""The Studies tab and bers:sweep, with the real engine."""

import csv
import os
import subprocess
from datetime import datetime, timedelta, timezone
from pathlib import Path

import pytest
from bers_plugin.plugin import messages
from bers_plugin.plugin.compat import from_iso
from bers_plugin.plugin.engine_link import worker
from bers_plugin.plugin.layers import tree
from bers_plugin.plugin.layers.runs import find_runs
from bers_plugin.plugin.locations import results_folder
from qgis.core import QgsFeatureRequest, QgsPointXY
from qgis.PyQt.QtCore import QPoint, Qt

DEPART = datetime(2024, 2, 29, 12, tzinfo=timezone.utc)
CALM = {
    **{"origin": "0,-30", "destination": "0,-28", "depart": DEPART.isoformat(), "solver": {"preset": "fast"}},
    "arrive": (DEPART + timedelta(hours=12)).isoformat(),
}
TWO_MEMBERS = """import sys, netCDF4
from bers.weather.synthetic import write_sample
same, rough = (write_sample(folder)["weather"] for folder in sys.argv[1:])
with netCDF4.Dataset(rough[1], "a") as file:
    file["swh"][:] = 3 * file["swh"][:]
"""


@pytest.fixture
def studies(dock, form):
    dock.resize(380, 640)
    dock.tabs.setCurrentWidget(dock.studies)
    return dock.studies


@pytest.fixture
def ask(studies, qtbot):
    """Fill in a question and press Run; gives the study's folder once a route of it is on the map."""

    def run(question, **answers):
        studies.form.question.set_value(question)
        studies.form.refresh()
        for key, value in answers.items():
            field = studies.form.inputs[key]
            field.setValue(value) if key == "every_hours" else field.set_value(value)
        with qtbot.waitSignals([studies.shown, studies.results.shown]):
            studies.run_button.click()
        return studies.folder

    return run


@pytest.fixture
def sample_run(dock, sample_result, qtbot):
    with qtbot.waitSignal(dock.results.shown) as shown:
        dock.results.show_result(sample_result)
    return shown.args[0]


def column(studies, index):
    table = studies.view.table
    return [table.topLevelItem(row).text(index) for row in range(table.topLevelItemCount())]


def click_chart(studies, qtbot, index):
    chart = studies.view.chart
    place = QPoint(round(chart.drawing().pixel(chart.plot.x[index])), chart.height() // 2)
    with qtbot.waitSignal(studies.results.shown) as shown:
        qtbot.mouseClick(chart, Qt.MouseButton.LeftButton, pos=place)
    return shown.args[0]


def test_the_last_departure_fits_the_weather_unless_it_was_typed(studies, form, sample, engine, advised):
    about = engine.worker.call("describe", {"sources": sample["weather"]})
    ends, until = from_iso(about["last_time"]), studies.form.inputs["until"]
    times = {"depart": (ends - timedelta(hours=30)).isoformat(), "arrive": (ends - timedelta(hours=18)).isoformat()}
    form.set_state({**CALM, **times, "weather": sample["weather"]})  # as a project that opens behind this tab
    advised()
    assert until.value() == ends - timedelta(hours=12)

    form.set_state({**CALM, **times})
    until.set_value(ends - timedelta(hours=24))
    form.weather.set_value(sample["weather"])
    advised()
    assert until.value() == ends - timedelta(hours=24)


def test_departures_are_ranked_and_a_click_shows_that_route(studies, form, sample, ask, project, qtbot):
    form.set_state({**sample, "solver": {"preset": "fast"}})
    first = form.schedule.depart.value()
    folder = ask("window", until=first + timedelta(hours=96), every_hours=48)
    with open(folder / "summary.csv", encoding="utf-8-sig") as file:
        *rows, too_late = csv.DictReader(file)
    rows.sort(key=lambda row: int(row["rank"]))
    assert column(studies, 2) == [*(f"{float(row['energy_cons_mwh']):.1f}" for row in rows), "–"]
    assert "Synthetic" in studies.view.caveat.text()
    assert f"{studies.results.run.totals['energy_mwh']:.1f} MWh" in studies.view.headline.text()

    for index, hours in ((0, 0), (1, 48)):
        run = click_chart(studies, qtbot, index)
        assert run.totals["depart_utc"] == first.timestamp() + 3600 * hours
    assert [run.name[:16] for run in find_runs(project)] == ["2024-01-12 18:00"]
    studies.view.choose(2)
    assert too_late["status"] == "failed"
    assert "Failed: 1 of 3" in studies.view.headline.text()
    assert "tick “Hold the last weather step”" in studies.view.reason.text()


def test_the_arrival_curve_falls_and_returns_with_its_project(studies, form, ask, project, tmp_path):
    form.set_state(CALM)
    ask("arrivals", until=DEPART + timedelta(hours=24), every_hours=12)
    assert project.write(str(tmp_path / "plan.qgz"))
    project.clear()
    assert studies.view.isHidden()
    assert project.read(str(tmp_path / "plan.qgz"))
    assert "Arriving 12 h later saves" in studies.view.headline.text()
    assert float(column(studies, 3)[0]) == pytest.approx(-75, abs=0.3)
    studies.form.question.set_value("window")
    assert studies.view.isHidden()
    studies.form.question.set_value("arrivals")
    assert not studies.view.isHidden()
    energy, fuel, co2 = (series.values for series in studies.view.chart.plot.series)
    assert energy[0] == pytest.approx(4 * energy[1], rel=0.01)  # power goes as the cube of the speed
    assert co2[0] > fuel[0] > fuel[1]


def test_a_sweep_is_coloured_by_season_and_opens_its_report(studies, form, ask, project, monkeypatch):
    opened = []
    monkeypatch.setattr(messages, "show_file", opened.append)
    form.set_state(CALM)
    folder = ask("sweep", until=DEPART + timedelta(days=1), vessels=["reference", "reference-sails"])
    assert opened == [folder / "report.html"]
    assert opened[0].is_file()
    with open(folder / "summary.csv", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    for index, vessel in enumerate(studies.view.findings.vessels, 1):
        assert column(studies, index) == [f"{float(r['energy_cons_mwh']):.1f}" for r in rows if r["vessel"] == vessel]
    assert len(studies.view.chart.plot.series[0].lines) == 2
    (layer,) = tree.layers_of_kind(project, "study")
    drawn = {
        rule.label(): len(list(layer.getFeatures(QgsFeatureRequest().setFilterExpression(rule.filterExpression()))))
        for rule in layer.renderer().rootRule().children()
        if rule.active()
    }
    assert drawn == {"Winter": 2, "Spring": 2}

    ask("sweep", until=DEPART)  # of one season
    (second,) = set(tree.layers_of_kind(project, "study")) - {layer}
    rules = [rule for rule in second.renderer().rootRule().children() if rule.active()]
    assert [rule.label() for rule in rules] == ["reference", "reference-sails"] and second.name() != layer.name()


def test_changed_inputs_are_refused_in_the_dock_s_words(studies, form, ask, settle, tmp_path):
    form.set_state(CALM)
    ask("window", until=DEPART, out=str(tmp_path / "study"))
    form.set_state({**CALM, "destination": "0,-28.5"})
    studies.form.inputs["out"].set_value(str(tmp_path / "study"))
    studies.run_button.click()
    settle()
    assert "tick “Start afresh”" in studies.form.problem.text()
    assert studies.form.inputs["restart"].isVisible()
    ask("window", restart=True)
    assert studies.results.run.totals["distance_nm"] == pytest.approx(90.2, abs=0.1)
    assert not studies.form.inputs["restart"].value()


def test_a_cancelled_sweep_carries_on(studies, form, ask, engine, settle, qtbot, project, tmp_path, monkeypatch):
    monkeypatch.setattr(worker, "GRACE_S", 180)  # on a busy machine too, the engine stops by itself
    project.setFileName(str(tmp_path / "plan.qgz"))
    form.set_state(CALM)
    studies.form.inputs["until"].set_value(DEPART + timedelta(days=60))
    studies.run_button.click()
    (unfinished,) = results_folder().iterdir()
    qtbot.waitUntil((unfinished / "study.json").exists)
    engine.jobs[0].cancel()
    settle()
    assert studies.form.inputs["out"].value() == str(unfinished)
    assert "Run carries it on" in studies.form.problem.text()
    done = {path: path.stat().st_mtime_ns for path in unfinished.glob("runs/*2024*")}
    assert done
    assert ask("window", until=DEPART + timedelta(hours=6)) == unfinished
    assert {path: path.stat().st_mtime_ns for path in done} == done


def test_a_run_is_priced_on_each_member(studies, sample_run, ask, tmp_path):
    members = tmp_path / "same", tmp_path / "rough"
    subprocess.run([os.environ["BERS_PYTHON"], "-c", TWO_MEMBERS, *members], check=True)
    ask("ensemble", priced="run", weather=list(map(str, members)))
    same, rough = studies.view.chart.plot.series[0].values
    assert same == pytest.approx(sample_run.totals["energy_mwh"], rel=0.005)
    assert rough > same
    assert studies.view.chart.plot.shaded[-1] == (1.5, 2.5)
    assert "Over 2 members" in studies.view.headline.text()


def test_planning_again_starts_where_the_map_was_clicked(studies, sample_run, ask, project, qtbot):
    studies.form.question.set_value("replan")
    studies.form.tool.canvasClicked.emit(QgsPointXY(-7, 48.5), Qt.MouseButton.LeftButton)
    ask("replan")
    qtbot.waitUntil(lambda: studies.results.run.name.startswith("New plan"))
    new, carrying_on, _ = find_runs(project)
    assert carrying_on.name == f"Carrying on · {sample_run.name}"
    assert new.waypoints[0]["points"] == [pytest.approx((-7, 48.5))]
    assert new.totals["arrive_utc"] == pytest.approx(sample_run.totals["arrive_utc"], abs=1)
    assert column(studies, 1) == [f"{run.totals['energy_mwh']:.1f}" for run in (new, carrying_on)]
    studies.form.inputs["position"].set_value("48, -8")
    project.clear()
    assert studies.form.inputs["position"].value() is None


@pytest.mark.parametrize(("question", "words"), [("window", "Give its ends"), ("replan", "Choose a run")])
def test_a_study_of_nothing_is_refused(studies, engine, question, words):
    studies.form.question.set_value(question)
    studies.run_button.click()
    assert words in studies.form.problem.text()
    assert not engine.jobs


def test_a_folder_without_a_study_is_refused(studies, iface, qtbot, sample_result):
    studies.show_study(sample_result)
    qtbot.waitUntil(lambda: bool(iface.messageBar().items()))
    assert "holds no study" in iface.messageBar().currentItem().text()


def test_processing_sweeps_across_180_and_draws_it_unbroken(run_algorithm, studies, project, qtbot, tmp_path):
    ends = {"ORIGIN": "10,179", "DESTINATION": "10,-179", "DEPART": "2024-07-01", "HOURS": 12, "PRESET": "fast"}
    with qtbot.waitSignals([studies.shown, studies.results.shown]):
        result = run_algorithm("sweep", **ends, UNTIL="2024-07-02", OUTPUT=str(tmp_path / "été"))
    assert (result["DONE"], result["FAILED"]) == (2, 0)
    assert all(Path(result[name]).is_file() for name in ("REPORT", "TABLE"))
    (layer,) = tree.layers_of_kind(project, "study")
    for feature in layer.getFeatures():
        whole = feature.geometry().asMultiPolyline()[0]
        assert (whole[0].x(), whole[-1].x()) == pytest.approx((179, 181))
