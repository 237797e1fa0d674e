"""Ports and zones on the map, a table of voyages, Processing's controls, and a project that travels."""

import csv
import shutil
from pathlib import Path

import pytest
from bers_plugin.plugin.layers import tree
from bers_plugin.plugin.layers.moving import found_again
from bers_plugin.plugin.layers.runs import find_runs
from bers_plugin.plugin.locations import ROOT, profile_folder, vessels_folder
from bers_plugin.plugin.processing.provider import ALGORITHMS
from osgeo import gdal
from qgis.core import QgsApplication, QgsPathResolver, QgsPointXY, QgsRasterLayer, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapMouseEvent, QgsProcessingParameterWidgetContext
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDate, QEvent, Qt
from qgis.PyQt.QtWidgets import QDialog, QMessageBox, QPushButton

CALM = {"origin": "0,-30", "destination": "0,-28", "depart": "2024-01-01T00:00:00Z", "arrive": "2024-01-01T14:00:00Z"}
LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton


def click(tool, x, y, button=LEFT, keys=Qt.KeyboardModifier.NoModifier):
    pixel = tool.toCanvasCoordinates(QgsPointXY(x, y))
    tool.canvasPressEvent(QgsMapMouseEvent(tool.canvas(), QEvent.Type.MouseButtonPress, pixel, button, button, keys))
    tool.canvasReleaseEvent(
        QgsMapMouseEvent(tool.canvas(), QEvent.Type.MouseButtonRelease, pixel, button, button, keys)
    )


@pytest.fixture
def own_vessel():
    vessels_folder().mkdir(parents=True, exist_ok=True)
    text = (ROOT / "engine/bers/vessel/builtin/reference.toml").read_text("utf-8")
    path = vessels_folder() / "ours.toml"
    path.write_text('name = "Niña"\n' + "".join(line for line in text.splitlines(True) if line[:4] != "name"), "utf-8")
    yield path
    path.unlink(missing_ok=True)


@pytest.fixture
def answer(monkeypatch):
    def set_to(button):
        monkeypatch.setattr(QMessageBox, "question", lambda *_: getattr(QMessageBox.StandardButton, button))

    return set_to


@pytest.fixture
def routed(dock, qtbot, settle):
    def run():
        with qtbot.waitSignal(dock.results.shown) as shown:
            dock.planner.run_button.click()
        settle()
        return shown.args[0]

    return run


def test_a_click_snaps_to_a_port_that_is_drawn(dock, form, canvas, project, qtbot):
    form.stops.origin.pick.click()
    qtbot.waitUntil(lambda: bool(tree.layers_of_kind(project, "ports")))
    (ports,) = tree.layers_of_kind(project, "ports")
    place = next(ports.getFeatures("locode = 'ISREY'")).geometry().asPoint()
    canvas.setLayers([ports])
    canvas.setExtent(QgsRectangle.fromCenterAndSize(place, 0.8, 0.6))
    click(dock.planner.tool, place.x() + 0.004, place.y())
    click(dock.planner.tool, place.x() + 0.004, place.y(), keys=Qt.KeyboardModifier.ShiftModifier)
    snapped, free = form.stops.positions()
    assert (snapped["lon"], snapped["lat"], snapped["name"][:4]) == (place.x(), place.y(), "Reyk")
    assert "name" not in free and free["lon"] > place.x()
    dock.planner.ports_button.click()
    assert not project.layerTreeRoot().findLayer(ports).isVisible()
    canvas.setLayers([])


