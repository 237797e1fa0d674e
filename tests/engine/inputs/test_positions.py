from contextlib import suppress

import numpy as np
import pytest
import shapely

from bers.errors import InputError
from bers.inputs import gazetteer
from bers.inputs.places import parse_position
from bers.inputs.ports import doubts, search_ports
from bers.inputs.positions import parse_coordinates


@pytest.mark.parametrize(
    "text",
    [
        "43.6,-0.5", "43.6, -0.5", "43.6 -0.5", "(43.6; −0.5)", "43,6; -0,5", "43,6 -0,5", "43,6, -0,5", "43,6,-0,5",
        "43.6,359.5", "43 36,-0 30", "43 36 -0 30", "43°36'N 0°30'W", "43º36′N, 0º30′W", "N43 36 W0 30", "43.6n0.5w",
        "0°30'W 43°36'N", "43°36'00\"N 000°30'00\"W", "43:36:00,-0:30:00", "43-36.0N 000-30.0W", "43°36,0'N 0°30,0'W",
        "43 36 N 0 30 W", "43.6° N, 0.5° W", "+43.6/-.5", "43.6,-5e-1", "4336N 00030.0W",
        "43.36.0N 000.30.0W",
        "433600N 0003000W", "43°36'.0N 0°30'.0W", "43-36N/000-30W", "43-36.0N - 000-30.0W", "43 36 N - 0 30 W",
        "43-36-00N 000-30-00W", "43-36.0-N 000-30.0-W", "43 deg 36 min North, 0 deg 30 min West", "POINT (-0.5 43.6)",
        "Lat: 43°36'N Long: 0°30'W", "43*36'N 0*30'W", "43°36·0'N 0°30·0'W",
    ],
)  # fmt: skip
def test_spellings_of_one_position(text):
    assert parse_position(text)[:2] == pytest.approx((43.6, -0.5))


def test_lists_and_tables():
    assert (
        parse_position([1, "2 30 W", "A"])
        == parse_position({"Latitude": 1, "lon": -2.5, "name": "A"})
        == (1, -2.5, "A")
    )
    assert parse_position(np.array([1.5, 291.3])) == (1.5, -68.7, "")
    assert parse_position(shapely.Point(-4, 43)) == (43, -4, "")
    assert parse_position("43,6") == (43, 6, "")


def test_random_positions_in_degrees_and_minutes():
    random = np.random.default_rng(0)
    for lat, lon in random.uniform([-90, -180], [90, 180], (200, 2)) * random.choice([1, 0.005], (200, 1)):
        (a, b), (c, d) = (divmod(round(abs(value) * 60, 4), 60) for value in (lat, lon))
        lettered = f"{a:.0f}°{b:.4f}'{'NS'[int(lat < 0)]} {c:.0f}°{d:.4f}'{'EW'[int(lon < 0)]}"
        signed = f"{'-' * int(lat < 0)}{a:.0f} {b:.4f},{'-' * int(lon < 0)}{c:.0f} {d:.4f}"
        for text in (lettered, signed):
            assert parse_position(text)[:2] == pytest.approx((lat, lon), abs=1e-6)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("140,34.8", "swapped: try 34.8,140"),
        ("95,120", "outside -90 to 90"),
        ("10,400", "outside -180 to 360"),
        ("43,6,4", "ambiguous"),
        ("43 36 4", "ambiguous"),
        ("43 61 N 4 00 W", "Cannot read"),
        ("43N 4S", "Cannot read"),
        ("43N -4W", "Cannot read"),
        ("43.6", "Cannot read"),
        ("lat 43 lon 4", "Cannot read"),
        ([float("nan"), 0], "latitude"),
        (["4W", "43N"], "swapped"),
        ({"x": 1, "y": 2}, "lat, lon"),
        (None, "Cannot read"),
        ("Roterdam", "Did you mean Rotterdam, Netherlands"),
        ("Lymington", "no position for Lymington, United Kingdom"),
        ("Sofia", "gazetteers disagree"),
        ({1: 2}, "lat, lon"),
        ("Cartagena", "Colombia.* or .*Spain"),
        ("Qqqqqqq", "No port"),
    ],
)
def test_refusals_name_the_cause(value, cause):
    with pytest.raises(InputError, match=cause):
        parse_position(value)


@pytest.mark.parametrize(
    ("name", "lat", "lon"),
    [
        ("Rotterdam", 51.9, 4.4), ("nl rtm", 51.9, 4.4), ("Piraeus", 37.9, 23.6), ("Gdańsk", 54.4, 18.7),
        ("Antwerp", 51.3, 4.4), ("Odesa", 46.5, 30.7), ("Alexandria", 31.2, 29.9), ("Genoa", 44.4, 8.9),
        ("Mumbai", 18.9, 72.8), ("SINGAPORE", 1.3, 103.8), ("Busan", 35.1, 129.0), ("Houston", 29.7, -95.3),
        ("Valparaíso", -33.0, -71.6), ("Auckland", -36.8, 174.8), ("Apia", -13.8, -171.8), ("Göteborg", 57.7, 11.9),
        ("Cartagena, Spain", 37.6, -1.0), ("Plymouth, UK", 50.4, -4.1), ("Sydney (CA)", 46.1, -60.2),
        ("St. Petersburg", 59.9, 30.2), ("Dover", 51.1, 1.3), ("Mahon", 39.9, 4.3), ("SEVBY", 57.6, 18.3),
        ("Saint-Malo", 48.6, -2.0), ("Port of Spain", 10.7, -61.5), ("CNSGH", 31.2, 121.5), ("Bombay", 18.9, 72.8),
    ],
)  # fmt: skip
def test_ports_are_where_an_atlas_has_them(name, lat, lon):
    assert parse_position(name)[:2] == pytest.approx((lat, lon), abs=0.2)


