"""Traffic schemes: the files that give them, the ways through them, and what the route check says."""

from pathlib import Path

import numpy as np
import pytest
import shapely

from bers.errors import InputError
from bers.geodesy import NAUTICAL_MILE, densify, leg_lengths, wrap
from bers.results.chart_layers import chart_layers
from bers.results.thinning import thin
from bers.sea.charts.scheme_files import read_schemes
from bers.track import Track

# A made-up scheme on the equator, from 0.3°W to 0.3°E. Eastbound ships keep south of its zone, and westbound north.
EASTBOUND, WESTBOUND = [(-0.3, -0.035), (0.3, -0.035)], [(0.3, 0.035), (-0.3, 0.035)]
ZONE = shapely.box(-0.3, -0.01, 0.3, 0.01)
TYPES = ["separation_lane", "separation_lane", "separation_zone"]
SHAPES = shapely.LineString(EASTBOUND), shapely.LineString(WESTBOUND), shapely.LineString(ZONE.exterior)


@pytest.fixture(scope="module")
def seamarks(kit):
    return kit.layer(*SHAPES, **{"seamark:type": TYPES, "name": ["Equator"] * 3})


@pytest.fixture(scope="module")
def sea_with(kit, seamarks):
    islet = kit.layer(shapely.box(5, 3, 5.1, 3.1))
    return lambda **fields: kit.sea(**{"land": islet, "lanes": [seamarks]} | fields)


def courses_in(area, lonlat):
    """Degrees from east of each 200 m of a line that lies in an area near the equator."""
    points = densify(lonlat, 200)[0]
    inside = shapely.contains_xy(area, (points[:-1] + points[1:]) / 2)
    return abs(np.degrees(np.angle(np.diff(points @ [1, 1j]))))[inside]


def lawful(lonlat):
    """By rule 10, worked out afresh: with the flow or steeply across it, and only steeply across the zone."""
    south, north, zone = (courses_in(shapely.box(-0.3, y, 0.3, y + h), lonlat) for y, h in
                          ((-0.06, 0.05), (0.01, 0.05), (-0.01, 0.02)))  # fmt: skip
    off_flow = np.r_[south, 180 - north]
    return ((off_flow < 35) | (abs(off_flow - 90) < 30)).all() and (abs(zone - 90) < 30).all()


def lane_checks(sea, *lonlat):
    return [check for check in sea.check(Track(np.array(lonlat, float)), given=True) if check.kind == "lane"]


def osm_xml(path):
    nodes, ways = [], []
    for number, (kind, shape) in enumerate(zip(TYPES, SHAPES, strict=True), 1):
        ids = {point: 10 * number + index for index, point in enumerate(dict.fromkeys(shape.coords))}
        nodes += [f'<node id="{each}" lon="{lon}" lat="{lat}"/>' for (lon, lat), each in ids.items()]
        refs = "".join(f'<nd ref="{ids[point]}"/>' for point in shape.coords)
        ways.append(f'<way id="{number}">{refs}<tag k="seamark:type" v="{kind}"/></way>')
    path.write_text(f'<?xml version="1.0"?>\n<osm version="0.6">{"".join(nodes + ways)}</osm>')


@pytest.mark.filterwarnings("ignore:Column names longer", "ignore:Normalized")
@pytest.mark.parametrize("name", ["a.geojson", "a.gpkg", "a.shp", "packed.gpkg", "a.osm", "madeup-scheme.000"])
def test_every_kind_of_file_gives_the_same_scheme(kit, seamarks, tmp_path, name):
    path = tmp_path / name
    if name.endswith(".000"):  # written by GDAL for this test, with a fairway that has an ORIENT too
        path = Path(__file__).with_name(name)
    elif name.endswith(".osm"):
        osm_xml(path)
    elif name.startswith("packed"):
        kit.layer(*SHAPES, other_tags=[f'"source"=>"x","seamark:type"=>"{kind}"' for kind in TYPES]).to_file(path)
    else:
        seamarks.to_crs(4326 if name.endswith("json") else 3857).to_file(path)
    parts, warnings = read_schemes(path)
    found = {part.flow_deg and round(part.flow_deg): part.shape.bounds for part in parts}
    expected = {90: (-0.3, -0.06, 0.3, -0.01), 270: (-0.3, 0.01, 0.3, 0.06), None: ZONE.bounds}
    assert len(parts) == 3
    assert not warnings
    assert found == {flow: pytest.approx(bounds, abs=1e-4) for flow, bounds in expected.items()}