def test_a_drawn_zone_is_avoided_kept_and_loaded_back(dock, form, canvas, routed, settle, answer):
    form.set_state(CALM)
    canvas.setExtent(QgsRectangle(-31, -1.5, -27, 1.5))
    dock.planner.zone_button.click()
    for corner in (-29.1, -0.2), (-28.9, -0.2), (-28.9, 0.3), (-29.1, 0.3):
        click(dock.planner.zone_tool, *corner)
    click(dock.planner.zone_tool, -29, 0, RIGHT)
    assert canvas.mapTool() is not dock.planner.zone_tool
    run = routed()
    (zone,), (route,) = run.layer("zones").getFeatures(), run.layer("route").getFeatures()
    assert zone["name"] == "Zone 1" and zone.geometry().area() == pytest.approx(0.1, rel=0.1)
    assert not route.geometry().intersects(zone.geometry())

    form.set_state({**CALM, "origin": "5,-30"})
    for button, latitude in ("No", 5), ("Yes", 0):
        answer(button)
        dock.results.reopened.emit(run)
        settle()
        assert form.stops.origin.position["lat"] == latitude
    assert dock.tabs.currentWidget() is dock.planner
    assert routed().totals["distance_nm"] == pytest.approx(run.totals["distance_nm"])


def test_the_sample_asks_before_it_replaces_a_voyage(dock, form, engine, answer):
    assert dock.planner.sample_button.isVisible()
    form.set_state(CALM)
    assert not dock.planner.sample_button.isVisible()
    answer("No")
    dock.planner.open_sample()
    assert not engine.jobs


def test_the_studies_tab_routes_a_table(dock, form, scratch_layer, own_vessel, project, qtbot):
    form.set_state({"depart": CALM["depart"], "arrive": CALM["arrive"]})
    uri = "None?field=name:string&field=origin:string&field=destination:string&field=vessel:string"
    table = scratch_layer(uri, ("", "Bad", "0,-30", "95,0", None), ("", "Good", "0,-30", "0,-28", "niña"))
    studies = dock.studies
    dock.tabs.setCurrentWidget(studies)
    studies.form.question.set_value("table")
    studies.form.inputs["table"].set_value([{"layer": table.id(), "name": table.name()}])
    with qtbot.waitSignal(studies.shown):
        studies.run_button.click()
    assert "Routed: 1 of 2. Failed: 1." in studies.view.headline.text()
    assert "the sea is taken as calm" in studies.view.caveat.text()
    (route,) = tree.layers_of_kind(project, "study")[0].getFeatures()
    assert (route["name"], route["vessel"], route["hours"]) == ("Good", "Niña", 14)
    studies.view.choose(0)
    assert "Latitude 95" in studies.view.reason.text()
    with qtbot.waitSignal(dock.results.shown) as shown:
        studies.view.choose(1)
    assert shown.args[0].name == "Good"


def test_processing_routes_a_table_and_finds_own_vessels(run_algorithm, own_vessel, tmp_path):
    (tmp_path / "table.csv").write_text('name,destination\nEast,"0,-28"\nNowhere,\n')
    given = {"ORIGIN": "0,-30", "DEPART": "2024-01-01", "HOURS": 14, "VESSEL": "Ours", "LOAD": False}
    result = run_algorithm("batch", TABLE=str(tmp_path / "table.csv"), **given)
    assert (result["DONE"], result["FAILED"], QgsVectorLayer(result["ROUTES"]).featureCount()) == (1, 1, 1)
    rows = list(csv.DictReader(Path(result["SUMMARY"]).read_text("utf-8").splitlines()))
    assert [(row["status"], row["vessel"]) for row in rows] == [("ok", "Niña"), ("failed", "")]


