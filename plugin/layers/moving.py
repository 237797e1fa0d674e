"""Keeping a project's layers whole when the project, or their files, move."""

from __future__ import annotations

import glob
import os
import re
from pathlib import Path

from qgis.core import QgsDataProvider, QgsMapLayer, QgsMapLayerStyle, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from ..locations import chosen_results_folder, profile_folder
from .inputs import file_behind


def found_again(stored: str) -> str:
    """For QGIS to pass each path of a project through as it reads it.

    A project names the plugin's files in the profile by a way up from its own folder, which leads nowhere once that
    folder has moved. What follows the name of the plugin's own folder still says which file is meant.
    """
    path, bar, layer = stored.partition("|")
    for anchor in filter(None, (profile_folder(), chosen_results_folder())):
        for found in re.finditer(rf"[\\/]{re.escape(anchor.name)}(?=[\\/])", path):
            moved = anchor / path[found.end() + 1 :].replace("\\", "/")
            if _exists(moved) and not _exists(Path(QgsProject.instance().absolutePath(), path)):
                return f"{moved.as_posix()}{bar}{layer}"
    return stored


def file_of(layer: QgsMapLayer) -> str | None:
    if layer.isValid() and layer.providerType() == "delimitedtext":
        return file_behind(QUrl(layer.source()).toLocalFile())
    return file_behind(layer.source()) if layer.isValid() and layer.providerType() in ("ogr", "gdal", "mdal") else None


def repoint(layer: QgsMapLayer, old: str, new: str) -> None:
    """To a copy of its file. QGIS would forget the layer's own CRS, and how a grid was drawn."""
    crs, style = layer.crs(), QgsMapLayerStyle()
    style.readFromLayer(layer)
    source = layer.source().replace(old, new).replace(Path(old).as_posix(), Path(new).as_posix())
    if layer.providerType() == "delimitedtext":  # a URL
        source = f"{QUrl.fromLocalFile(new).toEncoded().data().decode()}?{layer.source().partition('?')[2]}"
    options = QgsDataProvider.ProviderOptions()
    options.transformContext = layer.transformContext()
    layer.setDataSource(source, layer.name(), layer.providerType(), options)
    if not isinstance(layer, QgsVectorLayer):
        style.writeToLayer(layer)
    layer.setCrs(crs)


def _exists(path: Path) -> bool:
    return os.path.exists(os.path.normpath(path)) or any(glob.iglob(os.path.normpath(path)))
