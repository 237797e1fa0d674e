"""The form, driven as a user drives it, against the real engine."""

import json
import math
import shutil
from datetime import datetime, timedelta, timezone
from functools import partial
from pathlib import Path

import pytest
from bers_plugin.plugin.errors import PluginError
from bers_plugin.plugin.gui.sketch import Projector
from bers_plugin.plugin.layers import tree
from qgis.core import QgsCoordinateReferenceSystem, QgsMeshLayer, QgsPointXY, QgsRasterLayer, QgsRectangle
from qgis.gui import QgsMapMouseEvent
from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtWidgets import QLabel

OPEN_SEA = {
    "origin": {"lat": 0.0, "lon": -30.0},
    "destination": {"lat": 0.0, "lon": -20.0},
    "depart": "2024-01-01T00:00:00+00:00",
    "arrive": "2024-01-03T02:00:00+00:00",
}
# What a project of format 1 holds. It must always open.
STORED_V1 = (
    '{"format_version": 1, "voyage": {"origin": {"lat": 1.5, "lon": -30.0, "name": "A"}, "destination": "2,-20", '
    '"depart": "2024-01-01T00:00:00+00:00", "speed_kn": 11.5, "vessel": "reference-sails", '
    '"land": [{"layer": "coast_1", "name": "coast"}], "limits": {"hs_m": "4"}}}'
)


def mouse(tool, kind, x, y, button=Qt.MouseButton.LeftButton):
    pixel = tool.toCanvasCoordinates(QgsPointXY(x, y))
    handlers = {
        "press": (tool.canvasPressEvent, QEvent.Type.MouseButtonPress),
        "move": (tool.canvasMoveEvent, QEvent.Type.MouseMove),
        "release": (tool.canvasReleaseEvent, QEvent.Type.MouseButtonRelease),
    }
    for step in ("press", "release") if kind == "click" else (kind,):
        handle, event_type = handlers[step]
        handle(QgsMapMouseEvent(tool.canvas(), event_type, pixel, button))


def mercator(lat, lon):
    return 6378137 * math.radians(lon), 6378137 * math.log(math.tan(math.pi / 4 + math.radians(lat) / 2))


def places(form):
    return [pytest.approx((position["lat"], position["lon"]), abs=0.3) for position in form.stops.positions()]


def test_a_port_is_found_while_typing(form, qtbot, advised):
    origin = form.stops.origin
    qtbot.keyClicks(origin.edit, "rotterd")
    advised()
    suggestion = origin.completer.model().index(0, 0)
    assert "NLRTM" in suggestion.data()
    origin.completer.activated[type(suggestion)].emit(suggestion)
    assert origin.edit.text() == "Rotterdam"
    assert (origin.position["lat"], origin.position["lon"]) == pytest.approx((51.9, 4.4), abs=0.4)


def test_a_wrong_position_is_explained_beside_its_field(form, advised):
    form.stops.destination.set_value("95, 10")
    advised()
    assert form.stops.destination.problem.isVisible()
    assert "latitude" in form.stops.destination.problem.text().lower()


def test_distance_and_speed_follow_the_typing(form, advised):
    form.set_state(OPEN_SEA)
    assert form.distance.text() == "601 NM direct · mean speed 12.0 kn"  # 10° of the equator is 1113.2 km
    advised()
    form.schedule.hours.setValue(100)
    assert form.distance.text() == "601 NM by sea · mean speed 6.0 kn"
    form.schedule.hours.setValue(10)
    advised()
    assert "top speed" in form.main.problems["arrive"].text()


def test_the_map_follows_a_typed_stop_and_nothing_else(form, canvas, scratch_layer, qtbot, advised):
    scratch_layer("Point?crs=EPSG:4326", ("POINT(0 50)",))
    form.set_state(OPEN_SEA)
    advised()
    assert not canvas.extent().contains(QgsPointXY(-30, 0))
    form.stops.destination.edit.selectAll()
    qtbot.keyClicks(form.stops.destination.edit, "-5, -20")
    advised()
    assert canvas.extent().contains(QgsRectangle(-30, -5, -20, 0))


