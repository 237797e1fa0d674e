"""Each objective and limit, against answers known on paper."""

import re

import jax.numpy as jnp
import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

import bers
from bers.geodesy import KNOT

METRES = 6378137 * np.radians(6)


def calm_kw(speed):
    return 969 / 226 * speed**3


def storm(hours, lat, lon):
    return 1 + 8 * np.exp(-((lat - 0.1) ** 2 + lon**2) / 0.5)


def test_uniform_weather_gives_a_straight_steady_route(voyage, weather):
    route = bers.route(voyage(hours=40, weather=weather(u10=0, v10=0, swh=0, mwd=0)))
    assert route.summary["energy_mwh"] == pytest.approx(calm_kw(METRES / 40 / 3600) * 40 / 1000, rel=1e-4)
    assert route.summary["hours"] == pytest.approx(40, abs=1e-6)
    assert np.abs(route.track.lonlat[:, 1]).max() < 0.01


def test_a_storm_is_skirted_within_the_limit_and_the_seed_fixes_the_route(voyage, weather):
    job = voyage(hours=40, weather=weather(u10=-5, v10=0, swh=storm, mwd=90), limits={"hs_m": 3})
    route, again = bers.route(job), bers.route(job)
    summary, stages = route.summary, route.summary["stages"]
    assert summary["max_hs_m"] < 3.01 < summary["baseline_max_hs_m"]
    assert stages["fms"]["energy_mwh"] <= stages["cmaes"]["energy_mwh"] < stages["baseline"]["energy_mwh"]
    assert summary["residual"] < 0.1
    np.testing.assert_array_equal(route.track.lonlat, again.track.lonlat)
    assert bers.route(job.replace(depart="2024-03-02T06:00", destination=(1, 4))).summary["seconds"]["compile"] == 0


def test_a_via_point_is_passed_when_it_suits_the_ship(voyage, weather):
    """Head seas on the first half make it worth sailing that half slowly."""
    rough_west = weather(u10=0, v10=0, swh=lambda hours, lat, lon: 4.0 * (lon < 0), mwd=70)
    track = bers.route(voyage(hours=44, via=[(1, 0)], weather=rough_west)).track
    (at,) = np.flatnonzero(np.abs(track.lonlat - [0, 1]).max(axis=1) < 1e-6)
    assert (track.times[at] - track.times[0]) / np.timedelta64(1, "h") > 24


def test_an_impossible_arrival_names_the_earliest_one_which_then_works(voyage):
    with pytest.raises(bers.NoRouteError, match="earliest arrival") as refusal:
        bers.route(voyage(hours=20, limits={"speed_kn": 10}))
    assert float(re.search(r"after ([\d.]+) h", str(refusal.value))[1]) == pytest.approx(METRES / KNOT / 36e3, rel=4e-3)
    earliest = re.search(r"is (\S+) UTC", str(refusal.value))[1]
    assert bers.route(voyage(arrive=earliest, limits={"speed_kn": 10})).legs.speed_kn.max() <= 10


def test_a_power_limit_is_hard(voyage, weather):
    job = voyage(hours=40, weather=weather(u10=0, v10=0, swh=lambda hours, lat, lon: 1.2 + lon / 5, mwd=90))
    free = bers.route(job).legs.max_power_kw
    limit = (free.max() + free.mean()) / 2
    bound = bers.route(job.replace(limits={"power_kw": limit}))
    assert bound.legs.max_power_kw.max() <= limit
    assert bound.summary["hours"] == pytest.approx(40, abs=1e-6)


@pytest.mark.parametrize(("east", "north"), [(1, 0), (-1, 2), (7, 1)])
def test_least_time_in_a_uniform_current(voyage, weather, east, north):
    route = bers.route(voyage(speed_kn=10, weather=weather(uo=east, vo=north)))
    ground = east + np.sqrt((10 * KNOT) ** 2 - north**2)
    assert route.summary["hours"] == pytest.approx(METRES / ground / 3600, rel=5e-4)
    np.testing.assert_allclose(route.legs.water_speed_kn, 10, rtol=2e-3)


