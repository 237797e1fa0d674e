"""The zones that the user draws: an ordinary layer of the project, which QGIS's own tools can edit."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsEditorWidgetSetup,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ..compat import tr
from ..errors import PluginError
from ..locations import new_result_folder
from . import pacific, tree
from .looks import style_layer

DRAWN = "bers/drawn_zones"  # not a kind, since the pickers offer no layer that has one
LAYOUT = (
    "Polygon?crs=EPSG:4326&field=name:string&field=speed_kn:double&field=price:double"
    "&field=valid_from:string&field=valid_to:string"  # as text, which no version of QGIS takes for local time
)


def drawn_zones(project: QgsProject) -> QgsVectorLayer | None:
    layers = project.mapLayers().values()
    return next((layer for layer in layers if layer.customProperty(DRAWN) and layer.isValid()), None)


def add_zone(project: QgsProject, ring: pacific.Line) -> tuple[QgsVectorLayer, QgsFeature]:
    """A closed zone, from longitudes and latitudes."""
    ring = pacific.unwrap([ring], ring[0][0])
    turns = 360 if min(lon for lon, _ in ring) < -180 else 0  # past 180°, land is drawn on the east side only
    shape = QgsGeometry.fromPolygonXY([[QgsPointXY(lon + turns, lat) for lon, lat in ring]])
    if not shape.isGeosValid():
        raise PluginError(tr("The zone's outline crosses itself, or encloses nothing. Draw it again."))
    layer = drawn_zones(project) or _new_layer(project)
    if shape.boundingBox().xMaximum() > 180:
        pacific.allow_past_180(project)
        layer.setCrs(QgsCoordinateReferenceSystem(pacific.CRS))
    feature = QgsFeature(layer.fields())
    feature.setGeometry(shape)
    feature["name"] = tr("Zone {number}").format(number=layer.featureCount() + 1)
    editing = layer.isEditable()  # then saving is the user's affair
    if not ((editing or layer.startEditing()) and layer.addFeature(feature) and (editing or layer.commitChanges())):
        raise PluginError(tr("The layer “{name}” cannot be changed. Check its file.").format(name=layer.name()))
    return layer, feature if editing else layer.getFeature(max(layer.allFeatureIds()))


def _new_layer(project: QgsProject) -> QgsVectorLayer:
    path = new_result_folder("zones") / "zones.gpkg"
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    empty = QgsVectorLayer(LAYOUT, "", "memory")
    QgsVectorFileWriter.writeAsVectorFormatV3(empty, str(path), project.transformContext(), options)
    layer = QgsVectorLayer(str(path), tr("Drawn zones"), "ogr")
    layer.setCustomProperty(DRAWN, True)
    style_layer(layer, "zones")
    layer.setEditorWidgetSetup(layer.fields().indexOf("fid"), QgsEditorWidgetSetup("Hidden", {}))
    tree.insert_under_runs(layer, project)
    return layer
