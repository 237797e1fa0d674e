"""The parts of a traffic separation scheme, and the built-in schemes drawn from their table."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

import numpy as np
import shapely

from bers.arrays import Float
from bers.disk_cache import recall
from bers.geodesy import DEGREE_M, NAUTICAL_MILE
from bers.sea.cache import fingerprint
from bers.sea.charts.scheme_table import SCHEMES, Avoided, Inshore, OneWay, Row, Separation, TwoWay

CREDIT = (
    "Traffic schemes: built in and approximate, after IMO Ships' Routeing, 33 CFR 167 and OpenStreetMap "
    "(© OpenStreetMap contributors)"
)
LONGEST_MITRE = 2.0  # times the offset, so that a hairpin in a line does not throw its edges far out
HAIRLINE = 1e-3  # degrees

Kind = Literal["lane", "separation", "inshore", "avoided"]
FOR_LOCAL_TRAFFIC = "inshore", "avoided"


@dataclass(frozen=True, eq=False)
class Part:
    """A straight piece of a lane, a separation zone, an inshore traffic zone, or an area to be avoided."""

    name: str  # of its scheme
    kind: Kind
    shape: shapely.Polygon  # in longitude and latitude
    axis: Float[np.ndarray, "2 2"] | None = None  # a lane's middle, from entry to exit; the run of a zone, if known
    width_m: float = 0.0  # of a lane
    sure: bool = True  # whether to break its rule is surely a danger

    @property
    def flow_deg(self) -> float | None:
        """The course of a lane's traffic."""
        if self.kind != "lane" or self.axis is None:
            return None
        east, north = (self.axis[1] - self.axis[0]) * metres_a_degree(self.axis.mean(axis=0))
        return float(np.degrees(np.arctan2(east, north)) % 360)


def metres_a_degree(lonlat: Float[np.ndarray, "... 2"]) -> Float[np.ndarray, "... 2"]:
    """Eastwards and northwards."""
    narrowing = np.cos(np.radians(lonlat[..., 1]))
    return DEGREE_M * np.stack([narrowing, np.ones_like(narrowing)], axis=-1)


def to_starboard(line: Float[np.ndarray, "points 2"]) -> Float[np.ndarray, "points 2"]:
    """The degrees by which each point moves when the whole line moves a metre to starboard, with mitred bends."""
    ahead = np.diff(line, axis=0) * metres_a_degree((line[:-1] + line[1:]) / 2)
    abeam = ahead[:, ::-1] * [1, -1] / np.hypot(*ahead.T)[:, None]
    before, after = np.vstack([abeam[:1], abeam]), np.vstack([abeam, abeam[-1:]])
    # The mitre m has m . before = m . after = 1.
    mitre = (before + after) / np.maximum(1 + (before * after).sum(axis=1), 2 / LONGEST_MITRE**2)[:, None]
    return mitre / metres_a_degree(line)


def strip(name: str, kind: Kind, port: np.ndarray, starboard: np.ndarray) -> list[Part]:
    """A part for each leg of two edges that run side by side, (points, 2) each, in the direction of traffic."""
    middle = (port + starboard) / 2
    widths_m = np.hypot(*((starboard - port) * metres_a_degree(middle)).T)
    mean_widths_m = (widths_m[:-1] + widths_m[1:]) / 2
    shapes = shapely.polygons(np.stack([starboard[:-1], starboard[1:], port[1:], port[:-1]], axis=1))
    return [
        Part(name, kind, shapes[leg], middle[leg : leg + 2], float(mean_widths_m[leg]))
        for leg in np.flatnonzero(mean_widths_m > 0)
    ]


@cache
def builtin_parts() -> tuple[Part, ...]:
    """Every voyage needs them, and they are read much sooner than they are drawn."""

    def draw() -> list[tuple[str, Kind, str, object, float, bool]]:
        return [
            (part.name, part.kind, part.shape.wkb_hex, np.asarray(part.axis).tolist(), part.width_m, part.sure)
            for part in _all_drawn()
        ]

    rows = recall((SCHEMES, fingerprint(__file__)), draw)
    shapes = shapely.from_wkb([bytes.fromhex(row[2]) for row in rows])
    return tuple(
        Part(name, kind, shape, None if axis is None else np.array(axis), width_m, sure)
        for (name, kind, _, axis, width_m, sure), shape in zip(rows, shapes, strict=True)
    )


