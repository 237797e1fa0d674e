"""Real voyages on the built-in coastline and on Natural Earth.

The lengths are checked against a method that shares nothing with the product but the coastline and the canals' lines.
It takes seconds a voyage, so only one runs by default: set BERS_ALL_VOYAGES=1 for the rest.
"""

import os
from functools import cache, partial

import geopandas
import numpy as np
import pytest
import shapely
from numpy.lib.stride_tricks import sliding_window_view
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import Delaunay, cKDTree

from bers.errors import InputError, NoRouteError
from bers.geodesy import GEOD, densify, wrap
from bers.sea.charts.coastline import builtin_land
from bers.sea.charts.tables import canals
from bers.weather import read_elevation

CANALS = canals()[:3]  # Suez, Panama and Kiel
ROTTERDAM, GENOA, MUMBAI = (3.8, 52.05), (8.92, 44.4), (72.6, 18.8)
# Origin, destination, the canal on the way, and the area that the independent search looks at.
VOYAGES = {
    "Rotterdam-Piraeus": (ROTTERDAM, (23.62, 37.94), "", (-12, 34, 25, 53)),
    "Gdansk-Flushing": ((18.67, 54.4), (3.2, 51.55), "Kiel", (2, 51, 20, 58)),
    "Odesa-Alexandria": ((30.75, 46.49), (29.87, 31.18), "", (24, 30.5, 33, 47)),
    "Genoa-Mumbai": (GENOA, MUMBAI, "Suez", (7, 10, 74, 45)),
    "Genoa-Mumbai-closed": (GENOA, MUMBAI, "", (-20, -37, 74, 45)),
    "Singapore-Busan": ((103.84, 1.26), (129.04, 35.1), "", (103, 0, 131, 36)),
    "Galveston-Valparaiso": ((-94.5, 29.2), (-71.62, -33.03), "Panama", (-96, -34, -70, 31)),
    "Auckland-Apia": ((174.77, -36.84), (188.24, -13.83), "", (173, -38, 190, -12)),
}
LAND_ALONE = {"ignore": ["shoals", "lanes"]}
QUICK = {("Gdansk-Flushing", "built-in")}
SUEZ_DAM = shapely.box(32, 30.7, 33, 30.8)


@cache
def polygons(path):
    return builtin_land() if path is None else shapely.get_parts(geopandas.read_file(path).geometry.values)


def land_within(path, box):
    near = polygons(path)
    copies = [near, shapely.transform(near, lambda at: at + np.array([360, 0]))] if box[2] > 180 else [near]
    parts = shapely.get_parts(shapely.clip_by_rect(np.concatenate(copies), *np.add(box, [-3, -3, 3, 3])))
    return shapely.multipolygons(parts)


