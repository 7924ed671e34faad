"""The preferences to add to a bid so that it gets one particular line."""

from collections.abc import Iterator, Sequence

from optimizer.advice.inquiry import EVERY_EDIT, Inquiry
from optimizer.advice.wishes import boosted
from optimizer.advice.words import say_days
from optimizer.award.preview import preview
from optimizer.errors import InputError
from optimizer.line import Line
from optimizer.preferences import Bid, read_bid, write_bid
from optimizer.preferences.base import Importance
from optimizer.preferences.criteria import WHERE, Where
from optimizer.preferences.flying import AvoidTrips, Credit, PreferTrips
from optimizer.preferences.groups import LineGroupHeading, group_of
from optimizer.problem import Problem
from optimizer.roster import Roster
from optimizer.trips import Trip


def wishes_for(problem: Problem, roster: Roster, employee: str, bid: Bid, line: Line) -> Bid:
    """The mildest of a few additions that previews as `line`. Raises an `InputError` if none does."""
    inquiry = Inquiry(problem, roster, employee, EVERY_EDIT)
    keys = {trip.key for trip in line.trips}
    if not keys <= {trip.key for trip in inquiry.trips(inquiry.pool)}:
        raise InputError("that line is no longer open to you: a senior now holds one of its trips")
    for candidate in _candidates(inquiry, bid, line):
        # Reading it back holds the new bid to the limits on its length.
        shown = preview(problem, roster, employee, read_bid(write_bid(candidate)))
        if shown.best is not None and {trip.key for trip in shown.best.trips} == keys:
            return candidate
    needed = set(map(inquiry.period.day_of, shown.needed_days)) - line.days_on
    why = f": you are needed on {say_days(inquiry.period, needed)} for coverage" if needed else ""
    raise InputError(f"no added preferences get you that line now{why}")


def _candidates(inquiry: Inquiry, bid: Bid, line: Line) -> Iterator[Bid]:
    yield bid
    exact = int(inquiry.matching(_where(line.trips)).sum()) == len(line.trips) if line.trips else True
    parts = [line.trips] if exact and line.trips else [(trip,) for trip in line.trips]
    preferred = tuple(PreferTrips(importance=Importance.HIGH, where=_where(part)) for part in parts)
    credit = Credit(importance=Importance.HIGH, max=line.credit)
    if group := group_of(bid, line):
        end = group.positions.stop
        for added in (preferred, tuple(map(boosted, preferred)), tuple(map(boosted, (*preferred, credit)))):
            yield (*bid[:end], *added, *bid[end:])
    # When points cannot do it: a first group that only this line meets, with the old bid to fall back on.
    only = (
        PreferTrips(importance=Importance.REQUIRED, where=_where(line.trips))
        if line.trips
        else AvoidTrips(importance=Importance.REQUIRED, where=Where())
    )
    whole = Credit(importance=Importance.REQUIRED, min=line.credit, max=line.credit)
    heading = () if bid and bid[0].is_heading else (LineGroupHeading(importance=Importance.LOW),)
    yield (only, whole, *preferred, *heading, *bid)


def _where(trips: Sequence[Trip]) -> Where:
    numbers, dates = {trip.number for trip in trips}, {trip.report.date().isoformat() for trip in trips}
    where: Where = WHERE.read({"trip": sorted(numbers), "report_date": sorted(dates)})
    return where
