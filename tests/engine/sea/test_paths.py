"""Sea paths on made-up charts, against geometry done on paper and a brute-force visibility graph."""

import numpy as np
import pytest
import shapely
from scipy.sparse.csgraph import dijkstra

from bers.errors import InputError, NoRouteError
from bers.geodesy import GEOD, Box, densify, leg_lengths
from bers.sea import opening
from bers.sea.charts.bounds import outside
from bers.sea.geometry.chart import Chart
from bers.sea.geometry.sphere import arc_m, to_vectors
from bers.sea.pilotage import network
from bers.sea.pilotage.pilot import Pilot
from bers.sea.pilotage.taut import pull_taut

ISLAND = shapely.box(-0.2, -0.3, 0.2, 0.4)
ENDS = np.array([[-1.0, 0], [1, 0]])
SQUARE = Box(-1, -1, 1, 1)


def by_visibility(water, ends):
    """The shortest path in a small polygon, from every pair of its corners."""
    points = np.vstack([ends, shapely.get_coordinates(water)])
    i, j = np.triu_indices(len(points), 1)
    roomy = water.buffer(1e-9, join_style="mitre")
    shapely.prepare(roomy)
    seen = shapely.covers(roomy, shapely.linestrings(np.stack([points[i], points[j]], axis=1)))
    metres = np.zeros((len(points), len(points)))
    metres[i[seen], j[seen]] = GEOD.inv(*points[i[seen]].T, *points[j[seen]].T)[2]
    return dijkstra(metres, directed=False, indices=0)[1]


def test_a_clear_great_circle_is_just_its_stops(kit):
    stops = [[-1, 1], [0, 1.2], [1, 1]]
    (path,) = kit.sea(land=kit.layer(ISLAND)).paths(stops, 3)
    assert path.lonlat.tolist() == stops and path.stops == (0, 1, 2) and path.passage == ("", "")


@pytest.mark.parametrize("clearance_nm", [0, 1, 10])
def test_an_island_is_passed_on_both_sides_at_the_clearance(kit, clearance_nm):
    south, north = kit.sea(land=kit.layer(ISLAND), clearance_nm=clearance_nm).paths(ENDS, 4)
    assert south.lonlat[:, 1].min() < -0.3 and north.lonlat[:, 1].max() > 0.4
    wanted_m = max(clearance_nm * 1852, 20)
    for path in south, north:
        assert wanted_m <= kit.gap_m(path.lonlat, ISLAND) < 1.1 * wanted_m
    on_paper = by_visibility(shapely.box(*SQUARE) - ISLAND.buffer(wanted_m / 111_000), ENDS)
    assert south.length_m == pytest.approx(on_paper, rel=0.005)


def test_the_clearance_shrinks_in_a_strait_and_only_there(kit):
    wall = shapely.box(-0.1, -3, 0.1, 3) - shapely.LineString([(-0.2, 0.2), (0, 0.25), (0.2, 0.2)]).buffer(0.002)
    rock = shapely.Point(0.6, 0.1).buffer(0.03)
    path = kit.sea(land=kit.layer(wall, rock)).paths(ENDS, 1)[0]
    assert path.length_m < 240_000
    assert 110 < kit.gap_m(path.lonlat, wall) < 222
    assert kit.gap_m(path.lonlat, rock) >= 1852


def test_a_narrow_gap_is_not_taken_to_save_a_little(kit):
    land = shapely.MultiPolygon([shapely.box(-0.05, 0.001, 0.05, 0.03), shapely.box(-0.05, -0.5, 0.05, -0.001)])
    assert kit.gap_m(kit.sea(land=kit.layer(land)).paths(ENDS, 1)[0].lonlat, land) >= 1852


@pytest.mark.parametrize(("seed", "level"), [(0, 0.5), (1, 0.25), (2, 0.5)])
def test_random_islands_have_a_near_shortest_path_wherever_there_is_one(kit, seed, level):
    land = kit.islands(seed, level).simplify(0.008)
    sea = kit.sea(SQUARE, land=kit.layer(land), clearance_nm=0)
    first, *others = sorted(shapely.get_parts(shapely.box(*SQUARE) - land), key=lambda part: -part.area)
    inner = shapely.get_coordinates(first.buffer(-0.002))
    ends = inner[[inner.sum(axis=1).argmin(), inner.sum(axis=1).argmax()]]
    path = sea.paths(ends, 1)[0]
    assert shapely.contains_xy(first, kit.samples(path.lonlat, 50)[0]).all()
    assert 1 <= path.length_m / by_visibility(first, ends) < 1.015
    for other in others[:1]:
        with pytest.raises(NoRouteError, match="not connected"):
            sea.paths([ends[0], other.point_on_surface().coords[0]], 1)


