"""A study in the project: one layer of all its routes, which also says where the study's folder is."""

from __future__ import annotations

import json
from functools import partial
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsMapLayer,
    QgsPalLayerSettings,
    QgsProject,
    QgsProviderRegistry,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)

from ..compat import tr
from ..errors import PluginError
from ..protocol import Summary
from ..steps import Steps
from . import pacific, tree
from .fields import describe_fields
from .runs import DISPLAY_COPY, RESULT_VERSION, Run, display_copy, distinct, find_runs, labelled
from .styles import ALERT, INK, ROUGH, colour_of, line, rules_in_use, set_labels, stroke

REFINED = "\"strategy\" = 'bers'"
SEASON_COLOURS = {"winter": "#0072b2", "spring": "#009e73", "summer": "#e69f00", "autumn": "#cc4778"}


def seasons() -> dict[str, str]:
    return {"winter": tr("Winter"), "spring": tr("Spring"), "summer": tr("Summer"), "autumn": tr("Autumn")}


def read_study(folder: Path) -> Summary:
    """study.json; or, of an ensemble or a new plan under way, summary.json."""
    path = next((folder / name for name in ("study.json", "summary.json") if (folder / name).is_file()), folder)
    try:
        summary = json.loads(path.read_text(encoding="utf-8"))
        later = summary["format_version"] > RESULT_VERSION
    except (OSError, ValueError, KeyError, TypeError):
        summary, later = {}, False
    if later:
        raise PluginError(tr("{path} was written by a later version. Update the plugin to open it.").format(path=path))
    if not summary.keys() & {"rows", "ensemble", "replan"}:
        raise PluginError(tr("{path} holds no study. Choose a folder that a study wrote.").format(path=folder))
    return summary


def folder_of(layer: QgsMapLayer) -> Path:
    return Path(QgsProviderRegistry.instance().decodeUri("ogr", layer.source())["path"]).parent


def remove_study(folder: Path, project: QgsProject) -> None:
    """Its layer, and the route picked from it; the files stay."""
    layers = tree.layers_of_kind(project, "study")
    project.removeMapLayers([layer.id() for layer in layers if folder_of(layer).resolve() == folder.resolve()])
    remove_picked(folder, project)


def remove_picked(folder: Path, project: QgsProject, but: Run | None = None) -> None:
    for run in find_runs(project):
        if run.folder.parent.resolve() == (folder / "results").resolve() and (but is None or run.id != but.id):
            run.remove()


def add_study_in_steps(folder: Path, summary: Summary, project: QgsProject) -> Steps:
    """Under the runs, above any chart, and in place of an earlier view of the same folder."""
    remove_study(folder, project)
    path = yield partial(display_copy, folder.absolute() / "routes.gpkg", ("routes",))
    name = tr("Study: {name}").format(name=labelled(summary["name"] or folder.name, summary["synthetic"]))
    name = distinct(name, {layer.name() for layer in tree.layers_of_kind(project, "study")})
    options = QgsVectorLayer.LayerOptions(project.transformContext(), False)
    layer = QgsVectorLayer(f"{path}|layername=routes", name, "ogr", options)
    if not layer.isValid():
        raise PluginError(tr("{path} is missing or damaged. Run the study again to write it.").format(path=path))
    if path.name == DISPLAY_COPY:
        pacific.allow_past_180(project)
        layer.setCrs(QgsCoordinateReferenceSystem(pacific.CRS))
    layer.setReadOnly(True)
    tree.mark(layer, "study")
    of_table = summary["kind"] == "batch"
    describe_fields(layer, "batch" if of_table else "study")
    layer.setRenderer(_by_findings(layer) if of_table else _by_season_or_vessel(layer, summary))
    if of_table:
        _label_voyages(layer)
    yield
    tree.insert_under_runs(layer, project).setExpanded(True)
    return layer


def _label_voyages(layer: QgsVectorLayer) -> None:
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.placement = "name", QgsPalLayerSettings.Placement.Line
    set_labels(layer, settings, INK, 8)


def _by_findings(layer: QgsVectorLayer) -> QgsRuleBasedRenderer:
    safe = '"dangers" = 0 AND "hours_over_limits"'
    entries = [
        (label, condition, line(stroke("255,255,255,200", 1.1), stroke(colour, 0.55, level=1)))
        for label, condition, colour in (
            (tr("Route"), f"{safe} = 0", "#0072b2"),
            (tr("Over a limit"), f"{safe} > 0", ROUGH),
            (tr("Danger"), '"dangers" > 0', ALERT),
        )
    ]
    return rules_in_use(layer, entries)


def _by_season_or_vessel(layer: QgsVectorLayer, summary: Summary) -> QgsRuleBasedRenderer:
    """By vessel where the season tells no routes apart. The other strategies are in the legend, switched off."""
    classes = [("season", season, name, SEASON_COLOURS[season]) for season, name in seasons().items()]
    if len(summary["vessels"]) > 1 and len(layer.uniqueValues(layer.fields().indexOf("season"))) == 1:
        classes = [("vessel", name, name, colour_of(index)) for index, name in enumerate(summary["vessels"])]
    entries = [
        (name, f"{REFINED} AND {QgsExpression.createFieldEqualityExpression(field, value)}", line(stroke(colour, 0.4)))
        for field, value, name, colour in classes
    ]
    entries += [
        (tr("CMA-ES alone"), "\"strategy\" = 'cmaes'", line(stroke("#8a8f98", 0.3))),
        (tr("Baseline"), "\"strategy\" = 'baseline'", line(stroke("#3d4451", 0.3, line_style="dash"))),
    ]
    renderer = rules_in_use(layer, entries)
    for rule in renderer.rootRule().children():
        rule.setActive(rule.filterExpression().startswith(REFINED))
        rule.symbol().setOpacity(0.8 if summary["done"] <= 60 else 0.4)  # so that a crowd shows where it is thickest
    return renderer
