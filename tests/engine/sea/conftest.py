from types import SimpleNamespace

import geopandas
import numpy as np
import pytest
import shapely

from bers import disk_cache
from bers.files import cache_dir
from bers.geodesy import GEOD, densify, wrap
from bers.sea import open_sea
from bers.vessel import Vessel
from bers.voyage import Voyage


def layer(*shapes, crs=4326, **columns):
    return geopandas.GeoDataFrame(columns, geometry=list(shapes), crs=crs)


def sea_of(coverage=None, elevation=None, **fields):
    ends = {"origin": (0, -1), "destination": (0, 1), "depart": "2024-01-01", "hours": 240}
    if fields.get("land") is not None:  # made-up land lies anywhere, also on real shoals
        fields = {"ignore": ["shoals"]} | fields
    return open_sea(Voyage(**ends | fields), Vessel.load("reference"), coverage, elevation)


def samples(lonlat, step_m=100):
    """Points along the geodesics, rounded as a written track is, with the leg of each."""
    points, leg = densify(lonlat, step_m)
    return np.column_stack([wrap(points[:-1, 0]), points[:-1, 1]]).round(6), leg


def gap_m(lonlat, land):
    """The least distance from a line to land, in a projection centred on the line."""
    lon, lat = lonlat.mean(axis=0)
    shapes = [shapely.LineString(densify(lonlat, 500)[0]), shapely.segmentize(land, 0.01)]

    def flat(points):
        azimuth, _, metres = GEOD.inv(np.full(len(points), lon), np.full(len(points), lat), *points.T)
        return np.column_stack([np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))]) * metres[:, None]

    return shapely.distance(*shapely.transform(shapes, flat))


def islands(seed, level):
    """Ragged land in the square of ±1°, from smoothed noise."""
    import contourpy
    from scipy.ndimage import gaussian_filter

    noise = np.random.default_rng(seed).normal(size=(90, 90))
    height = gaussian_filter(noise, 4) + 0.15 * gaussian_filter(noise, 1)
    axis = np.linspace(-1, 1, 90)
    points, offsets = contourpy.contour_generator(axis, axis, height).filled(np.quantile(height, 1 - level), 9)
    rings = [np.split(ring, cuts[1:-1]) for ring, cuts in zip(points, offsets, strict=True)]
    return shapely.MultiPolygon([shapely.Polygon(shell, holes) for shell, *holes in rings])


@pytest.fixture(autouse=True)
def paths_found_afresh(monkeypatch, tmp_path):
    """The shared cache keeps the charts, but an earlier run's paths must not stand in for the search under test."""
    monkeypatch.setattr(
        disk_cache, "cache_dir", lambda name: tmp_path / name if name == "sea-paths" else cache_dir(name)
    )


@pytest.fixture(scope="session")
def kit():
    return SimpleNamespace(layer=layer, sea=sea_of, samples=samples, gap_m=gap_m, islands=islands)
