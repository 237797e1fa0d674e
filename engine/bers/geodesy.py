"""Distances, great circles and boxes on WGS 84. Points are rows of (longitude, latitude) in degrees."""

from typing import NamedTuple

import numpy as np
import pyproj

GEOD = pyproj.Geod(ellps="WGS84")
NAUTICAL_MILE = 1852.0
KNOT = NAUTICAL_MILE / 3600
DEGREE_M = 111_195.0  # on the mean sphere, for margins and estimates


class Box(NamedTuple):
    """An area in degrees. `east` always exceeds `west`, so it passes 180 where the box crosses that meridian."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def around(cls, lonlat: np.ndarray, margin_m: float = 0.0) -> "Box":
        """The bounds of a line, widened by a margin."""
        line = unwrap(lonlat)
        (west, south), (east, north) = line.min(axis=0), line.max(axis=0)
        margin = margin_m / DEGREE_M
        widened = margin / np.cos(np.radians(min(max(abs(south), abs(north)), 70)))
        widened = min(widened, max(360 - (east - west), 0) / 2)
        bounds = west - widened, max(south - margin, -90), east + widened, min(north + margin, 90)
        return cls(*map(float, bounds))

    @property
    def wraps(self) -> bool:
        """Whether it holds every longitude."""
        return self.east - self.west >= 360 - 1e-6

    def contains(self, lonlat: np.ndarray) -> np.ndarray:
        lon, lat = np.moveaxis(np.asarray(lonlat, float), -1, 0)
        slack = 1e-6
        along = (lon - self.west + slack) % 360 <= self.east - self.west + 2 * slack
        return along & (lat >= self.south - slack) & (lat <= self.north + slack)

    def intersection(self, other: "Box") -> "Box | None":
        """The largest shared box, in this box's longitudes."""
        shifted = [(other.west + turn, other.east + turn) for turn in range(-720, 721, 360)]
        spans = [(max(self.west, west), min(self.east, east)) for west, east in shifted]
        west, east = max(spans, key=lambda span: span[1] - span[0])
        if other.wraps or self.wraps:
            west, east = (self.west, self.east) if other.wraps else (other.west, other.east)
        south, north = max(self.south, other.south), min(self.north, other.north)
        return Box(west, south, east, north) if west <= east and south <= north else None


def wrap(lon: np.ndarray | float) -> np.ndarray:
    """Longitudes in −180…180, 180 excluded."""
    return (np.asarray(lon) + 180) % 360 - 180


def unwrap(lonlat: np.ndarray) -> np.ndarray:
    """The same line with no jump in longitude."""
    line = np.array(lonlat, float)
    if (abs(line[1:, 0] - line[:-1, 0]) >= 180).any():
        line[:, 0] = np.unwrap(line[:, 0], period=360)
    return line


def in_space(lonlat: np.ndarray) -> np.ndarray:
    """(n, 3) metres from the centre of the mean sphere."""
    lon, lat = np.radians(lonlat.T)
    return np.degrees(DEGREE_M) * np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def leg_lengths(lonlat: np.ndarray) -> np.ndarray:
    """Metres along each leg."""
    return np.asarray(GEOD.inv(*lonlat[:-1].T, *lonlat[1:].T)[2])


def distances_along(lonlat: np.ndarray) -> np.ndarray:
    """Metres from the start to each point."""
    return np.cumulative_sum(leg_lengths(lonlat), include_initial=True)


def along_legs(lonlat: np.ndarray, leg: np.ndarray, fraction: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The point at each `fraction` of each `leg`, and the course there in degrees."""
    azimuth, _, metres = GEOD.inv(*lonlat[:-1].T, *lonlat[1:].T)
    lon, lat, back = GEOD.fwd(lonlat[leg, 0], lonlat[leg, 1], azimuth[leg], metres[leg] * fraction)
    return np.column_stack([lon, lat]), (back + 180) % 360


def subdivide(parts: np.ndarray, offset: float = 0.0) -> tuple[np.ndarray, np.ndarray]:
    """(leg, fraction) of `parts[i]` equal pieces of each leg: their starts, or with offset 0.5 their middles."""
    leg = np.repeat(np.arange(len(parts)), parts)
    return leg, (np.arange(len(leg)) - (np.cumsum(parts) - parts)[leg] + offset) / parts[leg]


def densify(lonlat: np.ndarray, step_m: float) -> tuple[np.ndarray, np.ndarray]:
    """Points at most `step_m` apart on the great circles, unwrapped, and the leg that each piece belongs to."""
    leg, fraction = subdivide(np.maximum(np.ceil(leg_lengths(lonlat) / step_m), 1).astype(int))
    points, _ = along_legs(lonlat, leg, fraction)
    points[fraction == 0] = lonlat[:-1]
    return unwrap(np.vstack([points, lonlat[-1:]])), leg