def test_a_current_that_forbids_the_voyage_is_a_refusal(voyage, weather):
    with pytest.raises(bers.NoRouteError, match="current"):
        bers.route(voyage(speed_kn=10, weather=weather(uo=-7, vo=0)))


def test_least_time_at_constant_power_into_the_wind(voyage, weather):
    route = bers.route(voyage(power_kw=900, weather=weather(u10=-8, v10=0, swh=0, mwd=0)))
    speed = brentq(lambda v: calm_kw(v) + 49 / 320 * v * ((v + 8) ** 2 - v**2) - 900, 1, 14)
    assert route.summary["hours"] == pytest.approx(METRES / speed / 3600, rel=5e-4)
    np.testing.assert_allclose(route.legs.power_kw, 900, rtol=5e-3)


def test_a_yacht_tacks_to_windward_at_its_best_angle(voyage, weather):
    route = bers.route(voyage(vessel="example-yacht", destination=(0, -1), weather=weather(u10=-7, v10=0)))
    angles = np.radians(np.arange(20, 90, 0.25))
    made_good = route.vessel.polar_speed(7.0 + 0 * angles, angles) * np.cos(angles)
    assert route.summary["hours"] == pytest.approx(METRES / 3 / made_good.max() / 3600, rel=0.01)
    assert np.abs(route.legs.course_deg - 90).min() > np.degrees(angles[made_good.argmax()]) - 3


@pytest.mark.parametrize("library", [jnp, np])
def test_a_cost_of_the_users_own_bends_the_route_into_a_catenary(voyage, library):
    """A cost per mile that grows with latitude is the hanging chain's problem."""

    def cost(state):
        return library.asarray(state.speed_mps) ** 2 * (library.asarray(state.lat_deg) + 6) ** 2

    lon, lat = bers.route(voyage(hours=40), cost=cost).track.lonlat.T
    sag = brentq(lambda a: a * np.cosh(3 / a) - 6, 3, 6)
    np.testing.assert_allclose(lat, sag * np.cosh(lon / sag) - 6, atol=0.03)


def test_a_speed_limited_zone_is_obeyed_and_a_timed_closure_only_while_it_lasts(voyage, layer):
    wall = shapely.box(-0.5, -3.9, 0.5, 3.9)
    slowed = bers.route(voyage(hours=45, avoid=layer(wall, speed_kn=[6])))
    inside = shapely.within(shapely.centroid(slowed.legs.geometry.values), wall)
    assert slowed.legs[inside].speed_kn.max() <= 6.001 < slowed.legs.speed_kn.max()
    assert slowed.summary["energy_mwh"] <= slowed.summary["baseline_energy_mwh"]
    assert slowed.summary["residual"] < 0.05  # a limit that binds is no fault of the route

    block = shapely.box(-0.5, -0.5, 0.5, 0.5)
    for start, end, crossed in (
        ("2024-03-01T12:00", "2024-03-02T06:00", False),
        ("2024-03-01", "2024-03-01T05:00", True),
    ):
        route = bers.route(voyage(hours=40, avoid=layer(block, valid_from=[start], valid_to=[end])))
        assert route.route.intersects(block).all() == crossed


@pytest.mark.parametrize(("closed_h", "reached_h"), [((10, 22), 22), ((21, 30), 21 * 2.9 / 3.1)])
def test_the_only_way_is_passed_before_it_closes_or_after_it_opens(voyage, layer, closed_h, reached_h):
    land = layer(shapely.box(-9, -9, 9, 9).difference(shapely.box(-4, -0.5, 4, 0.5)))
    start, end = ([f"2024-03-{1 + hour // 24:02}T{hour % 24:02}:00"] for hour in closed_h)
    gate = layer(shapely.box(-0.1, -1, 0.1, 1), valid_from=start, valid_to=end)
    route = bers.route(voyage(hours=44, land=land, avoid=gate))
    hours = route.track.seconds_since(route.voyage.depart) / 3600
    enters, leaves = np.interp([-0.1, 0.1], route.track.lonlat[:, 0], hours)
    assert leaves <= closed_h[0] or enters >= closed_h[1]
    assert (enters, hours[-1]) == (pytest.approx(reached_h, abs=0.75), pytest.approx(44))
    with pytest.raises(bers.NoRouteError, match="closed"):
        bers.route(voyage(speed_kn=8.5, land=land, avoid=gate))


