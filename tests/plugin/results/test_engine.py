"""The Results tab's buttons against the real engine, on the sample voyage."""

import shutil
from types import SimpleNamespace

import pytest
from bers_plugin.plugin.gui.results.track_dialog import TrackDialog
from bers_plugin.plugin.layers import backdrop, tree
from bers_plugin.plugin.layers.styles import top_stroke
from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsMeshDatasetIndex,
    QgsRasterLayer,
    QgsRenderContext,
    QgsTemporalNavigationObject,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QPushButton


@pytest.fixture
def run(panel, sample_result, tmp_path, iface, monkeypatch):
    tool = SimpleNamespace(trigger=lambda: None)
    monkeypatch.setattr(iface, "actionVertexToolActiveLayer", lambda: tool, raising=False)
    # Beside the original, since voyage.toml may name its weather by a relative path.
    return panel.show_and_wait(shutil.copytree(sample_result, sample_result.with_name(f"{tmp_path.name}-run")))


def press(panel, qtbot, name):
    with qtbot.waitSignal(panel.shown) as signal:
        panel.buttons[name].click()
    return signal.args[0]


def test_an_unchanged_copy_costs_what_the_run_did_and_a_detour_more(panel, run, iface, qtbot):
    panel.editor.copy(run)
    copy = iface.activeLayer()
    same = press(panel, qtbot, "price")
    assert same.totals["energy_mwh"] == pytest.approx(run.totals["energy_mwh"], rel=2e-3)
    assert [same.waypoints[end]["name"] for end in (0, -1)] == ["Off Rotterdam", "Off Ponta Delgada"]

    middle, feature = len(run.waypoints) // 2, next(copy.getFeatures())
    vertex = feature.geometry().vertexAt(middle)
    copy.moveVertex(vertex.x() + 0.6, vertex.y() + 0.6, feature.id(), middle)
    detour = press(panel, qtbot, "price")
    assert detour.totals["energy_mwh"] > same.totals["energy_mwh"]
    assert detour.totals["hours"] == pytest.approx(run.totals["hours"])
    more = detour.totals["energy_mwh"] - run.totals["energy_mwh"]
    assert f"Against the original: +{more:.1f} MWh" in panel.view.statement.text()
    assert press(panel, qtbot, "refine").totals["energy_mwh"] < detour.totals["energy_mwh"]
    copy.rollBack()


def test_any_line_is_priced_on_the_plan(panel, run, sample, project, iface, qtbot):
    layer = project.addMapLayer(QgsVectorLayer("MultiLineString?crs=EPSG:4326", "Sketch", "memory"))
    feature = QgsFeature()
    feature.setGeometry(QgsGeometry(next(run.layer("baseline").getFeatures()).geometry()))
    layer.dataProvider().addFeatures([feature])
    iface.setActiveLayer(layer)
    panel.plan.update(sample)
    priced = press(panel, qtbot, "price")
    assert priced.totals["name"] == "Priced: Sketch"
    assert priced.totals["energy_mwh"] == pytest.approx(run.baseline["energy_mwh"], rel=5e-3)


def test_the_baseline_s_profile_adds_up_to_its_energy(panel, run):
    plot = panel.view.comparison.chart.plot
    (power,) = plot.series[1].rivals
    mean_kw = sum(power.values) / len(power.values)
    energy = sum(leg["power_kw"] * leg["hours"] for leg in run.baseline_legs) / 1000
    assert mean_kw * run.baseline["hours"] / 1000 == pytest.approx(energy, rel=0.01)
    assert sum(leg["energy_mwh"] for leg in run.baseline_legs) == pytest.approx(run.baseline["energy_mwh"], rel=0.005)


def test_the_voyage_plan_has_two_pages_and_the_thinned_waypoints(panel, run, project, qtbot):
    panel.buttons["pdf"].click()
    qtbot.waitUntil((run.folder / "route.pdf").exists)
    (layout,) = project.layoutManager().printLayouts()
    assert layout.pageCollection().pageCount() == 2
    (table,) = (each for each in layout.multiFrames() if each.frame(0).id().startswith("waypoints"))
    _, *orders, _ = ([cell.content() for cell in row] for row in table.tableContents())
    assert len(orders) < 48 < len(run.waypoints)
    assert sum(float(order[6]) for order in orders) == pytest.approx(run.totals["distance_nm"], rel=0.005)
    hours = sum(float(order[6]) / float(order[7]) for order in orders)
    assert hours == pytest.approx(run.totals["hours"], rel=0.005)


