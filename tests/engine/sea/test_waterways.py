"""Straits, canals and port approaches."""

import numpy as np
import pytest
import shapely

from bers.errors import InputError, NoRouteError
from bers.geodesy import NAUTICAL_MILE, densify, leg_lengths
from bers.inputs.places import parse_position
from bers.routing.corridor import find_corridor
from bers.sea.charts import tables
from bers.sea.charts.approaches import Approaches
from bers.sea.charts.closures import find_closures
from bers.sea.charts.ground import full_coastline
from bers.sea.charts.size_limits import ShipSize
from bers.track import Track

HANDYSIZE, CAPESIZE, VLCC = ShipSize(10.5, 180, 30), ShipSize(18.2, 292, 45), ShipSize(22, 333, 60)
WALL, CUT = shapely.box(-0.2, -5, 0.2, 5), shapely.LineString([(-0.3, 0), (0.3, 0)])


def reasons(ship, closed=(), **draughts_m):
    closures = find_closures(tables.closable(), ship, closed, draughts_m)
    return {water.name: closure.reason for water, closure in closures.items()}


def planned(kit, origin, destination, **fields):
    """The sea, the shortest path, and what is said of both."""
    sea = kit.sea(origin=origin, destination=destination, **fields)
    path = sea.paths([sea.afloat(stop)[0] for stop in sea.stops])[0]
    return sea, path, " ".join(check.message for check in (*sea.detours(path), *sea.check(Track(path.lonlat))))


@pytest.mark.parametrize(
    ("ship", "shut", "open_"),
    [
        (
            HANDYSIZE,
            {"Kiel", "Sound", "Corinth", "Johnstone", "St Lawrence Seaway"},
            {"Suez", "Panama", "Great Belt", "Torres"},
        ),
        (CAPESIZE, {"Panama", "Great Belt", "Torres", "Corinth"}, {"Suez", "Malacca", "Bosporus"}),
        (VLCC, {"Suez", "Malacca", "Sunda"}, {"Lombok", "Hormuz", "Dover"}),
        (ShipSize(5, 88, draught_assumed=True), {"Corinth"}, {"Kiel", "Sound", "Johnstone"}),
    ],
)
def test_ships_fit_where_their_class_does(ship, shut, open_):
    assert shut <= reasons(ship).keys() and not open_ & reasons(ship).keys()


def test_the_reason_names_the_limit_and_the_size():
    assert "length limit of 366 m, and the ship's length is 400 m" in reasons(ShipSize(14, 400, 59))["Panama"]
    assert "16.8 m at a beam of 60 m, and the ship's draught is 18 m" in reasons(ShipSize(18, 333, 60))["Suez"]


def test_a_voyage_can_lower_or_raise_a_draught_limit():
    assert "limit of 10 m" in reasons(HANDYSIZE, panama=10)["Panama"]
    assert "Malacca" not in reasons(VLCC, Malacca=23)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("bab el mandeb", "Bab-el-Mandeb"),
        ("Strait of Hormuz", "Hormuz"),
        ("BOSPHORUS", "Bosporus"),
        ("oresund", "Sound"),
    ],
)
def test_a_strait_is_closed_by_any_of_its_names(typed, name):
    assert reasons(ShipSize(), [typed])[name].endswith("is closed.")


def test_a_misspelt_name_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean Gibraltar"):
        reasons(ShipSize(), ["Gibralter"])


def test_every_bar_runs_from_land_to_land_across_its_fairway():
    for strait in tables.straits():
        assert full_coastline().on_land(strait.shore_to_shore[[0, -1]]).all(), strait.name
        assert shapely.LineString(strait.fairway).crosses(strait.bar), strait.name


def test_legs_that_carry_no_name_cross_no_land():
    for channel in (each for each in tables.approaches() if each.open_water):
        assert not full_coastline().on_land(densify(channel.lonlat, 50)[0]).any(), channel.name