def test_paths_keep_inside_the_coverage(kit):
    box = Box(-1, -0.25, 1, 1)
    (path,) = kit.sea(box, land=kit.layer(ISLAND)).paths(ENDS, 3)
    assert path.lonlat[:, 1].max() > 0.4 and box.contains(densify(path.lonlat, 1000)[0]).all()
    with pytest.raises(NoRouteError, match="edge of the data"):
        kit.sea(Box(-1, -0.25, 1, 0.3), land=kit.layer(ISLAND)).paths(ENDS, 1)


@pytest.mark.parametrize("start", [179.0, -181.0, 539.0])
def test_the_antimeridian_is_nowhere_special(kit, start):
    here = kit.sea(land=kit.layer(ISLAND)).paths(ENDS, 1)[0]
    sea = kit.sea(Box(178, -2, 182, 2), land=kit.layer(shapely.box(179.8, -0.3, 180.2, 0.4)))
    there = sea.paths([[start, 0], [-179, 0]], 1)[0]
    assert there.length_m == pytest.approx(here.length_m, rel=1e-4)
    assert there.lonlat[0, 0] == start and (np.diff(there.lonlat[:, 0]) > 0).all()
    assert sea.ashore_m(np.array([[start, 0], [-179, 0]]))[0] == pytest.approx(44_528, abs=1)
    drawn = list(sea.coast.land_tiles(Box(170, -5, 190, 5)))
    assert sum(shapely.area(land).sum() for land, _ in drawn) == pytest.approx(0.28)


@pytest.mark.parametrize("lat", [85, -85])
def test_a_path_goes_round_a_pole(kit, lat):
    sea = kit.sea(origin=(lat, 0), destination=(lat, 180), land=kit.layer(shapely.box(0, 0, 1, 1)))
    (path,) = sea.paths([(0, lat), (180, lat)], 1)
    assert abs(kit.samples(path.lonlat, 5_000)[0][:, 1]).max() < 87.8
    assert path.length_m == pytest.approx(1_227_000, rel=0.01)  # two tangents to the cap, and the arc between them


def test_long_legs_keep_the_clearance_on_the_ellipsoid(kit):
    ends = np.array([[-40.0, 35], [40, 45]])
    line = densify(ends, 1_500_000)[0]
    rocks = [shapely.Point(lon, lat + 0.004 * (-1) ** i).buffer(0.002) for i, (lon, lat) in enumerate(line[1:-1])]
    path = kit.sea(land=kit.layer(*rocks)).paths(ends, 1)[0]
    points = densify(path.lonlat, 200)[0]
    for rock in rocks:
        centre = np.broadcast_to(rock.centroid.coords[0], points.shape)
        assert GEOD.inv(*points.T, *centre.T)[2].min() > 1852


def test_a_port_on_land_or_in_a_pond_moves_to_open_water(kit):
    sea = kit.sea(land=kit.layer(ISLAND - shapely.Point(0.1, 0).buffer(0.02), shapely.box(20, 0, 40, 20)))
    assert sea.afloat([0.5, 0.5])[1] == 0
    for lon in 0.1, 0.15, 0.2:
        point, metres = sea.afloat([lon, 0])
        assert metres == pytest.approx((0.2 - lon) * 111_319 + 100, abs=5) and point[0] > 0.2
    with pytest.raises(InputError, match="latitude comes before longitude"):
        sea.afloat([30, 10])


