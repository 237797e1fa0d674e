"""An editable copy of a route, and the track that it stands for once it has been changed."""

from __future__ import annotations

import csv
from bisect import bisect_right
from itertools import accumulate
from math import asin, cos, radians, sin, sqrt
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsLayerTreeLayer,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)

from ..compat import tr
from ..errors import PluginError
from . import pacific, tree
from .records import utc
from .runs import Run
from .styles import style_copy

COPY_OF = "bers/copy_of"
TOUCHING_RAD = 1e-7  # under a metre


def waypoints_of(run: Run) -> pacific.Line:
    return [waypoint["points"][0] for waypoint in run.waypoints]


def add_copy(run: Run, points: pacific.Line) -> QgsVectorLayer:
    """A scratch layer on top of the project, in edit mode, with one line through the points."""
    layer = QgsVectorLayer("LineString", tr("Copy of {run}").format(run=run.name), "memory")
    layer.setCrs(run.crs)
    feature = QgsFeature()
    unbroken = pacific.unwrap([points], waypoints_of(run)[0][0])
    feature.setGeometry(QgsGeometry.fromPolylineXY([QgsPointXY(*point) for point in unbroken]))
    layer.dataProvider().addFeatures([feature])
    layer.updateExtents()
    style_copy(layer)
    tree.mark(layer, "copy")
    layer.setCustomProperty(COPY_OF, run.id)
    run.project.addMapLayer(layer, False)
    run.project.layerTreeRoot().insertChildNode(0, QgsLayerTreeLayer(layer))
    tree.draw_first(run.project, [layer])
    layer.startEditing()
    return layer


def chosen_line(layer: QgsVectorLayer) -> QgsFeature:
    """The selected line, or the layer's only one. Edits count before they are saved."""
    selected = layer.selectedFeatureCount()
    if selected > 1 or (selected == 0 and layer.featureCount() != 1):
        raise PluginError(tr("Select exactly one line in “{layer}”, then try again.").format(layer=layer.name()))
    return next(layer.getSelectedFeatures() if selected else layer.getFeatures())


def vertices(layer: QgsVectorLayer) -> pacific.Line:
    """Of the chosen line, in longitude and latitude."""
    if not layer.crs().isValid():
        raise PluginError(tr("“{layer}” has no CRS. Set one in the layer's properties.").format(layer=layer.name()))
    geometry = chosen_line(layer).geometry()
    geometry.convertToStraightSegment()
    outside = PluginError(tr("The line lies outside the CRS of “{layer}”. Check that CRS.").format(layer=layer.name()))
    try:
        wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
        geometry.transform(QgsCoordinateTransform(layer.crs(), wgs84, QgsProject.instance()))
    except QgsCsException:
        raise outside from None
    if any(abs(vertex.y()) > 90 for vertex in geometry.vertices()):
        raise outside
    pieces = [[(vertex.x(), vertex.y()) for vertex in part.vertices()] for part in geometry.constParts()]
    pieces = [piece for piece in pieces if piece]
    if tree.kind_of(layer) and layer.crs().authid() == pacific.CRS:
        pieces = pieces[:1]  # the rest repeat it
    if any(_distances([before[-1], after[0]])[-1] > TOUCHING_RAD for before, after in zip(pieces, pieces[1:])):
        message = tr("The line in “{layer}” is in parts that do not follow on. Join them into one line.")
        raise PluginError(message.format(layer=layer.name()))
    points = pacific.unwrap(pieces, pieces[0][0][0]) if pieces else []
    if _distances(points)[-1] < TOUCHING_RAD:
        raise PluginError(tr("The line in “{layer}” has no length. Choose another.").format(layer=layer.name()))
    return points


def schedule(points: pacific.Line, run: Run) -> list[float]:
    """Times for a changed line, so that an unchanged one costs what the run did.

    Each share of the distance takes the share of the time that it took in the run. A run for least energy keeps its
    arrival; one for least time keeps its speeds.
    """
    before, after = _distances(waypoints_of(run)), _distances(points)
    times = [waypoint["time_utc"] for waypoint in run.waypoints]
    stretch = after[-1] / before[-1]
    result = []
    for distance in after:
        along = distance / stretch
        leg = min(bisect_right(before, along), len(before) - 1) - 1
        share = (along - before[leg]) / (before[leg + 1] - before[leg] or 1)
        elapsed = times[leg] + share * (times[leg + 1] - times[leg]) - times[0]
        result.append(times[0] + elapsed * (stretch if run.totals["objective"] == "time" else 1))
    return result


def write_track(path: Path, points: pacific.Line, original: Run | None) -> None:
    """An edit keeps the times of its `original`, and the names of the stops that were not moved."""
    columns = {
        "lat_deg": [f"{lat:.8f}" for _, lat in points],
        "lon_deg": [f"{(lon + 180) % 360 - 180:.8f}" for lon, _ in points],
    }
    if original:
        columns["time_utc"] = [f"{utc(time):%Y-%m-%dT%H:%M:%S.%fZ}" for time in schedule(points, original)]
        columns["name"] = _names(points, original)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([list(columns), *zip(*columns.values())])


def _names(points: pacific.Line, run: Run) -> list[str]:
    stops = [(waypoint["points"][0], waypoint["name"]) for waypoint in run.waypoints if waypoint["name"]]
    return [
        next((name for stop, name in stops if _distances([stop, point])[-1] < TOUCHING_RAD), "") for point in points
    ]


def _distances(points: pacific.Line) -> list[float]:
    """From the start to each point along great circles, as angles."""
    angles = []
    for start, end in zip(points, points[1:]):
        lon0, lat0, lon1, lat1 = map(radians, (*start, *end))
        haversine = sin((lat1 - lat0) / 2) ** 2 + cos(lat0) * cos(lat1) * sin((lon1 - lon0) / 2) ** 2
        angles.append(2 * asin(sqrt(min(haversine, 1))))
    return [0.0, *accumulate(angles)]