@pytest.mark.parametrize(
    ("port", "miles"),
    # From the sea, as the ports and the rivers' distance marks give it.
    [
        ("Hamburg", 70), ("Antwerp", 67), ("Rouen", 70), ("Bordeaux", 70), ("New Orleans", 105), ("Baton Rouge", 220),
        ("Houston", 52), ("Philadelphia", 85), ("Baltimore", 150), ("Portland, OR", 95), ("Montreal", 260),
        ("Manaus", 880), ("Rosario", 313), ("Nanjing", 230), ("Ho Chi Minh City", 45), ("Kolkata", 120),
        ("Basra", 80), ("Matadi", 85),
    ],
)  # fmt: skip
def test_a_river_port_is_on_its_river_and_its_miles_count(port, miles):
    approaches = Approaches([*tables.canals(), *tables.approaches()])
    lat, lon, _ = parse_position(port)
    foot = approaches.nearest(np.array([lon, lat]))
    assert foot.metres < 2 * NAUTICAL_MILE
    ways = approaches.ways_from(foot.lonlat, foot)
    out_m = [leg_lengths(way.lonlat).sum() for vertex, way in ways.items() if vertex in approaches.entrances]
    assert pytest.approx(miles, rel=0.12) in [metres / NAUTICAL_MILE for metres in out_m]


def test_a_voyage_from_up_a_river_follows_it_and_repair_keeps_to_it(kit):
    sea, path, said = planned(kit, "Rosario", "Santos")
    assert leg_lengths(np.array([sea.stops[0], path.lonlat[0]]))[0] < 2 * NAUTICAL_MILE
    assert list(dict.fromkeys(path.passage)) == ["Paraná", "", "Santos"] and "Paraná" in said
    assert not sea.blocked(path.lonlat).any() and not sea.ashore_m(path.lonlat).any()
    mended = sea.repair(densify(path.lonlat[[0, -1]], 100_000)[0])
    assert "Paraná" in mended.passage and not sea.blocked(mended.lonlat).any()


def test_two_ports_of_one_river_are_joined_by_it(kit):
    _, path, _ = planned(kit, "Baton Rouge", "New Orleans")
    assert set(path.passage) == {"Mississippi"}
    assert path.length_m / NAUTICAL_MILE == pytest.approx(115, rel=0.12)  # between river miles 230 and 98


def test_a_closed_strait_explains_a_detour_and_a_refusal(kit):
    closed = {"closed_passages": ["Messina", "Bosporus", "Corinth"], "ignore": ["shoals", "lanes"]}
    sea, path, said = planned(kit, (38.6, 15.5), (37.8, 15.6), **closed)
    assert path.length_m > 300 * NAUTICAL_MILE and "The Strait of Messina is closed. The way round is about" in said
    through = Track(np.array([(15.72, 38.3), (15.66, 38.245), (15.6, 38.22), (15.6, 38.0)]))
    assert ("passage", "danger") in [(check.kind, check.level) for check in sea.check(through)]
    with pytest.raises(NoRouteError, match=r"\d\. The Bosporus is closed\. Choose another port"):
        sea.paths([(15.5, 38.6), (31, 43)])


def test_a_passage_of_ones_own_has_limits_too(kit):
    fields = {"land": kit.layer(WALL), "passages": kit.layer(CUT, name=["Cut"], draught_m=[8])}
    assert "Cut" in planned(kit, (0, -1), (0, 1), draught_m=8, **fields)[1].passage
    _, path, said = planned(kit, (0, -1), (0, 1), draught_m=9, **fields)
    assert "Cut" not in path.passage and "'Cut' has a draught limit of 8 m, and the ship's draught is 9 m" in said


def test_a_port_with_no_known_approach_says_what_is_left_out(kit):
    sea = kit.sea(land=kit.layer(shapely.box(-1, -1, 1, 1)), origin=(0, 0.5), destination=(0, 3))
    (moved,) = find_corridor(sea, sea.stops, None).checks
    assert moved.level == "danger" and "At least 30 nm of the voyage are left out" in moved.message
