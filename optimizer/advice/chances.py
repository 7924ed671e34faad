"""How likely someone is to get each day off, if they ask for it."""

from datetime import date
from enum import StrEnum

from optimizer.advice.coverage import below_coverage_line, days_bound, days_short_of_juniors
from optimizer.advice.inquiry import EVERY_EDIT, Inquiry
from optimizer.preferences.base import Importance
from optimizer.preferences.days import DaysOff
from optimizer.preferences.groups import line_groups
from optimizer.problem import Problem
from optimizer.reserve.blocks import blocks_for
from optimizer.reserve.terms import terms_for
from optimizer.roster import Roster

#: A day that coverage takes from someone this share of the list below may be taken here next.
_MARGIN = 0.1


class Chance(StrEnum):
    LIKELY = "likely"
    POSSIBLE = "possible"
    UNLIKELY = "unlikely"
    #: An activity touches the day, so no bid changes it.
    FIXED = "fixed"


def day_chances(problem: Problem, roster: Roster, employee: str) -> dict[date, Chance]:
    inquiry = Inquiry(problem, roster, employee, EVERY_EDIT)
    free = terms_for(problem, inquiry.member).free
    award = roster.by_employee.get(employee)
    kept_on_reserve = award and award.on_reserve and (award.coverage or not line_groups(inquiry.member.bid))
    no_line = kept_on_reserve or inquiry.try_search(()).impossible
    chances = _on_reserve(inquiry, free) if no_line else _on_a_line(inquiry, free)
    return {when: chances.get(day, Chance.FIXED) for day, when in enumerate(inquiry.period.dates)}


def _on_a_line(inquiry: Inquiry, free: frozenset[int]) -> dict[int, Chance]:
    # Each search frees as many of the remaining days as it can, so a few settle the month.
    unseen, proven = set(free), False
    while unseen:
        wish = DaysOff(importance=Importance.LOW, dates=tuple(map(inquiry.period.date_of, sorted(unseen))))
        line, proven = inquiry.try_search((wish,))
        if line is None or unseen.isdisjoint(line.days_off):
            break
        unseen -= line.days_off
    rank, crew = inquiry.rank, len(inquiry.problem.crew)
    refused = days_bound(inquiry, slice(rank + 1)) | days_short_of_juniors(inquiry) | (unseen if proven else set())
    near = slice(None) if below_coverage_line(inquiry) else slice(rank + 2 + int(_MARGIN * crew))
    doubtful = days_bound(inquiry, near) | unseen
    return {
        day: Chance.UNLIKELY if day in refused else Chance.POSSIBLE if day in doubtful else Chance.LIKELY
        for day in free
    }


def _on_reserve(inquiry: Inquiry, free: frozenset[int]) -> dict[int, Chance]:
    problem = inquiry.problem
    reserves = [award for award in inquiry.roster.awards if award.on_reserve and award.employee in problem.rank_of]
    seniors = [award for award in reserves if problem.rank_of[award.employee] < inquiry.rank]
    ranks = (problem.rank_of[award.employee] for award in reserves)
    juniors = [terms_for(problem, problem.crew[rank]) for rank in ranks if rank > inquiry.rank]
    chances = {}
    for day in free:
        needed = problem.reserve.min_on_call - sum(inquiry.period.date_of(day) in each.on_call for each in seniors)
        able = [terms for terms in juniors if day in terms.free]
        usual = sum(blocks_for(terms).days_on_call / len(terms.free) for terms in able)
        chances[day] = Chance.LIKELY if needed <= usual else Chance.POSSIBLE if needed <= len(able) else Chance.UNLIKELY
    return chances