def test_a_file_without_schemes_or_directions_is_refused_and_a_backward_lane_is_doubted(kit):
    with pytest.raises(InputError, match=r"no traffic lanes.*seamark:type=separation_lane"):
        read_schemes(kit.layer(*SHAPES, highway=["primary"] * 3))
    with pytest.raises(InputError, match="not the direction of their traffic"):
        read_schemes(kit.layer(ZONE, type=["separation_lane"]))
    assert [round(part.flow_deg) for part in read_schemes(kit.layer(ZONE, ORIENT=[90]))[0]] == [90]
    _, warnings = read_schemes(kit.layer(SHAPES[0].reverse(), *SHAPES[1:], type=TYPES))
    assert "drawn backwards: 0.035°S 0.000°E" in warnings[0]


def test_ways_between_random_points_keep_the_rule_for_a_small_detour(sea_with):
    sea, rng, bent = sea_with(), np.random.default_rng(0), 0
    for _ in range(25):
        ends = rng.uniform([0.4, -0.25], [0.9, 0.25], (2, 2)) * rng.permutation([[1, 1], [-1, 1]])
        ends = ends[:, ::-1] if rng.random() < 0.3 else ends
        (path,) = sea.paths(ends)
        bent += not lawful(ends)
        assert lawful(path.lonlat)
        assert lawful(sea.repair(densify(ends, 10_000)[0]).lonlat)
        assert path.length_m < leg_lengths(ends)[0] + 15 * NAUTICAL_MILE
        assert {check.level for check in lane_checks(sea, *path.lonlat)} <= {"note"}
    assert bent > 5


@pytest.mark.parametrize("inside", [(0.07, 0), (-0.11, 0.04)])
def test_a_stop_in_a_scheme_is_left_and_reached_lawfully(sea_with, inside):
    for stops in [inside, (1, -0.1)], [(-1, -0.1), inside]:
        assert lawful(sea_with().paths(stops)[0].lonlat)


def test_an_inshore_zone_is_for_ships_with_business_in_it(kit, sea_with):
    zone = shapely.box(-0.3, -0.3, 0.3, -0.06)
    lanes = [kit.layer(*SHAPES, zone, type=[*TYPES, "inshore_traffic_zone"])]
    through, local = [(-1, -0.15), (1, -0.15)], [(-1, -0.15), (0.25, -0.15)]
    assert not len(courses_in(zone, sea_with(lanes=lanes).paths(through)[0].lonlat))
    assert "inshore traffic zone" in lane_checks(sea_with(lanes=lanes), *through)[0].message
    assert not lane_checks(sea_with(lanes=lanes, destination=local[1][::-1]), *local)


def test_a_lane_that_is_shut_is_left_and_the_way_stays_at_sea(kit, sea_with):
    sea = sea_with(avoid=[kit.layer(shapely.box(0, -0.08, 0.002, 0))])
    (path,) = sea.paths([(-1, 0.03), (1, 0.03)])
    assert lawful(path.lonlat)
    assert not sea.blocked(path.lonlat).any()


def test_a_scheme_across_the_180th_meridian(kit, sea_with):
    moved = [shapely.transform(shape, lambda at: np.column_stack([wrap(at[:, 0] + 180), at[:, 1]])) for shape in SHAPES]
    sea = sea_with(lanes=[kit.layer(*moved, type=TYPES)])
    (path,) = sea.paths([(179, 0.03), (-179, 0.03)])
    assert lawful(path.lonlat - np.array([180, 0]))
    assert len(courses_in(shapely.box(179.7, -0.06, 180.3, -0.01), path.lonlat)) > 300
    assert [check.level for check in lane_checks(sea, (179, 0), (181, 0))] == ["danger"]


def test_the_check_names_each_offence_with_its_length_and_place(sea_with):
    sea = sea_with()
    assert not lane_checks(sea, (-1, -0.035), (1, -0.035))
    (against,) = lane_checks(sea, (-1, 0.035), (1, 0.035))
    assert against.level == "danger"
    assert "against the traffic in the scheme 'Equator', for 66.8 km" in against.message
    np.testing.assert_allclose(against.place[[0, -1]], WESTBOUND[::-1], atol=1e-3)
    for line, level, words in (
        ([(-1, 0), (1, 0)], "danger", "separation zone"),
        ([(-0.2, -0.25), (0.2, 0.25)], "caution", "shallow angle"),
        ([(0, -1), (0, 1)], "note", "crosses the traffic"),
    ):
        assert [(check.level, words in check.message) for check in lane_checks(sea, *line)] == [(level, True)]