def test_running_again_dismisses_only_our_own_complaints(dock, form, engine, iface):
    iface.messageBar().pushCritical("Another plugin", "Its own trouble")
    engine.show_error(PluginError("The engine stopped.", "bug"))
    engine.show_error(PluginError("The weather ends too soon."))
    form.set_state({**OPEN_SEA, "vessel": "no-such-vessel"})
    dock.planner.run_button.click()
    assert [item.text() for item in iface.messageBar().items()] == ["Its own trouble"]


def test_a_misspelt_port_is_refused_in_one_place(dock, form, iface, advised):
    form.set_state({**OPEN_SEA, "origin": "Durbn"})
    advised()
    dock.planner.run_button.click()
    advised()
    said = [label for label in form.findChildren(QLabel) if label.isVisible() and "Durban" in label.text()]
    assert said == [form.stops.origin.problem]
    assert not iface.messageBar().items()


def test_times_set_each_other_in_utc(form, advised):
    form.set_state(OPEN_SEA)
    schedule, june = form.schedule, datetime(2024, 6, 1, tzinfo=timezone.utc)
    schedule.depart.set_value(june)
    assert form.state()["arrive"] == "2024-06-03T02:00:00+00:00"
    schedule.arrive.set_value(june + timedelta(hours=72))
    assert schedule.hours.value() == 72
    schedule.arrive.set_value(june - timedelta(hours=1))
    advised()
    assert "before the departure" in form.main.problems["arrive"].text()


def test_a_problem_unfolds_its_section(form, advised):
    form.set_state({**OPEN_SEA, "solver": {"damping": 3}})
    advised()
    problem = form.sections["Solver"].problems["solver.damping"]
    assert problem.isVisible()
    assert "“Damping” should be" in problem.text()


def test_weather_shows_its_span_and_proposes_times(dock, form, sample, advised):
    form.set_state({**sample, "depart": "1999-01-01T00:00:00Z", "arrive": "1999-01-03T00:00:00Z"})
    advised()
    assert form.coverage.text().startswith("Synthetic wind, waves")
    assert dock.sketch.bands["footprint"].numberOfVertices() > 4
    assert form.main.problems["weather"].isVisible()
    form.proposal.click()
    advised()
    assert form.schedule.hours.value() == 48
    assert not form.main.problems["weather"].isVisible()
    assert not form.proposal.isVisible()


def test_weather_comes_from_a_raster_and_a_mesh_layer(form, sample, project, advised):
    (wind,), (waves,) = ([path for path in sample["weather"] if word in Path(path).name] for word in ("wind", "waves"))
    layers = project.addMapLayers([QgsRasterLayer(f'NETCDF:"{wind}":u10', "u10"), QgsMeshLayer(waves, "waves", "mdal")])
    assert form.weather.combo.count() == len(layers) == 2
    for row in range(2):
        form.weather.combo.toggleItemCheckState(row)
    advised()
    assert sorted(form.voyage()["weather"]) == [waves, wind]
    assert form.coverage.text().startswith("Synthetic wind, waves")


def test_stops_are_clicked_and_dragged_in_mercator(dock, form, canvas):
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    canvas.setExtent(QgsRectangle(*mercator(-10, 160), *mercator(30, 200)))
    tool = dock.planner.tool
    form.stops.origin.pick.click()
    assert canvas.mapTool() is tool
    for lat, lon in ((0, 165), (20, 195), (5, 185), (3, 172)):
        mouse(tool, "click", *mercator(lat, lon))
    assert places(form) == [(0, 165), (3, 172), (5, -175), (20, -165)]
    mouse(tool, "press", *mercator(5, 185))
    mouse(tool, "move", *mercator(12, 183))
    mouse(tool, "release", *mercator(12, 183))
    mouse(tool, "click", *mercator(3, 172), Qt.MouseButton.RightButton)
    assert places(form) == [(0, 165), (12, -177), (20, -165)]
    mouse(tool, "click", *mercator(-8, 190), Qt.MouseButton.RightButton)
    assert canvas.mapTool() is not tool


@pytest.mark.parametrize(("crs", "pieces"), [("EPSG:4326", 1), ("EPSG:3857", 1), ("EPSG:3995", 1), ("ESRI:54009", 2)])
def test_a_line_over_180_is_cut_only_where_the_map_is(canvas, crs, pieces):
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem(crs))
    parts = Projector(canvas).line([(lon, 50) for lon in (171, 175, 179, -177, -173)])
    steps = [a.distance(b) for part in parts for a, b in zip(part, part[1:])]
    assert len(parts) == pieces
    assert max(steps) == pytest.approx(min(steps), rel=0.01)