def test_a_regional_coastline_and_a_misnamed_speed_limit_are_remarked_on(voyage, layer):
    def warnings(**fields):
        return " ".join(bers.route(voyage(hours=60, **fields)).summary["warnings"])

    across_madagascar = re.search(r"lacks, for ([\d.]+) km", warnings(origin=(-20, 42), destination=(-20, 51)))
    assert float(across_madagascar[1]) == pytest.approx(450, abs=30)
    at_sea = warnings(avoid=layer(shapely.box(0, 2, 1, 3), Speed_knot=[8]))
    assert "attribute speed_knot" in at_sea and "crosses land" not in at_sea


def test_refining_a_line_takes_it_off_the_land(voyage, weather, layer):
    island = shapely.Point(0, 0.9).buffer(0.3)
    drawn = layer(shapely.LineString([(-3, 0), (0, 1), (3, 0)]))
    route = bers.route(voyage(hours=40, land=layer(island), weather=weather(u10=0, v10=0), start_from=drawn))
    assert not route.route.intersects(island).any()
    assert "cmaes" not in route.summary["stages"]


@pytest.mark.parametrize("seed", range(8))
def test_random_voyages_are_at_sea_on_time_and_no_dearer_unless_safer(voyage, weather, layer, seed):
    rng = np.random.default_rng(seed)
    spots = rng.uniform((-2.5, -2, 0.05), (2.5, 2, 0.45), (25, 3))
    land = shapely.union_all([shapely.Point(x, y).buffer(r, quad_segs=2) for x, y, r in spots])
    a, b, c, d = rng.uniform(-1, 1, 4)
    sea_state = weather(
        u10=lambda hours, lat, lon: 14 * np.sin(lat + a * lon + hours / 20),
        v10=lambda hours, lat, lon: 14 * np.cos(lon + b * lat),
        swh=lambda hours, lat, lon: 4 + 3.5 * np.sin(c * lat + lon - d * hours / 10),
        mwd=rng.uniform(0, 360),
    )
    ends, hours = rng.uniform(-2, 2, 2), rng.uniform(35, 60)
    job = voyage(origin=(ends[0], -3.5), destination=(ends[1], 3.5), hours=hours, land=layer(land), weather=sea_state)
    route = bers.route(job.replace(vessel=("reference", "reference-sails")[seed % 2], solver={"seed": seed}))
    summary = route.summary
    assert not route.route.intersects(land).any()
    assert summary["hours"] == pytest.approx(hours, abs=1e-5)
    safer = summary["hours_over_limits"] < summary["baseline_hours_over_limits"]
    assert safer or summary["energy_mwh"] <= summary["baseline_energy_mwh"]


def test_a_route_that_hugs_an_island_stays_on_its_open_side(shared):
    waves = shared / "data/weather/era5-waves-northsea-2017.nc"
    job = bers.Voyage(origin=(52, 3.5), destination=(55, 7.5), depart="2017-10-28T06:00", hours=27, weather=waves)
    behind_vlieland = shapely.LineString([(5.0, 53.27), (5.4, 53.1)])
    assert not bers.route(job).route.intersects(behind_vlieland).any()


def test_a_stop_far_inland_is_named_as_the_field_at_fault():
    with pytest.raises(bers.InputError, match="inland") as refusal:
        bers.route(bers.Voyage(origin=(0, -20), destination=(20, 10), depart="2024-01-01", speed_kn=12))
    assert refusal.value.field == "destination"