def by_roadmap(land, ends, box, canal):
    """Dijkstra on the coast's corners and a lattice, then again on all sight lines among the corners near that path."""
    land = shapely.multipolygons([*shapely.get_parts(land), SUEZ_DAM])
    shapely.prepare(land)
    at, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(land)), return_index=True)
    steps = np.diff(at @ [1, 1j])
    inner = (ring[:-2] == ring[2:]) & (abs(steps[:-1]) > 0) & (abs(steps[1:]) > 0)
    outward = np.exp(1j * np.angle(steps[:-1])) - np.exp(1j * np.angle(steps[1:]))
    corners = (at[1:-1] @ [1, 1j] + 2e-4 * np.exp(1j * np.angle(outward)))[inner]
    lon, lat = np.meshgrid(np.linspace(*box[::2], 50), np.linspace(*box[1::2], 50))
    lattice = lon.ravel() + 1j * lat.ravel()
    corners, lattice = (np.column_stack([z.real, z.imag]) for z in (corners, lattice))
    corners, lattice = (points[~shapely.intersects_xy(land, points)] for points in (corners, lattice))
    corners = corners[shapely.intersects_xy(shapely.box(*box), corners)]
    fixed = np.vstack([ends, canal])
    through = np.column_stack([np.arange(2, len(fixed) - 1), np.arange(3, len(fixed))])

    def shortest(points, pairs):
        pairs = np.unique(np.sort(pairs, axis=1), axis=0)
        azimuth, _, metres = GEOD.inv(*points[pairs[:, 0]].T, *points[pairs[:, 1]].T)
        counts = (metres // 30_000).astype(int) + 2
        edge = np.repeat(np.arange(len(pairs)), counts)
        part = (np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]) / (counts[edge] - 1)
        start = points[pairs[edge, 0]]
        lon, lat, _ = GEOD.fwd(*start.T, azimuth[edge], metres[edge] * part)
        lines = shapely.linestrings(start[:, 0] + wrap(lon - start[:, 0]), lat, indices=edge)
        pairs = np.unique(np.vstack([pairs[~shapely.intersects(land, lines)], through]), axis=0)
        metres = GEOD.inv(*points[pairs[:, 0]].T, *points[pairs[:, 1]].T)[2] + 1e-6
        total, back = dijkstra(csr_array((metres, pairs.T), (len(points),) * 2), False, 0, True)
        nodes = [1]
        while back[nodes[-1]] >= 0:
            nodes.append(back[nodes[-1]])
        return total[1], points[nodes]

    def neighbours(points, k):
        near = cKDTree(points).query(points, min(k, len(points)))[1]
        return np.column_stack([np.repeat(np.arange(len(points)), near.shape[1]), near.ravel()])

    points = np.vstack([fixed, lattice, corners])
    triangles = Delaunay(points).simplices
    edges = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=-1).reshape(-1, 2)
    best, path = shortest(points, np.vstack([edges, neighbours(points, 8), neighbours(points[: -len(corners)], 37)]))
    for _ in range(3):
        line = densify(path[::-1], best / 400)[0]
        gap, near = cKDTree(corners).query(line)
        near = np.unique(near[np.argsort(gap)[:120]])
        points = np.vstack([fixed, path[1:-1], corners[near]])
        legs = sliding_window_view([1, *range(len(fixed), len(fixed) + len(path) - 2), 0], 2)
        best, path = shortest(points, np.vstack([legs, neighbours(points, 100)]))
    return best, path


@pytest.fixture(params=["built-in", "natural-earth"])
def coast(request):
    path = None if request.param == "built-in" else request.getfixturevalue("shared") / "data/land/ne_10m_land.zip"
    return request.param, path


@pytest.mark.parametrize("name", VOYAGES)
def test_straits_and_canals_need_no_via_points(kit, coast, name):
    origin, destination, canal, box = VOYAGES[name]
    if (name, coast[0]) not in QUICK and not os.environ.get("BERS_ALL_VOYAGES"):
        pytest.skip("slow; set BERS_ALL_VOYAGES=1")
    closed = ["Suez"] if name.endswith("closed") else []
    sea = kit.sea(land=coast[1], closed_passages=closed, **LAND_ALONE)
    ends = np.array([sea.afloat(origin)[0], sea.afloat(destination)[0]])
    path = sea.paths(ends, 1)[0]
    assert set(path.passage) == {"", canal}

    land = land_within(coast[1], box)
    shapely.prepare(land)
    points, leg = kit.samples(path.lonlat)
    points[points[:, 0] < box[0], 0] += 360
    assert not shapely.contains_xy(land, points[np.array(path.passage)[leg] == ""]).any()

    line = next((passage.lonlat for passage in CANALS if passage.name == canal), np.zeros((0, 2)))
    independent_m, _ = by_roadmap(land, ends, box, line)
    print(f"{name} on {coast[0]}: {path.length_m / 1000:.1f} km against {independent_m / 1000:.1f} km")
    assert path.length_m == pytest.approx(independent_m, rel=0.015)


def test_each_canal_joins_open_water_and_is_the_only_way_through(kit, coast):
    sea = kit.sea(land=coast[1], **LAND_ALONE)
    closed = kit.sea(land=coast[1], closed_passages=["Suez Canal", "panama", "KIEL"], **LAND_ALONE)
    for canal in CANALS:
        ends = canal.lonlat[[0, -1]]
        assert [sea.afloat(end)[1] for end in ends] == [0, 0]
        assert canal.name in sea.paths(ends, 1)[0].passage
        assert not sea.blocked(canal.lonlat).any() and not sea.ashore_m(canal.lonlat).any()
        assert closed.blocked(canal.lonlat).any() and closed.ashore_m(canal.lonlat).any()
    assert closed.paths(CANALS[0].lonlat[[0, -1]], 1)[0].length_m > 15_000_000