def test_stops_come_from_a_point_layer(form, scratch_layer):
    rows = [("POINT({} {})".format(*mercator(lat, -30)), name) for lat, name in ((10, "A"), (20, "B"), (30, "C"))]
    form.stops.take_from(scratch_layer("Point?crs=EPSG:3857&field=Name:string", *rows))
    form.stops.reverse()
    assert places(form) == [(30, -30), (20, -30), (10, -30)]
    assert [stop.edit.text() for stop in form.stops.stops] == ["C", "B", "A"]


def test_every_field_of_a_voyage_file_survives_the_form(dock, form, engine, tmp_path, settle):
    dock.planner.advisor.serve(dock.planner, False)
    sources = "weather", "land", "avoid", "depth", "passages", "lanes", "cyclone"
    files = {field: [str(tmp_path / f"{field}.gpkg")] for field in sources}
    voyage = {
        **OPEN_SEA,
        **files,
        **{"name": "Été <1>", "via": [{"lat": 1.234567, "lon": -25.0, "name": "Mid"}], "vessel": "reference-sails"},
        **{"hold_last_weather": True, "keep_builtin_land": True, "ensemble": "mean", "clearance_nm": 0.0},
        **{"draught_m": 7.25, "under_keel_m": 0.0, "closed_passages": ["suez", "Mine"]},
        "start_from": str(tmp_path / "old.csv"),
        "limits": {"wind_mps": 18, "hs_m": 5.5, "speed_kn": 15, "power_kw": 3000, "ice_fraction": 0.3},
        **{"ignore": ["shoals", "ice"], "margin_hours": 4.5, "passage_draughts": ["panama=13.4"]},
        "prices": {
            "fuel_per_t": 500,
            "low_sulphur_fuel_per_t": 700,
            "co2_per_t": 80,
            "hire_per_day": 9e3,
            "currency": "€",
        },
        "solver": {
            **{"preset": "thorough", "seed": 7, "control_points": 9, "pieces": 2, "waypoints": 100, "population": 64},
            **{"sigma0": 0.3, "damping": 0.5, "cma_tolerance": 1e-4, "fms_tolerance": 1e-9, "interpolation": "linear"},
        },
    }
    first, second = tmp_path / "first.toml", tmp_path / "second.toml"
    engine.questions.worker.call("save_voyage", {"voyage": voyage, "path": first})
    dock.planner.open_voyage(str(first))
    settle()
    dock.planner.save_voyage(str(second))
    settle()
    assert second.read_text() == first.read_text()


def test_the_voyage_moves_with_its_project(dock, form, project, tmp_path):
    dock.planner.advisor.serve(dock.planner, False)
    (tmp_path / "here").mkdir()
    (tmp_path / "here" / "wind.nc").touch()
    form.set_state({**OPEN_SEA, "weather": [str(tmp_path / "here" / "wind.nc")]})
    assert project.write(str(tmp_path / "here" / "plan.qgs"))
    project.clear()
    assert "origin" not in form.state()
    shutil.move(tmp_path / "here", tmp_path / "there")
    assert project.read(str(tmp_path / "there" / "plan.qgs"))
    assert form.state().items() >= {**OPEN_SEA, "weather": [str(tmp_path / "there" / "wind.nc")]}.items()
    assert not project.isDirty()


def test_a_new_voyage_has_a_margin_and_a_stored_one_keeps_its_own(dock, form, project, tmp_path):
    dock.planner.advisor.serve(dock.planner, False)
    assert form.state()["margin_hours"] == "6"
    form.set_state({**OPEN_SEA, "ignore": ["lanes"], "prices": {"hire_per_day": 9000}})
    stored = form.state()
    project.write(str(tmp_path / "plan.qgs"))
    project.clear()
    assert form.state()["margin_hours"] == "6"
    project.read(str(tmp_path / "plan.qgs"))
    assert form.state() == stored
    assert "margin_hours" not in stored


def test_an_empty_field_shows_the_number_that_applies(form, advised):
    def shown(*keys):
        advised()
        return [form.options[key].placeholderText() for key in keys]

    form.set_state(OPEN_SEA)
    assert shown("limits.wind_mps", "draught_m", "solver.damping") == ["20", "5", "1"]
    form.set_state({**OPEN_SEA, "vessel": "example-bulk-carrier", "solver": {"preset": "paper"}})
    assert shown("draught_m", "solver.damping", "solver.population") == ["10.5", "0.5", "200"]


