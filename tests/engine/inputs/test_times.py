from datetime import UTC, datetime

import numpy as np
import pytest

from bers.errors import InputError
from bers.inputs.times import parse_time


@pytest.mark.parametrize(
    "value",
    [
        "2024-03-14T12:30", "2024-03-14 12:30:00Z", "2024-03-14t12:30z", "2024-03-14T13:30+01:00", "20240314T1230",
        "202403141230", "2024/03/14 12:30 UTC", "2024-03-14 14:30 UTC+2", "2024-03-14 07:00 GMT-5:30",
        "14/03/2024 12:30", "3/14/24 12:30 PM",
        "2024-03-14 12.30", "2024-03-14T12,30Z", "14.3.2024 12.30.00",
        "14.03.2024 12.30", "2024.03.14 12:30", "14 Mar 2024 12:30", "March 14, 2024 12:30pm",
        "14-Mar-24 1230", "141230Z MAR 24", "14MAR2024:12:30:00", "14/03/2024 1230 hrs", "2024-03-14 1230Z",
        "14/03/2024 12h30", "14 March 2024, 1230 UTC",
        "14-Mar-24 12:30", "Thu, 14 Mar 2024 12:30:00 GMT", "2024-03-14 13:30 CET", "2024-03-14 13:30 europe/madrid",
        "2024-03-14T08:30[America/New_York]", datetime(2024, 3, 14, 12, 30), np.datetime64("2024-03-14T12:30", "ns"),
    ],
)  # fmt: skip
def test_spellings_of_one_time(value):
    time = parse_time(value)
    assert time == datetime(2024, 3, 14, 12, 30, tzinfo=UTC)
    assert time.tzinfo is UTC


def test_the_end_of_a_day_is_the_start_of_the_next():
    assert parse_time("2024-02-29T24:00+01:00") == datetime(2024, 2, 29, 23, tzinfo=UTC)


def test_dotted_dates_put_the_day_first():
    assert parse_time("01.02.2024") == datetime(2024, 2, 1, tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("01/02/2024", "ambiguous.*2024-02-01 or 2024-01-02"),
        ("2024-10-27 02:30 Europe/Madrid", "clocks change"),
        ("2024-03-31 02:30 Europe/Madrid", "clocks change"),
        ("2024-03-14 12:00 Europe/Madird", "Did you mean Europe/Madrid"),
        ("2024-03-14 12:00 IST", "different things"),
        ("24-03-14 12:30", "year first or last"),
        ("2024-02-30", "no day 2024-02-30"),
        ("2024-13-01T06:00", "no day 2024-13-01"),
        ("0024-03-14", "between the years"),
        *((text, "Cannot read") for text in ("12:00", "March 2024", "14 March", "soon", "")),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_time(text)
