"""The table of voyages that the Studies tab was given, kept in the QGIS project."""

from __future__ import annotations

import json

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject

from ..planning.stored import converted
from ..widgets.sources import SourcePicker

ENTRY = "bers", "table"


class StoredTable(QObject):
    def __init__(self, picker: SourcePicker) -> None:
        super().__init__(picker)
        self.picker, self.project = picker, QgsProject.instance()
        self.project.writeProject.connect(self._write)
        self.project.readProject.connect(self._read)
        self._read()

    def _write(self, *_: object) -> None:
        if self.picker.value():
            self.project.writeEntry(*ENTRY, json.dumps(converted(self.picker.value(), self.project.writePath)))
        else:
            self.project.removeEntry(*ENTRY)

    def _read(self, *_: object) -> None:
        try:
            self.picker.set_value(converted(json.loads(self.project.readEntry(*ENTRY)[0]), self.project.readPath))
        except (ValueError, KeyError, TypeError):  # there is none, or it is damaged
            self.picker.set_value([])