def test_a_strait_is_closed_from_a_menu_of_those_that_the_engine_knows(form, advised):
    closed = form.options["closed_passages"]
    form.sections["Zones, depth and canals"].parentWidget().setCollapsed(False)
    advised()
    for word in ("Kiel", "Suez", "Kiel"):
        next(action for action in closed.menu.actions() if word in action.text()).trigger()
    assert len(form.state()["closed_passages"]) == 2
    form.set_state({**form.state(), **OPEN_SEA})
    advised()
    assert form.distance.text().startswith("601 NM by sea")


def test_format_1_opens_and_a_lost_layer_is_not_dropped(form, project, tmp_path):
    project.writeEntry("bers", "voyage", STORED_V1)
    project.write(str(tmp_path / "old.qgs"))
    project.read(str(tmp_path / "old.qgs"))
    assert form.state().items() >= json.loads(STORED_V1)["voyage"].items()
    with pytest.raises(PluginError, match="“coast” is no longer in the project"):
        form.voyage()


def test_layers_are_offered_and_ticked(form, scratch_layer):
    scratch_layer("Point?crs=EPSG:4326", name="buoys")
    island = scratch_layer("Polygon?crs=EPSG:4326", name="island")
    combo = form.land.combo
    assert [combo.itemText(row) for row in range(combo.count())] == ["island"]
    combo.toggleItemCheckState(0)
    assert form.state()["land"] == [{"layer": island.id(), "name": "island"}]
    island.setName("reef")
    assert combo.checkedItems() == ["reef"]


def test_a_vessel_is_edited_and_saved(form, settle, tmp_path):
    editor = form.vessel.edit()
    settle(editor.timer)
    editor.kind.set_value("dimensions")
    settle(editor.timer)
    assert "missing" in editor.models["dimensions"].problems["dimensions.length_m"].text()
    size = {"length_m": 180, "beam_m": 30, "design_speed_kn": 14, "design_power_kw": 6000}
    editor.models["dimensions"].set_values({"dimensions": size})
    settle(editor.timer)
    plot = editor.chart.plot
    speed, power = min(zip(plot.x, plot.series[0].values), key=lambda point: abs(point[0] - 14))
    assert power == pytest.approx(6000 * (speed / 14) ** 3, rel=0.02)
    editor.save(str(tmp_path / "mine"))
    settle()
    assert form.state()["vessel"] == str(tmp_path / "mine.toml")
    assert "length_m = 180" in (tmp_path / "mine.toml").read_text()


@pytest.mark.parametrize("row", range(5))
def test_a_ready_ship_keeps_all_its_particulars_in_the_editor(form, engine, settle, row):
    editor = form.vessel.edit()
    editor.ready_button.menu().actions()[row].trigger()
    settle(editor.timer)
    load = partial(engine.questions.worker.call, "load_vessel")
    assert editor.values()["dimensions"]["type"] == editor.source
    assert load({"vessel": editor.values()}) == load({"vessel": editor.source})
    assert editor.chart.plot is not None
    editor.reject()


def test_a_yacht_asks_for_its_own_aim(form, advised):
    form.set_state({**OPEN_SEA, "vessel": "example-yacht"})
    advised()
    assert form.main.problems["aim"].isVisible()
    form.schedule.aim.set_value("sail")
    advised()
    assert not any(hint.isVisible() for hint in form.main.problems.values())
    assert "arrive" not in form.state()


def test_an_emptied_field_looks_as_it_did_at_first(form):
    field = form.options["draught_m"]
    before = field.styleSheet(), field.font().italic()
    field.set_value(9)
    field.set_value(None)
    assert (field.styleSheet(), field.font().italic()) == before


def test_point_layers_are_offered_as_the_layers_panel_lists_them(form, project, scratch_layer):
    layers = [scratch_layer("Point?crs=EPSG:4326", name=name) for name in ("B", "Findings", "A", "C")]
    tree.mark(layers[1], "checks")
    form.stops.layer_menu.aboutToShow.emit()
    listed = [node.name() for node in project.layerTreeRoot().children() if node.name() != "Findings"]
    assert [action.text() for action in form.stops.layer_menu.actions()] == listed and len(listed) == 3