def test_ignored_lanes_bend_no_path_but_are_still_reported(sea_with):
    sea, ends = sea_with(ignore=["shoals", "lanes"]), [[-1, 0.035], [1, 0.035]]
    assert sea.paths(ends)[0].lonlat.tolist() == ends
    assert [check.level for check in lane_checks(sea, *ends)] == ["caution"]


def test_waypoints_may_slide_only_within_their_lane(sea_with):
    line = np.column_stack([np.linspace(-1, 1, 11), np.full(11, -0.035)])
    free = sea_with().sea_room(line, line + np.array([0, 0.1]))
    assert free[0] == 1
    assert 0.005 < 0.1 * free[5] < 0.025


@pytest.mark.parametrize("rhumb", [False, True])
def test_thinning_keeps_to_the_lane(sea_with, rhumb):
    sea = sea_with()
    line = densify(sea.paths([(-1, 0.04), (1, 0.04)])[0].lonlat, 5_000)[0]
    track = Track(line, np.datetime64("2024-01-01", "ms") + np.arange(len(line)) * np.timedelta64(15, "m"))
    thinned = thin(track, sea, 2, rhumb, NAUTICAL_MILE, [])
    assert len(thinned.track.lonlat) < 7
    assert lawful(thinned.sailed.lonlat)


def test_a_results_layer_of_lanes_can_be_given_again(kit, sea_with):
    times = np.array(["2024-01-01", "2024-01-02"], "datetime64[ms]")
    layer = chart_layers(Track(np.array(EASTBOUND), times), sea_with(), None)["lanes"]
    parts, _ = read_schemes(kit.layer(*layer.geometry, **layer.columns))
    assert [(part.name, part.flow_deg and round(part.flow_deg)) for part in parts] == [
        ("Equator", 90),
        ("Equator", 270),
        ("Equator", None),
    ]


def test_the_trunk_route_to_the_elbe_uses_the_right_lane_of_every_scheme(kit):
    sea, ends = kit.sea(), np.array([(-10, 41), (8, 54)], float)
    # Gates from the middle of each scheme to the outer edge of its lanes: northbound, then southbound.
    gates = {
        "Finisterre": [(-10.03, 43.0), (-9.75, 43.0), (-10.24, 43.0)],
        "Ushant": [(-5.79, 48.74), (-5.63, 48.68), (-5.95, 48.80)],
        "Casquets": [(-2.65, 49.95), (-2.60, 49.83), (-2.70, 50.07)],
        "Dover": [(1.48, 51.00), (1.55, 50.92), (1.38, 51.06)],
        "German Bight": [(6.35, 53.79), (6.37, 53.72), (6.33, 53.86)],
    }
    for way, stops in (1, ends), (2, ends[::-1]):
        (path,) = sea.paths(stops)
        line = shapely.LineString(densify(path.lonlat, 5_000)[0])
        assert [name for name, at in gates.items() if not line.crosses(shapely.LineString([at[0], at[way]]))] == []
        assert {check.level for check in lane_checks(sea, *path.lonlat)} <= {"note"}


@pytest.mark.parametrize(("west", "east", "ways"), [(-0.3, 0.3, 1), (0.3, -0.3, 2)])
def test_a_longer_way_is_a_close_rival_only_if_the_lanes_favour_it(kit, west, east, ways):
    """Round the north is about 15 km longer than by the strait in the south, whose one lane runs with us or against."""
    land = kit.layer(shapely.box(-0.5, -1, 0.5, 1.2), shapely.box(-0.5, -4, 0.5, -1.06))
    lane = kit.layer(shapely.LineString([(west, -1.03), (east, -1.03)]), type=["separation_lane"])
    sea, ends = kit.sea(land=land, lanes=[lane]), [[-4, 0], [4, 0]]
    every, close = sea.paths(ends, 2), sea.paths(ends, 2, close=True)
    assert len(every) == 2 and [path.length_m for path in close] == [path.length_m for path in every[:ways]]
    assert (close[0].lonlat[:, 1].max() > 1) == (ways == 2)