def test_processing_has_help_and_controls(run_algorithm, engine, canvas, project, own_vessel, scratch_layer, tmp_path):
    from processing.gui.wrappers import WidgetWrapperFactory
    from processing.tools.dataobjects import createContext

    for algorithm in (kind(engine).create() for kind in ALGORITHMS):
        assert not [each.name() for each in algorithm.parameterDefinitions() if not each.help()]
    scratch_layer("Polygon?crs=EPSG:4326")
    for name in ("waves_2024-01-01", "heights"):
        gdal.GetDriverByName("GTiff").Create(str(tmp_path / f"{name}.tif"), 2, 2, 1, gdal.GDT_Float32)
        project.addMapLayer(QgsRasterLayer(str(tmp_path / f"{name}.tif"), name))
    algorithm = QgsApplication.processingRegistry().algorithmById("bers:route")
    dialog, context, surroundings = QDialog(), createContext(), QgsProcessingParameterWidgetContext()
    surroundings.setMapCanvas(canvas)

    def control(name, value):
        wrapper = WidgetWrapperFactory.create_wrapper(algorithm.parameterDefinition(name), dialog)
        wrapper.setWidgetContext(surroundings)
        wrapper.createWrappedWidget(context).setParent(dialog)
        wrapper.setParameterValue(value, context)
        return wrapper

    vessel, weather = control("VESSEL", None), control("WEATHER_LAYERS", None)
    assert [vessel.combo.itemText(row) for row in range(3)] == ["", "ours", "reference"]
    assert [weather.combo.itemText(row) for row in range(weather.combo.count())] == ["waves_2024-01-01"]
    depart, via = control("DEPART", "2024-01-01 06:30+02:00"), control("VIA", "Lisbon")
    (menu := depart.calendar.parentWidget()).aboutToShow.emit()
    assert depart.calendar.isAncestorOf(menu.focusWidget())
    depart.calendar.clicked.emit(QDate(2024, 2, 29))
    via.pick()
    via.tool.canvasClicked.emit(QgsPointXY(-20, 40), LEFT)
    assert (depart.parameterValue(), via.parameterValue()) == ("2024-02-29 06:30+02:00", "Lisbon; 40.0000, -20.0000")
    dialog.close()
    sip.delete(dialog)
    scratch_layer("Polygon?crs=EPSG:4326")  # no control of a closed dialog is still listening


def test_a_project_moves_and_then_travels(dock, form, project, iface, routed, own_vessel, settle, qtbot, tmp_path):
    form.set_state({**CALM, "vessel": str(own_vessel)})
    first = routed()
    energy, results = first.totals["energy_mwh"], first.folder
    assert profile_folder() in results.parents
    (tmp_path / "work").mkdir()
    assert project.write(str(tmp_path / "work/plan.qgz"))
    project.clear()
    shutil.move(tmp_path / "work", deeper := tmp_path / "one/level/deeper")
    finder = QgsPathResolver.setPathPreprocessor(found_again)
    try:
        assert project.read(str(deeper / "plan.qgz"))
    finally:
        QgsPathResolver.removePathPreprocessor(finder)
    assert [run.folder for run in find_runs(project)] == [results] and form.state()["vessel"] == str(own_vessel)

    assert project.write()
    settle()
    (offer,) = (item for item in iface.messageBar().items() if item.objectName() == "BersGather")
    with qtbot.waitSignal(dock.gatherer.gathered):
        offer.findChild(QPushButton).click()
    assert not project.isDirty()
    project.clear()
    shutil.rmtree(results)
    own_vessel.unlink()
    shutil.move(deeper, colleague := tmp_path / "colleague")
    assert project.read(str(colleague / "plan.qgz"))
    assert all(layer.isValid() and str(colleague) in layer.source() for layer in project.mapLayers().values())
    assert find_runs(project)[0].layer("legs").renderer().type() == "RuleRenderer"
    assert routed().totals["energy_mwh"] == pytest.approx(energy)


@pytest.mark.parametrize("as_layer", [False, True])
def test_a_table_of_voyages_travels_with_its_project(dock, project, qtbot, tmp_path, as_layer):
    (table := tmp_path / "año 1.csv").write_text("origin,destination\nLisbon,Brest\n")
    picker = dock.studies.form.inputs["table"]
    picker.set_value([str(table)])
    if as_layer:
        layer = project.addMapLayer(QgsVectorLayer(f"{table.as_uri()}?type=csv&geomType=none", "t", "delimitedtext"))
        picker.set_value([{"layer": layer.id(), "name": "t"}])
    (tmp_path / "work").mkdir()
    project.setFileName(str(tmp_path / "work/plan.qgz"))
    with qtbot.waitSignal(dock.gatherer.gathered):
        dock.gatherer.gather()
    project.clear()
    table.unlink()
    shutil.move(tmp_path / "work", colleague := tmp_path / "colleague")
    assert project.read(str(colleague / "plan.qgz"))
    dock.studies.form.question.set_value("table")
    copy = Path(dock.studies.form.request()[1]["table"])
    assert colleague in copy.parents and "Lisbon" in copy.read_text()