@pytest.mark.parametrize(
    ("name", "lat", "lon"),
    [
        ("Houston, TX", 29.7, -95.3), ("Newcastle, NSW", -32.9, 151.8), ("Newcastle, New South Wales", -32.9, 151.8),
        ("Portland, OR", 45.6, -122.7), ("Portland Maine", 43.7, -70.3), ("Wilmington, NC, USA", 34.2, -78.0),
        ("Wilmington, DE", 39.7, -75.5), ("Boston, Massachusetts, U.S.A.", 42.4, -71.0), ("Sydney, NS", 46.1, -60.2),
        ("Vancouver, WA", 45.6, -122.7), ("Jiangyin, Jiangsu", 31.9, 120.3), ("Portland, Victoria", -38.3, 141.6),
    ],
)  # fmt: skip
def test_a_state_or_province_narrows_a_name(name, lat, lon):
    assert parse_position(name)[:2] == pytest.approx((lat, lon), abs=0.2)


def test_a_port_is_not_found_in_another_state():
    with pytest.raises(InputError, match=r"No port .* Did you mean Houston"):
        parse_position("Houston, Oregon")


def test_an_exact_name_wins():
    assert parse_position("Valletta") == (pytest.approx(35.9, abs=0.02), pytest.approx(14.51, abs=0.02), "Valletta")
    assert parse_position("Fredrikstad").name.startswith("Fredrikstad")
    assert "Penang" not in search_ports("Georgetown")[0].name


def test_a_name_shared_with_a_lesser_port_shows_which_was_taken():
    assert parse_position("Kingston").name == "Kingston, Jamaica"


def test_a_port_that_one_gazetteer_places_is_doubted():
    (warning,) = doubts([*map(parse_position, ["Saint-Malo", "Kingston", "Lerwick"]), parse_position([1, 2, "A, B"])])
    assert "Saint-Malo, France (FRSML), at 48.65,-2.02" in warning


def test_a_label_from_the_search_names_its_port():
    for port in search_ports("Portland", 4):
        assert parse_position(port.label)[:2] == (port.lat, port.lon)


def test_search_puts_large_ports_first():
    assert [port.locode for port in search_ports("rott", 1)] == ["NLRTM"]
    assert search_ports("angeles")[0].name == "Los Angeles"
    assert search_ports(" ") == []


@pytest.mark.parametrize(
    "form",
    [
        "{d}°{m:02}'{s:05.2f}\"{h}", "{h} {d} {m} {s:.2f}", "{d:0{w}}-{dm:07.4f}{h}", "{d:0{w}}{dm:07.4f}{h}",
        "{d:0{w}}{m:02}{s:05.2f}{h}", "{d}:{m:02}:{s:05.2f} {h}", "{dd:.7f}° {h}", "{d} deg {dm:.4f} min {h}",
    ],
)  # fmt: skip
def test_random_positions_in_each_form_and_either_order(form):
    def spell(hundredths, letters, width):
        d, m, s = abs(hundredths) // 360_000, abs(hundredths) // 6000 % 60, abs(hundredths) % 6000 / 100
        return form.format(
            d=d, m=m, s=s, dm=m + s / 60, dd=abs(hundredths) / 360_000, h=letters[hundredths < 0], w=width
        )

    random = np.random.default_rng(1)
    for lat, lon in (random.uniform([-90, -180], [90, 180], (60, 2)) * 360_000).astype(int).tolist():
        parts = spell(lat, "NS", 2), spell(lon, "EW", 3)
        text = random.choice([" ", ", ", " / ", ";"]).join(random.permutation(parts))
        assert parse_position(text)[:2] == pytest.approx((lat / 360_000, lon / 360_000), abs=2e-6), text


def test_any_jumble_of_a_position_s_characters_is_read_in_range_or_refused():
    random = np.random.default_rng(2)
    for _ in range(2000):
        text = "".join(random.choice(list("0123456789" * 2 + "NSEW°'\".,-+/;:  "), random.integers(1, 14)))
        with suppress(InputError):
            lat, lon, _ = parse_coordinates(text)
            assert abs(lat) <= 90 and abs(lon) <= 180, text


@pytest.mark.parametrize("writable", [True, False])
def test_the_gazetteer_is_the_same_from_its_cache_and_without_one(tmp_path, monkeypatch, writable):
    (tmp_path / "file").touch()
    monkeypatch.setenv("BERS_CACHE_DIR", str(tmp_path / ("cache" if writable else "file")))
    merged = repr(gazetteer._merged())  # as text, since an unknown position is NaN
    assert repr(gazetteer.entries.__wrapped__()) == merged
    if writable:
        monkeypatch.setattr(gazetteer, "_merged", None)
        assert repr(gazetteer.entries.__wrapped__()) == merged
