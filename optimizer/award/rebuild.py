from collections.abc import Collection

from optimizer.award.live import Descent
from optimizer.colleagues import resolve
from optimizer.lines.bidder import Bidder
from optimizer.problem import Problem
from optimizer.reserve.award import with_reserve_months
from optimizer.roster import Roster


def rebuild(problem: Problem, previous: Roster | None, changed: Collection[str] = ()) -> Roster:
    """Bring lines up to date, in seniority order, after the employees in `changed` have bid.

    Lines senior to all of them stay as they are. With nobody in `changed`, every line is checked
    against the problem, as after an import.
    """
    same_crew = previous is not None and [award.employee for award in previous.awards] == list(problem.rank_of)
    first = min((problem.rank_of[employee] for employee in changed), default=0) if same_crew else 0
    return with_reserve_months(problem, rebuild_lines(problem, previous, changed, first), previous, first)


def rebuild_lines(problem: Problem, previous: Roster | None, changed: Collection[str] = (), first: int = 0) -> Roster:
    awards = list(previous.awards[:first]) if previous else []
    descent = Descent(problem, previous, first)
    for rank in range(first, len(problem.crew)):
        member = resolve(problem, rank, lambda senior: awards[senior].trips)
        choice = descent.choose(Bidder(problem.timetable, member), bid_changed=member.employee in changed)
        descent.advance(choice.trips)
        awards.append(choice.award)
    return Roster(tuple(awards))
