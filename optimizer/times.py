"""Durations are whole minutes; moments are compared as minutes since the epoch."""

import re
from datetime import datetime

from optimizer.errors import InputError

HOUR = 60
DAY = 24 * HOUR
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")

_HOURS_AND_MINUTES = re.compile(r"([0-9]{1,3}):([0-5][0-9])")


def epoch_minute(moment: datetime) -> int:
    # Python compares datetimes of one zone by wall clock, which is wrong across a clock change.
    return int(moment.timestamp()) // 60


def parse_duration(text: object) -> int:
    found = _HOURS_AND_MINUTES.fullmatch(text.strip()) if isinstance(text, str) else None
    if not found:
        raise InputError(f"{text!r} is not a duration; write hours and minutes, like 5:30")
    return int(found[1]) * HOUR + int(found[2])


def format_duration(minutes: int) -> str:
    return f"{minutes // HOUR}:{minutes % HOUR:02}"


def parse_clock(text: object) -> int:
    found = _HOURS_AND_MINUTES.fullmatch(text.strip()) if isinstance(text, str) else None
    if not found or parse_duration(text) > DAY:
        raise InputError(f"{text!r} is not a time of day; use the 24-hour clock, like 06:30")
    return parse_duration(text)


def format_clock(minutes: int) -> str:
    return f"{minutes // HOUR:02}:{minutes % HOUR:02}"
