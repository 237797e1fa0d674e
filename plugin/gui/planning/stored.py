"""The form's voyage, kept in the QGIS project."""

from __future__ import annotations

import json
from typing import Callable

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject

from ...compat import tr
from ...errors import PluginError
from ...layers.inputs import SOURCE_FIELDS
from ...protocol import Fields
from .form import NEW_VOYAGE, VoyageForm

FORMAT_VERSION = 2  # version 1 has fewer keys, and reads as it is
ENTRY = "bers", "voyage"


class StoredVoyage(QObject):
    """Paths are written as the project writes its own, so a project that is moved with its data still works."""

    def __init__(self, form: VoyageForm, on_error: Callable[[PluginError], None]) -> None:
        super().__init__(form)
        self.form, self.on_error = form, on_error
        self.project = QgsProject.instance()
        self._edited = False  # a project in which nothing was planned is left without an entry
        self._loading = False
        form.changed.connect(self._note_edit)
        self.project.writeProject.connect(self._write)
        self.project.readProject.connect(self._read)
        self.project.cleared.connect(self._read)
        self._read()

    def _note_edit(self) -> None:
        if not self._loading:
            self._edited = True
            self._write()

    def _write(self, *_: object) -> None:
        if self._edited:
            voyage = with_paths(self.form.state(), self.project.writePath)
            self.project.writeEntry(*ENTRY, json.dumps({"format_version": FORMAT_VERSION, "voyage": voyage}))

    def _read(self, *_: object) -> None:
        text, _found = self.project.readEntry(*ENTRY)
        self._loading, self._edited = True, False
        try:
            stored: dict = json.loads(text) if text else {"format_version": FORMAT_VERSION, "voyage": NEW_VOYAGE}
            if stored["format_version"] > FORMAT_VERSION:
                raise ValueError(stored["format_version"])
            self.form.set_state(with_paths(stored["voyage"], self.project.readPath))
            self._edited = bool(text)
        except (ValueError, KeyError, TypeError, AttributeError):
            self.form.clear()
            message = tr("This project's voyage is damaged, or from a newer plugin. Update the plugin, or plan anew.")
            self.on_error(PluginError(message))
        finally:
            self._loading = False


def converted(sources: list, convert: Callable[[str], str]) -> list:
    """A `SourcePicker`'s value, with other paths and the same layers."""
    return [convert(source) if isinstance(source, str) else source for source in sources]


def with_paths(voyage: Fields, convert: Callable[[str], str]) -> Fields:
    voyage = dict(voyage)
    for field in voyage.keys() & SOURCE_FIELDS:
        voyage[field] = converted(voyage[field], convert)
    if isinstance(voyage.get("vessel"), str) and "." in voyage["vessel"]:
        voyage["vessel"] = convert(voyage["vessel"])
    return voyage
