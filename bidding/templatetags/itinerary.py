"""A trip's duties and legs as text, each time on the clock that it was given in."""

from datetime import date, datetime
from itertools import zip_longest
from typing import NamedTuple

from optimizer import Duty, Leg, Trip
from optimizer.times import epoch_minute, format_duration

MINUS = "\N{MINUS SIGN}"


class LegRow(NamedTuple):
    flight: str
    deadhead: bool
    route: str
    departs: str
    departs_zone: str
    arrives: str
    arrives_zone: str


class DutyRows(NamedTuple):
    day: str
    report: str
    release: str
    legs: list[LegRow]
    #: Empty after the last duty.
    layover: str


def itinerary(trip: Trip) -> list[DutyRows]:
    return [
        DutyRows(
            day=f"{duty.report:%a} {duty.report.day} {duty.report:%b}",
            report=_clock(duty.report, duty.report.date()),
            release=_clock(duty.release, duty.report.date()),
            legs=[_leg_row(leg, duty.report.date()) for leg in duty.legs],
            layover=_layover(duty, following) if following else "",
        )
        for duty, following in zip_longest(trip.duties, trip.duties[1:])
    ]


def _leg_row(leg: Leg, day: date) -> LegRow:
    return LegRow(
        flight=leg.flight,
        deadhead=leg.deadhead,
        route=f"{leg.origin}\N{EN DASH}{leg.destination}",
        departs=_clock(leg.departs, day),
        departs_zone=_utc_offset(leg.departs),
        arrives=_clock(leg.arrives, day),
        arrives_zone=_utc_offset(leg.arrives),
    )


def _layover(duty: Duty, following: Duty) -> str:
    minutes = epoch_minute(following.report) - epoch_minute(duty.release)
    return f"Layover in {duty.legs[-1].destination}, {format_duration(minutes)}"


def _clock(moment: datetime, day: date) -> str:
    """With its weekday, if that is not the day on which the duty reports."""
    return f"{moment:%H:%M}" if moment.date() == day else f"{moment:%a %H:%M}"


def _utc_offset(moment: datetime) -> str:
    """Legs carry an offset and no zone, and are not always in the station's own time."""
    offset = f"{moment:%z}"
    sign = MINUS if offset.startswith("-") else "+"
    return f"UTC{sign}{int(offset[1:3])}:{offset[3:5]}".removesuffix(":00").removesuffix("+0")
