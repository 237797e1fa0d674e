"""Gathering a project's results and inputs beside it, so that its folder opens and runs on another machine."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from qgis.core import QgsFileUtils, QgsMapLayer, QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QPushButton

from .. import messages, protocol
from ..compat import tr
from ..engine_link import Engine
from ..errors import PluginError
from ..layers import tree
from ..layers.inputs import SOURCE_FIELDS
from ..layers.moving import file_of, repoint
from ..layers.zones import DRAWN
from .planning.form import VoyageForm
from .planning.stored import converted, with_paths
from .widgets.sources import SourcePicker

OFFERED = "bers", "gathering_offered"  # an offer that was not taken is not made again
OFFER = "BersGather"  # the name of its message


class Gatherer(QObject):
    gathered = pyqtSignal()

    def __init__(self, iface: QgisInterface, engine: Engine, form: VoyageForm, table: SourcePicker) -> None:
        super().__init__(form)
        self.table = table  # of voyages, in the Studies tab
        self.iface, self.engine, self.form, self.project = iface, engine, form, QgsProject.instance()
        self.project.projectSaved.connect(self._consider)
        self.project.cleared.connect(self._withdraw)

    def gather(self) -> None:
        self._withdraw()
        if not self.project.absolutePath():
            self.engine.show_error(PluginError(tr("Save the project first: its files are gathered beside it.")))
        elif any(layer.isEditable() for layer in self._layers()):
            self.engine.show_error(PluginError(tr("A layer is being edited. Finish with it, then gather again.")))
        else:
            done = partial(self._use_copies, self.project.fileName(), self.form.vessel.value())
            self.engine.submit(protocol.GATHER, self._arguments(), tr("Gathering the project's files"), done)

    def unload(self) -> None:
        self.project.projectSaved.disconnect(self._consider)
        self.project.cleared.disconnect(self._withdraw)
        self._withdraw()

    def _consider(self) -> None:
        arguments = self._arguments()
        planned = arguments["folders"] or self.form.stops.values()
        if planned and arguments["home"] and self.engine.available and not self.project.readBoolEntry(*OFFERED)[0]:
            self.engine.ask(protocol.SURVEY, arguments, self._offer, messages.log, topic=self)

    def _offer(self, answer: protocol.Gathered) -> None:
        if not answer["bytes"]:
            return
        self._note_offered(True)
        text = tr("To share this project, gather its files beside it ({size}).")
        button = QPushButton(tr("Gather"))
        button.clicked.connect(lambda: self.gather())
        messages.offer(self.iface, OFFER, text.format(size=QgsFileUtils.representFileSize(answer["bytes"])), button)

    def _withdraw(self) -> None:
        self.engine.questions.withdraw(self)
        messages.withdraw(self.iface, OFFER)

    def _note_offered(self, offered: bool) -> None:
        """It is kept with the next save, and is no reason for one."""
        dirty = self.project.isDirty()
        self.project.writeEntryBool(*OFFERED, offered)
        self.project.setDirty(dirty)

    def _layers(self) -> list[QgsMapLayer]:
        """The plugin's own that are files, and those that the voyage or the Studies tab reads."""
        chosen = {source["layer"] for source in self._sources() if isinstance(source, dict)}
        return [
            layer
            for key, layer in self.project.mapLayers().items()
            if (tree.kind_of(layer) or layer.customProperty(DRAWN) or key in chosen) and file_of(layer)
        ]

    def _sources(self) -> list:
        state = self.form.state()
        return [source for field in SOURCE_FIELDS for source in state.get(field, [])] + self.table.value()

    def _arguments(self) -> protocol.GatherArguments:
        files = {layer: file_of(layer) or "" for layer in self._layers()}
        of_results = [layer for layer in files if layer.customProperty(tree.RUN) or tree.kind_of(layer) == "study"]
        return {
            "home": self.project.absolutePath(),
            "folders": sorted({str(Path(files[layer]).parent) for layer in of_results}),
            "sources": sorted({*files.values(), *(source for source in self._sources() if isinstance(source, str))}),
            "vessel": self.form.vessel.value(),
        }

    def _use_copies(self, file_name: str, vessel: str | protocol.Fields, answer: protocol.Gathered) -> None:
        if self.project.fileName() != file_name:
            return  # another project was opened meanwhile
        moved = answer["moved"]
        self.iface.mapCanvas().stopRendering()
        for layer in self._layers():
            old = file_of(layer)
            if old in moved and not layer.isEditable():
                repoint(layer, old, moved[old])
        voyage = with_paths(self.form.state(), lambda path: moved.get(path, path))
        if self.form.vessel.value() == vessel:
            voyage["vessel"] = answer["vessel"]
        self.form.set_state(voyage)
        self.table.set_value(converted(self.table.value(), lambda path: moved.get(path, path)))
        self.project.writeEntryBool("Paths", "/Absolute", False)
        self._note_offered(False)  # whoever gathers once will want it for later runs too
        self.iface.mapCanvas().refresh()
        self.gathered.emit()
        if not self.project.write():
            self.engine.show_error(PluginError(self.project.error()))
        elif answer["missing"]:
            message = tr("The project is gathered, but for files that no longer exist: {paths}")
            self.engine.show_error(PluginError(message.format(paths=", ".join(answer["missing"]))))
        else:
            text = tr("The project is saved with its results and inputs. Hand on its whole folder.")
            messages.announce(self.iface, text, messages.opener(tr("Show the folder"), Path(file_name).parent))