def _all_drawn() -> tuple[Part, ...]:
    parts = [part for row in SCHEMES for part in _drawn(row)]
    inshore, others = ([part for part in parts if (part.kind == "inshore") == wanted] for wanted in (True, False))
    tree = shapely.STRtree([part.shape for part in others])
    return *others, *(_clear_of(tree, zone) for zone in inshore)


def _clear_of(tree: shapely.STRtree, zone: Part) -> Part:
    """An inshore zone, ending at the lanes beside it."""
    beside = shapely.buffer(tree.geometries[tree.query(zone.shape)], HAIRLINE, join_style="mitre")
    left = shapely.get_parts(shapely.difference(zone.shape, shapely.union_all(beside)))
    return replace(zone, shape=left[shapely.area(left).argmax()].simplify(HAIRLINE))


def builtin_lanes() -> np.ndarray:
    """The polygons of the built-in lanes. Ships use them, so they are deep whatever a coarse grid says."""
    return np.array([part.shape for part in builtin_parts() if part.kind == "lane"])


def overriding(own: list[Part], builtin: tuple[Part, ...]) -> list[Part]:
    """A user's parts, and what they leave of the built-in ones.

    A built-in lane or separation zone goes if one of the user's overlaps it, and so do the parts abreast of it: half
    an approximate scheme beside half a charted one would contradict it.
    """
    shapes = np.array([part.shape for part in builtin])
    inshore = np.array([part.kind in FOR_LOCAL_TRAFFIC for part in builtin])
    overlapped = np.zeros(len(builtin), bool)
    for is_inshore in False, True:
        tree = shapely.STRtree([part.shape for part in own if (part.kind in FOR_LOCAL_TRAFFIC) == is_inshore])
        met = np.isin(np.arange(len(builtin)), tree.query(shapes, predicate="intersects")[0])
        overlapped |= met & (inshore == is_inshore)
    # Parts of one scheme that touch one another's sides are abreast. Twice: from a lane to its zone, and beyond.
    first, second = shapely.STRtree(shapes).query(shapes, predicate="dwithin", distance=1e-6)
    abreast = np.array([_abreast(builtin[i], builtin[j]) for i, j in zip(first, second, strict=True)])
    for _ in range(2):
        overlapped[second[abreast & overlapped[first]]] = True
    return [*own, *(part for part, gone in zip(builtin, overlapped, strict=True) if not gone)]


def _abreast(part: Part, other: Part) -> bool:
    if part.name != other.name or part.axis is None or other.axis is None:
        return False
    run = part.axis[1] - part.axis[0]
    return bool(0 < (other.axis.mean(axis=0) - part.axis[0]) @ run < run @ run)


def _drawn(row: Row) -> list[Part]:
    if not isinstance(row, TwoWay | OneWay):
        outline = shapely.Polygon([_numbers(position)[::-1] for position in row.outline.split()])
        kinds: dict[type, Kind] = {Separation: "separation", Inshore: "inshore", Avoided: "avoided"}
        return [Part(row.name, kinds[type(row)], outline)]

    points, widths = [], [[row.zone_nm, row.lane_nm]]
    for position in row.axis.split():
        lat, lon, *changed = _numbers(position)
        points.append((lon, lat))
        widths.append(changed or widths[-1])
    axis = np.array(points)
    mile = to_starboard(axis) * NAUTICAL_MILE
    zone, lane = mile * np.array(widths[1:]).T[..., None]
    if isinstance(row, OneWay):
        port = axis - lane / 2
        parts = strip(row.name, "lane", port, port + lane) + strip(row.name, "separation", port - zone, port)
    else:
        port, starboard = axis - zone / 2, axis + zone / 2
        parts = strip(row.name, "lane", starboard, starboard + lane) + strip(row.name, "separation", port, starboard)
        parts += strip(row.name, "lane", port[::-1], (port - lane)[::-1])
    return parts if row.sure else [replace(part, sure=False) for part in parts]


def _numbers(position: str) -> list[float]:
    return [float(number) for number in position.split(",")]
