from dataclasses import dataclass, replace
from datetime import date

from optimizer.award.live import Descent
from optimizer.compiled import Mask
from optimizer.line import Line
from optimizer.lines.bidder import Bidder, Trips
from optimizer.lines.ordinal import ordinal_line
from optimizer.lines.search import QUICK, Request, best_line
from optimizer.preferences import Bid
from optimizer.problem import Problem
from optimizer.reserve.award import reserve_month
from optimizer.roster import Roster

RUNNERS_UP = 2


@dataclass(frozen=True, kw_only=True)
class Preview:
    #: The line that submitting this bid would give now; None for reserve.
    best: Line | None
    score: int | None
    #: The month of days on call, when there is no line.
    reserve: Line | None
    #: The trips taken in the bid's order, if that makes a legal line.
    ordinal: Line | None
    #: Good lines that each give up at least half the trips of those before them.
    runners_up: tuple[Line, ...]
    #: False if the search hit its limit, so a better line may exist.
    proven: bool
    #: Coverage has a say at this seniority, so the global optimisation may decide otherwise.
    estimate: bool
    needed_days: tuple[date, ...]


def preview(problem: Problem, roster: Roster, employee: str, bid: Bid) -> Preview:
    """What `bid` can hold among the seats that seniors leave in `roster`.

    Wishes about colleagues are left out: trying them one date at a time would reveal a colleague's line.
    """
    timetable, rank = problem.timetable, problem.rank_of[employee]
    timetable.require_answerable(bid)
    member = problem.crew[rank]
    bidder = Bidder(timetable, replace(member, bid=bid))
    descent = Descent(problem, roster, rank)
    choice = descent.choose(bidder, bid_changed=bid != member.bid)
    chooser = bidder.working(choice.needed_days) if choice.needed_days else bidder

    def as_line(trips: Trips) -> Line:
        return Line(timetable.period, member.activities, tuple(timetable.trips[trip] for trip in trips))

    ordinal = None if choice.trips is None else ordinal_line(bidder, bidder.legal_plan(choice.trips)[0], descent.pool)
    days_on = bidder.days_on(choice.trips or ())
    return Preview(
        best=None if choice.trips is None else as_line(choice.trips),
        score=choice.award.score,
        reserve=reserve_month(problem, roster, employee, bid) if choice.trips is None else None,
        ordinal=None if ordinal is None else as_line(ordinal),
        runners_up=tuple(map(as_line, _runners_up(chooser, descent.pool, choice.trips))),
        proven=choice.award.proven,
        estimate=choice.estimate,
        needed_days=tuple(timetable.period.date_of(day) for day in sorted(choice.needed_days) if days_on >> day & 1),
    )


def _runners_up(bidder: Bidder, pool: Mask, best: Trips | None) -> list[Trips]:
    pool = pool.copy()
    found: list[Trips] = []
    while best and len(found) < RUNNERS_UP:
        # Give up the half that earns least, so that the next line stays good.
        by_points = sorted(best, key=bidder.legal_plan(best)[0].trip_points.item)
        pool[by_points[: (len(best) + 1) // 2]] = False
        if best := best_line(bidder, Request(pool, passes=QUICK)).trips:
            found.append(best)
    return found