def test_paths_are_kept_on_disk_for_the_same_sea_only(kit, monkeypatch, tmp_path):
    def afresh(**fields):
        opening._seas.clear()
        sea = kit.sea(land=kit.layer(ISLAND), **fields)
        return [(path.lonlat.tolist(), path.stops, path.passage) for path in sea.paths(ENDS, 4)]

    first = afresh()
    (stored,) = (tmp_path / "sea-paths").iterdir()
    stored.write_text(stored.read_text()[:50])
    assert afresh() == first
    for change in (
        {"clearance_nm": 2},
        {"avoid": kit.layer(shapely.box(0, -0.5, 0.1, 0))},
        {"coverage": Box(-1, 0, 1, 1)},
    ):
        assert afresh(**change) != first
    monkeypatch.delattr(Pilot, "paths")
    assert afresh(depart="2025-06-01") == first


def test_repair_keeps_what_is_clear_and_goes_round_the_rest(kit):
    sea = kit.sea(land=kit.layer(ISLAND))
    clear = densify(np.array([[-1, 0.6], [1, 0.6]]), 10_000)[0]
    assert np.array_equal(sea.repair(clear).lonlat, clear)
    rough = densify(np.array([[-3, -0.25], [3, -0.25]]), 10_000)[0]
    path = sea.repair(rough)
    assert kit.gap_m(path.lonlat, ISLAND) >= 1790
    assert np.array_equal(path.lonlat[:15], rough[:15]) and np.array_equal(path.lonlat[-15:], rough[-15:])


def test_repair_leaves_no_spike_into_a_bay_or_a_pond(kit):
    land = shapely.box(-0.5, -0.2, 0.5, 2) - shapely.box(-0.2, -0.1, -0.05, 3) - shapely.box(0.1, -0.1, 0.3, 0.1)
    sea = kit.sea(land=kit.layer(land))
    path = sea.repair(densify(ENDS, 4_000)[0])
    assert not sea.blocked(path.lonlat).any()
    assert path.length_m < 1.1 * sea.paths(ENDS, 1)[0].length_m


@pytest.mark.parametrize(("lon", "lat"), [(0, 0), (180, 0), (-40, 70)])
def test_a_quick_repair_keeps_the_clearance_anywhere(kit, monkeypatch, lon, lat):
    land = shapely.transform(kit.islands(1, 0.1).simplify(0.008) | ISLAND, lambda at: np.add(at, [lon, lat]))
    rough = densify(np.add([[-4, -0.2], [4, -0.2]], [lon, lat]), 20_000)[0]
    sea = kit.sea(land=kit.layer(land))
    shortest_m = sea.paths(rough[[0, -1]], 1)[0].length_m
    monkeypatch.delattr(Pilot, "_shortest")
    path = sea.repair(rough)
    assert kit.gap_m(path.lonlat, land) >= 1790 and path.length_m < 1.1 * shortest_m


