"""Gives everyone on reserve a month."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from optimizer.line import Line
from optimizer.preferences import Bid
from optimizer.problem import Problem
from optimizer.reserve.check import award_faults, reserve_line
from optimizer.reserve.chooser import Chooser
from optimizer.reserve.turns import Turns
from optimizer.roster import Award, Roster


def with_reserve_months(problem: Problem, roster: Roster, previous: Roster | None, first_rank: int = 0) -> Roster:
    """Reserves above `first_rank` keep their months; the others keep theirs unless they can do better or are needed."""
    reserves = {award.employee for award in roster.awards if award.on_reserve}
    choosers = [Chooser(problem, member, previous or roster) for member in problem.crew if member.employee in reserves]
    months = _choose(problem, choosers, _first_to_choose(problem, choosers, first_rank), len(choosers))
    blank = Line(problem.timetable.period, (), ())
    return Roster(tuple(_with_month(award, months.get(award.employee, blank)) for award in roster.awards))


def reserve_month(problem: Problem, roster: Roster, employee: str, bid: Bid) -> Line:
    """The month that `bid` would hold on reserve, if everyone else on reserve in `roster` stayed there."""
    rank = problem.rank_of[employee]
    member, award = problem.crew[rank], roster.by_employee.get(employee)
    if bid == member.bid and award and award.on_reserve and not any(award_faults(problem, member, award)):
        return reserve_line(problem.timetable, member, award)
    reserves = {award.employee for award in roster.awards if award.on_reserve} | {employee}
    crew = [replace(each, bid=bid) if each is member else each for each in problem.crew if each.employee in reserves]
    choosers = [Chooser(problem, each, roster) for each in crew]
    turn = [each.employee for each in crew].index(employee)
    return _choose(problem, choosers, _first_to_choose(problem, choosers, rank), turn + 1)[employee]


def _first_to_choose(problem: Problem, choosers: Sequence[Chooser], first_rank: int) -> int:
    keeping = (each.held is not None and problem.rank_of[each.member.employee] < first_rank for each in choosers)
    return next((who for who, keeps in enumerate(keeping) if not keeps), len(choosers))


def _choose(problem: Problem, choosers: Sequence[Chooser], first: int, stop: int) -> dict[str, Line]:
    if not choosers:
        return {}
    turns = Turns(choosers, problem.reserve.min_on_call, first)
    for who in range(first, stop):
        turns.take(who)
    turns.share_what_is_left()
    codes = _call_types(problem.reserve.call_types, choosers, first)
    return {
        chooser.member.employee: chooser.line(month, code)
        for chooser, month, code in zip(choosers, turns.plan, codes, strict=True)
    }


def _call_types(offered: tuple[str, ...], choosers: Sequence[Chooser], first: int) -> list[str]:
    """No type goes to more than its equal share. Those who do not mind which they get choose last."""
    codes = [chooser.held_call_type if who < first else "" for who, chooser in enumerate(choosers)]
    if offered:
        share, given = -(-len(choosers) // len(offered)), Counter(codes)
        worths = {who: choosers[who].call_type_worths(offered) for who in range(first, len(choosers))}
        turns = sorted(worths, key=lambda who: (len(set(worths[who].values())) == 1, who))
        for who in turns:
            worth, held = worths[who], choosers[who].held_call_type
            left = [code for code in offered if given[code] < share]
            codes[who] = max(left, key=lambda code: (worth[code], code == held, -given[code]))
            given[codes[who]] += 1
    return codes


def _with_month(award: Award, month: Line) -> Award:
    return replace(award, on_call=tuple(map(month.period.date_of, sorted(month.on_call))), call_type=month.call_type)
