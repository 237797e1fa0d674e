"""Route random port-to-port voyages on a calm sea, and check every answer: python tools/soak_voyages.py [COUNT [SEED]]

Ports are drawn from the whole gazetteer, inland places included. The checks use the full coastline, and none of the
engine's charts. It exits with 1 if a route is ashore, a refusal is wrong, or anything else is raised.
"""

from __future__ import annotations

import argparse
import random
import sys
import time
import traceback
from collections import Counter

import numpy as np
import pyproj
import shapely

import bers
from bers.inputs.ports import Port, all_ports
from bers.sea.charts.coastline import builtin_files, builtin_land
from bers.tuning import tune_process

GEOD = pyproj.Geod(ellps="WGS84")
STEP_M = 100.0
FAR_INLAND_KM = 297.0  # the engine's 300, less what a flat measure is out by


class FullShore:
    """GSHHG at full resolution, as its file has it."""

    def __init__(self) -> None:
        points_file, table_file = builtin_files(full=True)
        self.level, count = np.loadtxt(table_file, usecols=(0, 2), dtype=int, unpack=True)
        points = np.fromfile(points_file, "<f4").reshape(-1, 2)
        self.shapes = shapely.polygons(shapely.linearrings(points, indices=np.repeat(np.arange(len(count)), count)))
        self.tree = shapely.STRtree(self.shapes)

    def points_ashore(self, lonlat: np.ndarray, checked: np.ndarray) -> np.ndarray:
        """The points, every 100 m along the checked legs, that are on land."""
        start, end = lonlat[:-1][checked], lonlat[1:][checked]
        azimuth, _, metres = GEOD.inv(*start.T, *end.T)
        counts = (metres // STEP_M).astype(int) + 1
        leg = np.repeat(np.arange(len(counts)), counts)
        along = STEP_M * (np.arange(len(leg)) - (np.cumsum(counts) - counts)[leg])
        points = np.column_stack(GEOD.fwd(start[leg, 0], start[leg, 1], azimuth[leg], along)[:2])
        depth = np.zeros(len(points), int)  # land counts 1, a lake in it -1, an island in that 1 again
        for first in range(0, len(points), 1000):
            some = points[first : first + 1000]
            near = self.tree.query(shapely.box(*some.min(axis=0), *some.max(axis=0)))
            shapely.prepare(self.shapes[near])
            inside = shapely.contains_xy(self.shapes[near, None], *some.T)
            depth[first : first + 1000] = np.where(self.level[near] % 2, 1, -1) @ inside
        return points[depth > 0]


class Coastline:
    def __init__(self) -> None:
        self.land = builtin_land()
        self.tree = shapely.STRtree(self.land)
        self.filled = shapely.polygons(shapely.get_exterior_ring(self.land))  # with their lakes

    def to_water_km(self, port: Port) -> tuple[float, float]:
        """How far a port is from the ocean, and from the nearest great lake or inland sea."""
        point = shapely.Point(port.lon, port.lat)
        holding = [i for i in self.tree.query(point) if self.filled[i].contains(point)]
        if not holding:
            return 0.0, np.inf
        mainland = self.land[max(holding, key=lambda i: self.filled[i].area)]

        def distance_km(ring: shapely.LinearRing) -> float:
            lon, lat = shapely.get_coordinates(ring.segmentize(0.02)).T
            return GEOD.inv(np.full(len(lon), port.lon), np.full(len(lon), port.lat), lon, lat)[2].min() / 1000

        lakes = (0.0 if shapely.Polygon(ring).contains(point) else distance_km(ring) for ring in mainland.interiors)
        return distance_km(mainland.exterior), min(lakes, default=np.inf)


def judge_refusal(message: str, ports: list[Port], coastline: Coastline) -> tuple[str, str]:
    """The kind of refusal, if the coastline bears it out, and the distances that say so."""
    distances = [coastline.to_water_km(port) for port in ports]
    facts = "; ".join(f"ocean {ocean:.0f} km, lake {lake:.0f} km" for ocean, lake in distances)
    if "is inland" in message and any(min(pair) > FAR_INLAND_KM for pair in distances):
        return "refused: far inland", facts
    if "landlocked" in message and any(ocean > min(2 * lake, FAR_INLAND_KM) for ocean, lake in distances):
        return "refused: by a lake or inland sea", facts
    return "WRONG REFUSAL", f"{facts}: {message}"


def routed(voyage: bers.Voyage) -> tuple[np.ndarray, np.ndarray]:
    """The waypoints, and the passage of each leg."""
    route = bers.route(voyage)
    return route.track.lonlat, np.asarray(route.priced.legs["passage"])


def attempt(ports: list[Port], coastline: Coastline, shore: FullShore) -> tuple[str, str]:
    """The outcome, and a remark."""
    origin, destination = ((port.lat, port.lon, port.name) for port in ports)
    try:
        lonlat, passage = routed(bers.Voyage(origin=origin, destination=destination, depart="2024-01-01", speed_kn=12))
    except bers.BersError as refusal:
        return judge_refusal(str(refusal), ports, coastline)
    except Exception:
        return "TRACEBACK", traceback.format_exc()
    if len(ashore := shore.points_ashore(lonlat, passage == "")):
        return "ASHORE", f"{len(ashore)} points, from {ashore[0, 1]:.4f},{ashore[0, 0]:.4f}"
    return "routed, at sea", f"{GEOD.line_length(*lonlat.T) / 1852:.0f} nm"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=200)
    parser.add_argument("seed", type=int, nargs="?", default=0)
    options = parser.parse_args()
    tune_process("batch")
    coastline, shore, ports, draw = Coastline(), FullShore(), sorted(all_ports()), random.Random(options.seed)
    outcomes: Counter[str] = Counter()
    for number in range(1, options.count + 1):
        ends, started = draw.sample(ports, 2), time.process_time()
        name = " to ".join(f"{port.name} ({port.lat:.4f},{port.lon:.4f})" for port in ends)
        outcome, remark = attempt(ends, coastline, shore)
        print(f"{number:3} {time.process_time() - started:4.1f} s  {name}: {outcome} ({remark})", flush=True)
        outcomes[outcome] += 1
    print(f"\n{options.count} voyages, seed {options.seed}")
    for outcome, total in outcomes.most_common():
        print(f"{total:5} {outcome}")
    return int(any(outcome.isupper() for outcome in outcomes))


if __name__ == "__main__":
    sys.exit(main())
