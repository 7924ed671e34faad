"""Standing bids. Many crew want the same weekends and the same layovers, which is what makes an award hard."""

from collections.abc import Iterator
from datetime import date
from random import Random
from typing import Any

from bidding.demo.network import HUBS, RESORTS, SPOKES, WEST_COAST
from bidding.demo.patterns import weighted
from optimizer import Bid, CrewMember, Line, Timetable, read_bid
from optimizer.times import WEEKDAYS

Wish = dict[str, Any]

_EMPTY_BID_SHARE = 0.05
_REQUIRED_SHARE = 0.06
_IMPORTANCES = {"low": 24, "medium": 52, "high": 24}
_DATE_WISHES = {0: 12, 1: 26, 2: 28, 3: 22, 4: 12}
_DATES_IN_A_WISH = {1: 30, 2: 30, 3: 25, 4: 15}
_APPEAL_OF_WEEKDAY = (1, 1, 1, 1, 3, 4, 2)
_POPULAR_STATIONS = (*RESORTS * 3, *WEST_COAST * 3, *SPOKES)


def draw_bid(member: CrewMember, timetable: Timetable, random: Random) -> Bid:
    if random.random() < _EMPTY_BID_SHARE:
        return ()
    offered = [*_days_off(member, timetable, random), *_trip_wishes(timetable, random), *_line_wishes(random)]
    wishes = [
        {**wish, "importance": random.choices(list(_IMPORTANCES), list(_IMPORTANCES.values()))[0]}
        for share, wish in offered
        if random.random() < share
    ]
    if random.random() < _REQUIRED_SHARE:
        cannot_miss = {"type": "days_off", "dates": _run_of_dates(member, timetable, random)}
        never = {"type": "avoid_trips", "where": {"release_time": {"max": "07:30"}}}
        wishes.insert(0, {**random.choice((cannot_miss, cannot_miss, never)), "importance": "required"})
    return read_bid(wishes)


def _run_of_dates(member: CrewMember, timetable: Timetable, random: Random) -> list[str]:
    period = timetable.period
    taken = Line(period, member.activities, ()).days_on
    free: list[date] = [day for day in period.dates if period.day_of(day) not in taken]
    first = random.choices(range(len(free)), [_APPEAL_OF_WEEKDAY[day.weekday()] for day in free])[0]
    return [day.isoformat() for day in free[first : first + weighted(random, _DATES_IN_A_WISH)]]


def _days_off(member: CrewMember, timetable: Timetable, random: Random) -> Iterator[tuple[float, Wish]]:
    """Here and below: each wish that this person might make, with the share of crew who do."""
    for _ in range(weighted(random, _DATE_WISHES)):
        dates = _run_of_dates(member, timetable, random)
        yield 1, {"type": "days_off", "dates": dates, "all_or_nothing": len(dates) > 1 and random.random() < 0.15}
    weekdays = random.choice([["sat", "sun"]] * 4 + [["sun"], ["fri", "sat", "sun"], [random.choice(WEEKDAYS)]])
    yield 0.6, {"type": "days_off", "weekdays": weekdays}


def _trip_wishes(timetable: Timetable, random: Random) -> Iterator[tuple[float, Wish]]:
    def prefer(**where: object) -> Wish:
        return {"type": "prefer_trips", "where": where}

    def avoid(**where: object) -> Wish:
        return {"type": "avoid_trips", "where": where}

    def stations(among: tuple[str, ...]) -> list[str]:
        return random.choices(among, k=random.randint(1, 3))

    favourites = random.choices(timetable.trips, k=random.randint(1, 5))
    yield 0.4, prefer(trip=[trip.number for trip in favourites])
    yield 0.05, prefer(trip=[favourites[0].number], report_date=[favourites[0].report.date().isoformat()])
    yield 0.4, prefer(layover=stations(_POPULAR_STATIONS))
    yield 0.25, prefer(landing=stations(_POPULAR_STATIONS))
    yield 0.3, prefer(daily_credit={"min": random.choice(("5:45", "6:00", "6:15"))})
    yield 0.1, prefer(report_weekday=["mon", "tue"], credit={"min": "16:00"})
    if random.random() < 0.5:
        commutable = {"report_time": {"min": "10:00"}, "release_time": {"max": "19:00"}}
        yield 0.4, prefer(days={"min": 3}, **commutable)
    else:
        yield 0.3, prefer(days=random.choice(({"max": 1}, {"max": 2}, {"min": 4})))
    yield 0.35, avoid(landing=[random.choice(HUBS)])
    yield 0.35, avoid(report_time={"max": random.choice(("05:30", "06:00", "06:30"))})
    yield 0.12, avoid(release_time={"min": random.choice(("21:00", "22:00"))})
    yield 0.18, avoid(most_legs_in_duty={"min": 3})
    yield 0.06, avoid(deadheads={"min": 1})


def _line_wishes(random: Random) -> Iterator[tuple[float, Wish]]:
    more_pay, more_time = {"min": f"{random.randint(84, 88)}:00"}, {"max": f"{random.randint(76, 79)}:00"}
    yield 0.36, {"type": "credit", **random.choice((more_pay, more_pay, more_time))}
    yield 0.12, {"type": "max_days_on", "days": random.randint(4, 5)}
    yield 0.3, {"type": "days_off_block", "days": random.randint(5, 9)}