def test_inland_seas_are_water_and_cut_off(kit):
    sea = kit.sea()
    caspian, superior, black_sea = (51, 42), (-87.5, 47.5), (34, 43)
    assert sea.afloat(caspian)[1] == sea.afloat(superior)[1] == 0
    with pytest.raises(NoRouteError, match=r"not connected, and the first is on 39.,... km² .* landlocked"):
        sea.paths([caspian, black_sea], 1)


def test_a_river_port_stays_on_its_river_and_a_lake_port_on_its_lake(kit):
    sea = kit.sea()
    montreal, toronto, manaus, iquitos = (-73.55, 45.5), (-79.38, 43.65), (-60.02, -3.14), (-73.24, -3.74)
    assert max(sea.afloat(port)[1] for port in (montreal, toronto, manaus)) < 5_000
    with pytest.raises(InputError, match=r"inland.*no approach to it is known"):
        sea.afloat(iquitos)


def test_ports_behind_dams_go_out_by_their_own_waterways(kit):
    sea = kit.sea()
    path = sea.paths([sea.afloat(port)[0] for port in [(4.48, 51.9), (4.9, 52.38)]])[0]  # Rotterdam to Amsterdam
    assert list(dict.fromkeys(path.passage)) == ["Nieuwe Waterweg", "", "North Sea Canal"]


def test_the_arctic_opens_only_to_a_voyage_that_calls_there(kit):
    west, east, via = (3, 62), (-175, 58), (130, 77)
    assert densify(kit.sea(**LAND_ALONE).paths([west, east], 1)[0].lonlat, 50_000)[0][:, 1].max() < 66
    sea = kit.sea(origin=west[::-1], destination=east[::-1], via=[via[::-1]], **LAND_ALONE)
    path = sea.paths([west, via, east], 1)[0]
    assert path.length_m < 8_000_000 and densify(path.lonlat, 50_000)[0][:, 1].max() < 81
    assert not kit.sea(**LAND_ALONE).blocked(path.lonlat).any()


def test_a_real_depth_grid_keeps_a_deep_ship_off_the_shelf(kit, shared):
    path = shared / "data/weather/etopo-depth-westmed.nc"
    ends = np.array([[3.85, 39.4], [3.45, 40.3]])
    fields = {"origin": ends[0, ::-1].tolist(), "destination": ends[1, ::-1].tolist(), "depth": path}
    sea = kit.sea(elevation=partial(read_elevation, [path]), draught_m=29, under_keel_m=71, **fields, **LAND_ALONE)
    points, _ = kit.samples(sea.paths([sea.afloat(end)[0] for end in ends], 1)[0].lonlat)
    (bed,) = read_elevation([path], sea.coverage)
    assert bed.sample(0 * points[:, 0], points[:, 1], points[:, 0])[0].max() < -100
    assert sea.blocked(ends)[0] and not kit.sea().blocked(ends)[0]


@pytest.mark.parametrize(
    ("offing", "port", "most_km"),
    [((-38.6, -3.2), (-38.6142, -3.7309), 65), ((10.5, 58.5), (10.34, 59.33), 95)],
    ids=["a shoal leaves only a false sliver", "thinning pinches the fjord"],
)
def test_a_port_is_reached_where_the_searched_coast_and_the_full_one_disagree(kit, offing, port, most_km):
    sea = kit.sea(origin=offing[::-1], destination=port[::-1])
    (path,) = sea.paths([offing, sea.afloat(port)[0]])
    assert path.length_m < 1000 * most_km and not sea.blocked(path.lonlat).any()


def test_a_ship_from_beside_an_estuarys_channel_goes_up_it_without_first_going_to_sea(kit):
    ensenada, rosario = (-57.9498, -34.8378), (-60.635, -32.93)
    sea = kit.sea(origin=ensenada[::-1], destination=rosario[::-1])
    assert sea.paths([sea.afloat(port)[0] for port in (ensenada, rosario)])[0].lonlat[:, 0].max() < -57.7


@pytest.mark.parametrize("port", [(-79.1401, 43.1845), (-79.23, 43.28)], ids=["beside it", "at its far entrance"])
def test_a_ship_bound_for_a_port_on_a_canal_does_not_pass_it_and_turn_back(kit, port):
    sea = kit.sea(**LAND_ALONE)
    (path,) = sea.paths([(-80.0, 42.45), sea.afloat(port)[0]])  # from Lake Erie into the Welland Canal
    assert (np.diff(path.lonlat[:, 1]) > 0).all()
