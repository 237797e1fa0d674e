"""GeoPackage: every layer, and the form in which a result is stored.

Every run writes one, and GDAL takes half a second to start. A GeoPackage of features is a few plain SQLite tables, so
they are written directly, as the OGC GeoPackage Encoding Standard 1.2 lays them down (clauses 1.1 and 2.1).
"""

from __future__ import annotations

import sqlite3
import struct
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import shapely

if TYPE_CHECKING:
    from bers.results.layers import Layer
    from bers.results.result import Result

_WGS84 = 4326
_WGS84_TEXT = (
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],'
    'UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]'
)
_SYSTEMS = (  # the standard requires all three
    ("Undefined Cartesian SRS", -1, "NONE", -1, "undefined"),
    ("Undefined geographic SRS", 0, "NONE", 0, "undefined"),
    ("WGS 84 geodetic", _WGS84, "EPSG", _WGS84, _WGS84_TEXT),
)
_TYPES = {"b": "BOOLEAN", "i": "INTEGER", "f": "REAL", "M": "DATETIME", "O": "TEXT", "U": "TEXT"}  # by NumPy's kind
_SCHEMA = """
PRAGMA application_id = 0x47504B47;  -- "GPKG"
PRAGMA user_version = 10200;  -- the GDAL of older QGIS versions warns about later ones
PRAGMA journal_mode = OFF;  -- the file is moved into place only once it is whole
PRAGMA synchronous = OFF;
CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT
);
CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id)
);
CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name)
);
"""


def write(route: Result, path: Path) -> None:
    write_layers(route.layers | route.chart_layers | route.profile_layers, path, route.summary["notice"])


def write_layers(layers: dict[str, Layer], path: Path, description: str) -> None:
    """To a new file. The names of layers and fields are the engine's own, never a user's."""
    try:
        with closing(sqlite3.connect(path)) as package, package:
            package.executescript(_SCHEMA)
            package.executemany("INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)", _SYSTEMS)
            for name, layer in layers.items():
                _register(package, name, layer, description)
                _fill(package, name, layer)
    except sqlite3.OperationalError as error:  # such as a full disk
        raise OSError(f"{path.name} was cut short ({error})") from error


def _register(package: sqlite3.Connection, name: str, layer: Layer, description: str) -> None:
    bounds = shapely.total_bounds(layer.geometry).tolist() if len(layer.geometry) else [None] * 4
    package.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, min_x, min_y, max_x, max_y, srs_id)"
        " VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?)",
        (name, name, description, *bounds, _WGS84),
    )
    package.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", (name, layer.geometry_type.upper(), _WGS84)
    )


def _fill(package: sqlite3.Connection, name: str, layer: Layer) -> None:
    fields = [f'"{field}" {_TYPES[values.dtype.kind]}' for field, values in layer.columns.items()]
    columns = ["fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL", f"geom {layer.geometry_type.upper()}", *fields]
    package.execute(f'CREATE TABLE "{name}" ({", ".join(columns)})')
    rows = zip(_blobs(layer.geometry), *map(_stored, layer.columns.values()), strict=True)
    package.executemany(f'INSERT INTO "{name}" VALUES (NULL, ?{", ?" * len(fields)})', rows)  # nosec B608


def _stored(values: np.ndarray) -> list[object]:
    """SQLite itself stores NaN as NULL."""
    if values.dtype.kind == "M":
        return [None if text == "NaT" else text for text in np.datetime_as_string(values, "ms", "UTC").tolist()]
    return values.tolist()


def _blobs(shapes: np.ndarray) -> Iterator[bytes]:
    """Of each, a header with the envelope, then well-known binary."""
    little_endian, with_envelope, empty = 0b1, 0b10, 0b10000
    rows = shapely.bounds(shapes).tolist(), shapely.is_empty(shapes), shapely.to_wkb(shapes, output_dimension=2)
    for (west, south, east, north), is_empty, binary in zip(*rows, strict=True):
        flags = little_endian | with_envelope | (empty if is_empty else 0)
        yield struct.pack("<2sBBi4d", b"GP", 0, flags, _WGS84, west, east, south, north) + binary