def test_exports(panel, run, iface, project, qtbot):
    panel.buttons["shapefile"].click()
    qtbot.waitUntil(lambda: bool(iface.messageBar().items()))
    (add,) = (each for each in iface.messageBar().findChildren(QPushButton) if each.text() == "Add to map")
    add.click()
    added = project.layerTreeRoot().layerOrder()[0]
    assert added.source().endswith("route.shp") and top_stroke(added).color().name() == run.colour
    legs = QgsVectorLayer(str(run.folder / "route_legs.shp"))
    rules = legs.renderer().rootRule().children()
    assert len(rules) == len(run.layer("legs").renderer().rootRule().children())
    assert legs.renderer().usedAttributes(QgsRenderContext()) <= set(legs.fields().names())

    panel.buttons["export"].click()
    dialog = panel.handover.dialog
    for box in dialog.formats.values():
        box.setChecked(True)
    dialog.most.setValue(20)
    dialog.export_button.click()
    qtbot.waitUntil(dialog.export_button.isEnabled)
    assert "against the full route" in dialog.outcome.text()
    assert all((run.folder / "export" / f"route.{ending}").exists() for ending in dialog.formats)
    source = ogr.Open(str(run.folder / "export" / "route.gpx"))
    assert 2 <= source.GetLayerByName("route_points").GetFeatureCount() <= 20


def test_animate_adds_the_weather_under_the_route_and_plays(panel, run, project, iface, qtbot):
    controller = QgsTemporalNavigationObject(iface.mapCanvas())
    iface.mapCanvas().setTemporalController(controller)
    panel.buttons["animate"].click()
    qtbot.waitUntil(lambda: controller.currentFrameNumber() > 0)
    controller.pause()
    mesh = run.layer("weather")
    assert project.layerTreeRoot().layerOrder()[-1] is mesh
    assert mesh.extent().contains(run.layer("route").extent())
    assert mesh.temporalProperties().timeExtent().contains(controller.temporalExtents().begin())
    settings = mesh.rendererSettings()
    assert mesh.datasetGroupMetadata(QgsMeshDatasetIndex(settings.activeVectorDatasetGroup())).isVector()
    assert mesh.datasetCount(QgsMeshDatasetIndex(settings.activeScalarDatasetGroup())) > 1
    iface.mapCanvas().setTemporalController(QgsTemporalNavigationObject(iface.mapCanvas()))


def test_an_empty_project_gets_land_on_both_sides_of_180(panel, result, project, engine, iface, qtbot, render):
    run = panel.show_and_wait(result(start=(140, 30), end=(240, 40)))
    gdal.GetDriverByName("netCDF").Create(str(run.folder / "wind.nc"), 2, 2).FlushCache()
    weather = project.addMapLayer(QgsRasterLayer(str(run.folder / "wind.nc")), False)  # no chart, so land goes over it
    project.layerTreeRoot().addLayer(weather)
    backdrop.ensure_backdrop(engine, iface.mapCanvas(), past_180=True)
    qtbot.waitUntil(lambda: bool(tree.layers_of_kind(project, "land-east")))
    *land, lowest = project.layerTreeRoot().layerOrder()[-3:]
    assert lowest is weather
    colour = render(land, run.extent(QgsCoordinateReferenceSystem("EPSG:3857")), "EPSG:3857")
    honshu, ocean, nevada = (15_400_000, 4_330_000), (20_000_000, 4_330_000), (27_000_000, 4_700_000)
    assert [colour(*point) == backdrop.LAND for point in (honshu, ocean, nevada)] == [True, False, True]


def test_a_track_in_a_file_is_priced_once_its_date_order_is_given(panel, qtbot, tmp_path):
    (tmp_path / "ais.csv").write_text("time,lat,lon\n05/03/2024 00:00,40,-40\n05/03/2024 10:00,42,-40\n")
    panel.editor.current_voyage = lambda: {"depart": "2020-01-01T00:00", "hours": 99, "ignore": ["shoals"]}
    dialog = TrackDialog(panel.editor.send_file, panel)
    dialog.track.set_value(str(tmp_path / "ais.csv"))
    dialog.button.click()
    qtbot.waitUntil(dialog.button.isEnabled)
    assert "“Date order”" in dialog.outcome.text()
    dialog.date_order.set_value("dmy")
    with qtbot.waitSignal(panel.shown) as signal:
        dialog.button.click()
    assert signal.args[0].totals["hours"] == pytest.approx(10)
