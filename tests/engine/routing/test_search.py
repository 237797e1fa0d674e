"""The search finds valleys that lie far from the shortest route, on every seed."""

import numpy as np
import pytest
import shapely

import bers

ISLAND = shapely.box(-1.5, 0.5, 1.5, 0.9)  # well off the straight line, which is clear


def latitude_at(lon, track):
    return np.interp(lon, *track.lonlat.T)


@pytest.fixture(scope="module")
def lee_behind_an_island(weather):
    """Head seas everywhere but to the north of the island."""
    return weather(u10=0, v10=0, mwd=90, swh=lambda hours, lat, lon: np.where((lat > 0.8) & (lat < 1.6), 0.2, 5.0))


@pytest.mark.parametrize("schedule", [{"hours": 50}, {"power_kw": 1200}])
def test_every_seed_takes_the_far_side_of_an_island(voyage, layer, lee_behind_an_island, schedule):
    job = voyage(weather=lee_behind_an_island, land=[layer(ISLAND)], ignore=["shoals"], **schedule)
    routes = [bers.route(job.replace(solver={"seed": seed})) for seed in range(2)]
    assert all(latitude_at(0, route.track) > 0.9 for route in routes)
    key = "energy_mwh" if "hours" in schedule else "hours"
    assert routes[0].summary[key] == pytest.approx(routes[1].summary[key], rel=0.005)


def test_the_other_side_of_a_storm_comes_back_as_an_alternative(voyage, weather):
    def storm(hours, lat, lon):
        return 1 + 9 * np.exp(-((lat + 0.1) ** 2 + lon**2) / 0.7**2)

    route = bers.route(voyage(hours=50, weather=weather(u10=0, v10=0, mwd=90, swh=storm), ignore=["shoals"]))
    (other,) = route.alternatives.geometry
    assert latitude_at(0, route.track) > 0.3
    assert np.interp(0, *shapely.get_coordinates(other).T) < -0.5
    assert route.summary["energy_mwh"] < route.alternatives["energy_mwh"][0] < 1.2 * route.summary["energy_mwh"]


def test_the_route_is_the_same_without_its_alternatives(voyage, weather):
    def storm(hours, lat, lon):
        return 1 + 9 * np.exp(-((lat + 0.1) ** 2 + lon**2) / 0.7**2)

    stormy = voyage(hours=50, weather=weather(u10=0, v10=0, mwd=90, swh=storm), ignore=["shoals"])
    alone = bers.route(stormy, alternatives=False)
    assert alone.alternatives.empty and np.array_equal(alone.track.lonlat, bers.route(stormy).track.lonlat)
