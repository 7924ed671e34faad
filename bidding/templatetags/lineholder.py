from collections.abc import Iterable
from datetime import date, datetime

from django import template

from optimizer import Trip
from optimizer.preferences.values import DATE, join_words
from optimizer.times import format_duration

register = template.Library()

register.filter("duration", format_duration)


@register.filter
def is_trip(item: object) -> bool:
    return isinstance(item, Trip)


@register.filter
def days(dates: Iterable[date]) -> str:
    return join_words(map(DATE.say, dates), "and")


@register.filter
def trip_names(trips: Iterable[Trip]) -> str:
    return join_words((f"{trip.number} ({DATE.say(trip.report.date())})" for trip in trips), "and")


@register.filter
def utc_offset(moment: datetime) -> str:
    """Legs carry an offset and no zone, and are not always in the station's own time."""
    hours, minutes = int(f"{moment:%z}"[1:3]), f"{moment:%z}"[3:5]
    sign = "\N{MINUS SIGN}" if f"{moment:%z}".startswith("-") else "+"
    return f"UTC{sign}{hours}:{minutes}".removesuffix(":00").removesuffix("+0")


@register.filter
def grouped(number: int) -> str:
    return f"{number:,}".replace("-", "\N{MINUS SIGN}")


@register.filter
def signed(number: int) -> str:
    return f"+{grouped(number)}" if number > 0 else grouped(number)