@pytest.mark.parametrize("seed", range(4))
def test_any_slide_within_the_room_keeps_the_clearance(kit, seed):
    rng = np.random.default_rng(seed)
    land = kit.islands(seed, 0.3) - shapely.box(-2, -0.05, 2, 0.05)
    sea = kit.sea(land=kit.layer(land))
    line = densify(ENDS, [2_000, 25_000][seed % 2])[0]
    side = line + rng.normal([0, (-1) ** (seed // 2) * 0.5], [0.02, 0.1], line.shape)
    free = sea.sea_room(line, side)
    assert (free > 0).all() and (free < 1).any()
    for choice in 1, rng.random(len(line)), rng.integers(0, 2, len(line)):
        assert kit.gap_m(line + (side - line) * (free * choice)[:, None], land) > 1852 - 10


def test_room_is_tight_and_none_where_the_leg_is_already_close(kit):
    sea = kit.sea(land=kit.layer(ISLAND))
    line = np.array([[-0.1, 0.6], [0, 0.6], [0.1, 0.6]])
    expected = (0.2 - 1852 / 110_574) / 0.5
    assert sea.sea_room(line, line - [0, 0.5]) == pytest.approx(expected, rel=0.005)
    close = line - [0, 0.19]
    assert (sea.sea_room(close, close - [0, 0.5]) == 0).all() and (
        sea.sea_room(close, close + np.array([0, 0.5])) == 1
    ).all()


def test_metres_ashore_follow_the_geodesic(kit):
    land = shapely.box(-5, 61, 5, 80)
    line = np.array([[-20, 60.0], [20, 60], [20, 50]])
    sea = kit.sea(land=kit.layer(land))
    points, _ = kit.samples(line, 50)
    assert sea.ashore_m(line) == pytest.approx([50 * shapely.contains_xy(land, points).sum(), 0], abs=100)
    assert sea.blocked(line).tolist() == [True, False]


def test_the_distance_field_is_signed_and_opens_the_paths(kit):
    wall = shapely.box(-0.2, -3, 0.2, 3) - shapely.box(-1, -0.001, 1, 0.001)
    sea = kit.sea(Box(-1.2, -1, 1.2, 1), land=kit.layer(wall))
    paths = sea.paths(ENDS, 1)
    field = sea.distance_field(Box(-1.5, -1.2, 1.5, 1.2), paths)
    lat, lon = np.array([[0.5, 0.4], [0.5, 0.1], [0.9, 0.7], [0.5, 1.3]]).T
    assert field.sample(0 * lat, lat, lon)[0] == pytest.approx([22_260, -11_130, 11_060, -11_130], abs=600)
    lon, lat = densify(paths[0].lonlat, 500)[0].T
    assert (field.sample(0 * lat, lat, lon)[0] > 0).all()
    assert leg_lengths(paths[0].lonlat).sum() == pytest.approx(222_640, rel=1e-3)


@pytest.mark.parametrize("builtin_too", [False, True])
def test_a_hairline_between_two_polygons_is_no_strait(kit, builtin_too):
    halves = shapely.box(-0.01, -1.5, 0.01, 0.01), shapely.box(-0.01, 0.010001, 0.01, 1.5)
    assert kit.sea(land=kit.layer(*halves), keep_builtin_land=builtin_too).paths(ENDS, 1)[0].length_m > 390_000


def test_a_ragged_bank_does_not_hide_the_straight_one_opposite():
    """The narrows are 30 m wide. Once through them the line is one leg, and not the rough one in small pieces."""
    along = np.linspace(0, 0.02, 60)
    ragged = [*zip(along, 0.0003 + 0.0001 * (np.arange(60) % 2), strict=True), (0.02, 0.3), (0, 0.3)]
    chart = Chart.all_water().adding([shapely.Polygon(ragged), shapely.box(0, -0.3, 0.02, 0)])
    taut = pull_taut(chart, np.array([(-0.1, 0), (0, 1e-4), (0.02, 1e-4), (1, 0.5), (2, 0)]), 3_700)
    assert not chart.blocks(taut) and leg_lengths(taut).sum() == pytest.approx(2.1 * 111_320, rel=0.002)


@pytest.mark.parametrize("west", [-30.5, 170.0, 179.99, -200.0])
def test_a_chart_cut_to_an_area_keeps_its_water_and_a_wall_round_it(west):
    box = Box(west, 11.3, west + 23.0, 29.9)
    chart = Chart.all_water().around(box).adding(outside(box), plain=True)
    assert len(chart.bounds) < 100
    assert shapely.area(chart.water).sum() == pytest.approx(23.0 * 18.6, rel=1e-6)
    middle, bearings = np.tile([west + 11.5, 20.0], (36, 1)), np.arange(0, 360, 10)
    far, near = (np.column_stack(GEOD.fwd(*middle.T, bearings, np.full(36, m))[:2]) for m in (5000e3, 900e3))
    assert chart.crossed(middle, far).all() and not chart.crossed(middle, near).any()


def test_the_coarse_graph_is_the_same_in_any_number_of_pieces(monkeypatch):
    """Against every pair of a group, joined one by one."""
    monkeypatch.setattr(network, "MEMBERS_AT_ONCE", 7)
    rng = np.random.default_rng(0)
    vectors, node = to_vectors(rng.uniform(0, 3, (40, 2))), rng.permutation(np.repeat(np.arange(40), 2))
    group, toll = rng.integers(0, 15, 80), rng.uniform(1, 3, 80)
    costs = np.full((40, 40), np.inf)
    for i, j in zip(*np.nonzero(group[:, None] == group), strict=True):
        cost = arc_m(vectors[node[i]], vectors[node[j]]) * (toll[i] + toll[j]) / 2
        costs[node[i], node[j]] = min(costs[node[i], node[j]], cost)
    found, _ = network.Graph(vectors, node, group, toll).spread(0)
    assert found == pytest.approx(dijkstra(np.where(np.isinf(costs), 0, costs), indices=0), abs=20)
