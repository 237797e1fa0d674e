"""Times as people write them, made UTC. A time without a zone is UTC."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from functools import cache
from typing import Literal, cast, get_args

from bers.errors import InputError
from bers.inputs.tables import is_blank
from bers.inputs.text import quote, suggest

DateOrder = Literal["dmy", "mdy", "ymd"]
MONTHS = "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC"

_EXAMPLE = "Write it like 2024-03-01T12:00, 2024-03-01T12:00+01:00 or '2024-03-01 12:00 Europe/Madrid'."
_NUMERIC_DATE = re.compile(r"(?<![\d:./-])(\d{1,2})([/.-]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?![\d:])")
_NAMED_ZONE = re.compile(r"[\s\[(]+([A-Za-z]+(?:/[A-Za-z][\w+-]*)+)[\])]?$")
_UTC_OFFSET = re.compile(r"\s*\(?(?:UTC|GMT) ?([+-])(\d{1,2})(?::?(\d\d))?\)?$", re.IGNORECASE)
_TO_THE_HOUR = re.compile(r"([^:]+[T ]\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(Z|[ +-].*|)")
# How ships' reports write a time, and the same as the parsers know it.
_AT_SEA = {
    rf"^(\d\d)(\d\d)(\d\d) ?(Z|UTC) ?({MONTHS}) ?(\d\d|\d{{4}})$": r"\1 \5 \6 \2:\3 UTC",  # 151200Z MAR 24
    rf"^(\d\d?)({MONTHS})(\d{{4}}|\d\d)[: ]": r"\1 \2 \3 ",  # 15MAR2024:12:00
    r"(?<=\d) ?(hrs?|hours|h)\b\.?": "",
    r"(?<=\d) (at )?noon\b": " 12:00",
    r"(?<= )(\d\d?)h(\d\d)\b": r"\1:\2",
    r"^(\w+[-/. ]\w+,?[-/. ]\d+),? (?:/ )?([012]\d)([0-5]\d)(?= ?[A-Z]|$| ?[-+]\d)": r"\1 \2:\3",  # 15-Mar-24 1200
}
_ZONE_HOURS = {"UTC": 0, "GMT": 0, "UT": 0, "Z": 0, "WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3}


class DateOrderError(InputError):
    """A date that can be read in more than one way."""


def parse_time(value: object, day_first: bool | None = None) -> datetime:
    """`day_first` settles 01/02/2024, which is otherwise refused."""
    if isinstance(value, datetime):
        time = value
    elif isinstance(value, date):
        time = datetime(value.year, value.month, value.day)
    else:
        time = _from_text(" ".join(str(value).replace("−", "-").split()), day_first)
    if not 1800 <= time.year <= 2200:
        raise InputError(f"The time {quote(value)} is not between the years 1800 and 2200. {_EXAMPLE}")
    time = time.astimezone(UTC) if time.tzinfo else time
    return datetime.combine(time.date(), time.time(), UTC)  # a plain datetime, even from a pandas Timestamp


def day_comes_first(texts: Sequence[str]) -> bool | None:
    """What a column of dates shows of its order: one day past the 12th settles it for all."""
    hours = {text if ":" in text[:3] else text.partition(":")[0] for text in texts}  # far fewer, in a long log
    dates = [(int(found[1]), int(found[3])) for found in map(_NUMERIC_DATE.search, hours) if found]
    first, second = any(a > 12 for a, _ in dates), any(b > 12 for _, b in dates)
    return first if first != second else None


def parse_date_order(text: str | None) -> DateOrder | None:
    order = re.sub(r"[^a-z]", "", (text or "").lower())
    order = {"dayfirst": "dmy", "monthfirst": "mdy", "yearfirst": "ymd"}.get(order, order)
    if text and order not in get_args(DateOrder):
        raise InputError(f"{quote(text)} is not a date order. Choose from dmy, mdy and ymd.", "date_order")
    return cast(DateOrder, order) if text else None


def time_reader(day_first: bool | None, order: DateOrder | None = None) -> Callable[[str], datetime | None]:
    """A parser for the cells of one column. `day_first` is what the file shows, and `order` what the user says."""

    @cache
    def whole(text: str) -> datetime:
        if re.fullmatch(r"1\d{9}(\d{3}){0,3}([.,]\d+)?", text):  # Unix time, in seconds or down to nanoseconds
            digits = re.sub("[.,]", "", text)
            return datetime.fromtimestamp(float(f"{digits[:10]}.{digits[10:]}"), UTC)
        if counted := re.fullmatch(r"([2-6]\d{4}(?:[.,]\d+)?)( .+)?", text):  # a spreadsheet's count of days
            time = datetime(1899, 12, 30) + timedelta(seconds=round(float(counted[1].replace(",", ".")) * 86400))
            text = (
                f"{time:%Y-%m-%d}{counted[2]}" if counted[1].isdecimal() and counted[2] else f"{time}{counted[2] or ''}"
            )
        try:
            return parse_time(_in_order(text, order) if order else text, day_first)
        except DateOrderError as error:
            cause = str(error).partition(". ")[0]
            raise InputError(
                f"{cause}. Give the date order (--date-order dmy, mdy or ymd), or write the dates like 2024-03-01."
            ) from None

    @cache
    def past_the_hour(minutes: str, seconds: str | None) -> timedelta:
        return timedelta(minutes=int(minutes), seconds=float(seconds or 0))

    def read(text: str) -> datetime | None:
        # A long log has few different hours, and parsing each only once is many times quicker.
        if found := _TO_THE_HOUR.fullmatch(text):
            with suppress(InputError):
                hour, minutes, seconds, zone = found.groups()
                return whole(f"{hour}:00{zone}") + past_the_hour(minutes, seconds)
        return None if is_blank(text) else whole(text)

    return read


def _in_order(text: str, order: DateOrder) -> str:
    """The text with its numeric date, if it has one, written year first."""
    found = _NUMERIC_DATE.search(text)
    if not found:
        return text
    parts = dict(zip(order, map(int, found.group(1, 3, 4)), strict=True))
    try:
        day = date(_full_year(parts["y"]), parts["m"], parts["d"])
    except ValueError:
        raise InputError(f"{found[0]} is not a date in the order {order}. Check the date order.") from None
    return f"{text[: found.start()]}{day}{text[found.end() :]}"


def _full_year(year: int) -> int:
    return year if year > 99 else year + (2000 if year < 70 else 1900)


def _from_text(text: str, day_first: bool | None) -> datetime:
    for spelling, plain in _AT_SEA.items():
        text = re.sub(spelling, plain, text, flags=re.IGNORECASE)
    midnight = re.sub(r"(?<=[T ])24:00(?=(:00)?(?![\d:.]))", "00:00", text)
    if midnight != text:
        time = _from_text(midnight, day_first)
        return time + timedelta(days=1) if time.year < 9999 else time
    with suppress(ValueError):
        # Any character would pass for the T, and 12.30 for 0.3 s past noon.
        if not re.search(r"^\d{4}-\d\d-\d\d[^T ]|^\d{9,}|[T ]\d\d[.,]", text):
            return datetime.fromisoformat(text)
    try:
        rest, zone = _split_zone(text)
        time = _parse_freely(_NUMERIC_DATE.sub(lambda found: _iso_date(found, day_first), rest, count=1))
    except InputError:
        raise
    except (ValueError, ArithmeticError):
        raise InputError(f"Cannot read {quote(text)} as a date and time. {_EXAMPLE}") from None
    if zone is None or time.tzinfo:
        return time
    if time.replace(tzinfo=zone).utcoffset() != time.replace(tzinfo=zone, fold=1).utcoffset():
        raise InputError(
            f"{quote(text)} is skipped or repeated when the clocks change. Give it in UTC or with an offset."
        )
    return time.replace(tzinfo=zone)


def _split_zone(text: str) -> tuple[str, tzinfo | None]:
    found = _UTC_OFFSET.search(text)
    if found:  # dateutil would read UTC+2 the POSIX way, as two hours behind
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return text[: found.start()], timezone(offset if found[1] == "+" else -offset)
    found = _NAMED_ZONE.search(text)
    if found:
        import zoneinfo

        with suppress(zoneinfo.ZoneInfoNotFoundError, OSError):
            return text[: found.start()], zoneinfo.ZoneInfo(found[1])
        names = {name.lower(): name for name in sorted(zoneinfo.available_timezones())}
        if found[1].lower() not in names:
            cure = suggest(found[1], names.values())
            raise InputError(f"There is no time zone {quote(found[1])}. {cure if cure.endswith('?') else _EXAMPLE}")
        return text[: found.start()], zoneinfo.ZoneInfo(names[found[1].lower()])
    return text, None


def _iso_date(found: re.Match[str], day_first: bool | None) -> str:
    first, second, year = int(found[1]), int(found[3]), int(found[4])
    if len(found[4]) == 2:
        if found[2] == "-" and len(found[1]) == 2 and second <= 12 and year <= 31 and first != year:
            raise DateOrderError(f"The date {found[0]} may have its year first or last. Write it like 2024-03-01.")
        year = _full_year(year)
    if day_first is None:
        if first != second and max(first, second) <= 12 and found[2] != ".":  # dotted dates put the day first
            raise DateOrderError(
                f"The date {found[0]} is ambiguous. Write it year first: "
                f"{year}-{second:02}-{first:02} or {year}-{first:02}-{second:02}."
            )
        day_first = second <= 12
    day, month = (first, second) if day_first else (second, first)
    return date(year, month, day).isoformat()


def _parse_freely(text: str) -> datetime:
    from dateutil import parser

    def zone(name: str | None, seconds: int | None) -> tzinfo | None:
        if seconds is None and name:
            if name not in _ZONE_HOURS:
                raise InputError(f"The time zone {name} means different things in different places. {_EXAMPLE}")
            seconds = _ZONE_HOURS[name] * 3600
        return None if seconds is None else timezone(timedelta(seconds=seconds))

    text = re.sub(r"^(\d{8})T?(\d\d)$", r"\1T\g<2>00", text.upper())
    text = re.sub(r"^(\d{4})\.(\d\d?)\.(\d\d?)", r"\1-\2-\3", text)
    year_first = re.match(r"(\d{4})[-/](\d\d?)[-/](\d\d?)", text)
    if year_first:
        try:
            date(*map(int, year_first.groups()))  # dateutil would swap a 13th month with the day
        except ValueError:
            raise InputError(f"The calendar has no day {year_first[0]}. Give the year, month and day.") from None
    elif not re.search(rf"^\d{{8}}|{MONTHS}", text):
        raise ValueError(text)
    # 12.30, which dateutil takes for 12:00
    text = re.sub(r"(?<=[\sT])\d\d?([.,]\d\d){1,2}(?=$|[\sZ+-])", lambda found: re.sub("[.,]", ":", found[0]), text)
    # Whatever the text leaves out is taken from the default, and so differs between the two.
    one, other = (parser.parse(text, default=datetime(n + 2000, n, n), tzinfos=zone) for n in (1, 3))
    if one != other:
        raise ValueError(text)
    return one
