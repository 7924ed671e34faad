"""Each cause and warning that advice states, checked against every line of a small random problem."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from optimizer import InputError, preview, rebuild
from optimizer.advice import Cause, Chance, Status, WarningKind, day_chances, explain, warnings_for, why_not, wishes_for
from optimizer.advice.wishes import merit
from optimizer.checker import score_line
from optimizer.preferences.days import DaysOff
from optimizer.preferences.flying import PreferTrips
from optimizer.preferences.groups import group_of, line_groups
from optimizer.reserve.award import with_reserve_months
from optimizer.reserve.check import reserve_line
from tests.optimizer.reserves import all_on_reserve, every_month, random_reserve_problem, worth
from tests.optimizer.small import candidate_lines, random_problem, random_rich_bid

SEEDS = 60


class Case:
    """One person in a random problem, with every line that they could hold."""

    def __init__(self, problem, roster, rank):
        self.problem, self.roster, self.member = problem, roster, problem.crew[rank]
        self.award, self.bid = roster.awards[rank], self.member.bid
        self.asking = problem, roster, self.member.employee, self.bid
        timetable = problem.timetable
        self.line = None if self.award.on_reserve else timetable.line(self.member, self.award.trips)
        taken = Counter(key for award in roster.awards[:rank] for key in award.trips or ())
        self.gone = {trip for trip in timetable.trips if taken[trip.key] >= trip.seats}
        faults = [(line, timetable.rules.faults(line)) for _, line in candidate_lines(timetable, self.member)]
        self.legal = [line for line, found in faults if not found]
        self.open = [line for line in self.legal if self.gone.isdisjoint(line.trips)]
        self.but_for_credit = [line for line, found in faults if found and all("credit" in each for each in found)]


def keeping(lines, wishes):
    required = [wish for wish in wishes if wish.required and wish.on_line]
    return [line for line in lines if all(wish.judge(line).granted for wish in required)]


@pytest.fixture(scope="module")
def cases():
    made = []
    for seed in range(SEEDS):
        problem, rng = random_problem(seed), random.Random(seed)
        if seed % 2:
            crew = tuple(replace(member, bid=random_rich_bid(rng, problem.timetable)) for member in problem.crew)
            problem = replace(problem, crew=crew)
        roster = rebuild(problem, None)
        made += [Case(problem, roster, rank) for rank in range(len(problem.crew))]
    return made


def check_unmet_wish(case, group, wish, reason):
    def better(lines):
        return [line for line in lines if merit(wish, line) > merit(wish, case.line)]

    within_reach = better(keeping(case.open, group.wishes))
    scores = [score_line(group.wishes, line) - score_line(group.wishes, case.line) for line in within_reach]
    if reason.cause in (Cause.OUTWEIGHED, Cause.COVERAGE):
        assert (max(scores) > 0) == (reason.cause is Cause.COVERAGE)
        assert reason.cause is Cause.OUTWEIGHED or case.award.coverage
        offered = why_not(*case.asking, case.line, reason.position).line
        assert offered in within_reach
        return
    if reason.cause is Cause.UNKNOWN:
        assert any(each.colleagues_named for each in group.wishes)
        return
    assert not within_reach
    matching = {
        trip for trip in case.problem.timetable.trips if isinstance(wish, PreferTrips) and wish.where.matches(trip)
    }
    evidence = {
        Cause.NO_MATCH: lambda: isinstance(wish, PreferTrips) and not matching,
        Cause.SENIOR: lambda: matching & case.gone or better(keeping(case.legal, group.wishes)),
        Cause.CREDIT: lambda: better(case.but_for_credit),
        Cause.ACTIVITY: lambda: case.member.activities,
        Cause.REQUIRED: lambda: any(each.required for each in group.wishes) and (matching or better(case.open)),
        Cause.TRIP: lambda: matching.intersection(case.line.trips),
        Cause.RULE: lambda: True,
    }
    assert evidence[reason.cause]()


def check_group_passed_over(case, group, reason):
    assert bool(keeping(case.open, group.wishes)) == (reason.cause is Cause.COVERAGE)
    if reason.cause is Cause.CREDIT:
        assert case.but_for_credit
    if reason.cause is Cause.ACTIVITY:
        assert case.member.activities
    if reason.cause is Cause.SENIOR:
        assert case.gone


def test_every_cause_is_true(cases):
    seen = Counter()
    for case in cases:
        reasons = explain(*case.asking, case.line)
        assert [reason.position for reason in reasons] == [*range(len(case.bid)), *([] if case.line else [None])]
        assert all(reason.text for reason in reasons)
        groups, used = line_groups(case.bid), case.line and group_of(case.bid, case.line)
        for reason in reasons:
            if reason.status not in (Status.PARTLY, Status.NOT) or "Ask why not" in reason.text:
                continue
            own = [
                group for group in groups if reason.position in range(group.positions.start - 1, group.positions.stop)
            ]
            if reason.position is None:
                check_group_passed_over(case, groups[-1], reason)
            elif used in own:
                check_unmet_wish(case, used, case.bid[reason.position], reason)
            elif "gave no line" in reason.text and "reserve month" not in reason.text:
                check_group_passed_over(case, own[0], reason)
            seen[reason.cause] += 1
    assert seen.keys() >= set(Cause) - {Cause.NONE, Cause.CHOICE, Cause.UNKNOWN}


def test_a_day_is_offered_exactly_when_some_line_has_it_off(cases):
    outcomes = Counter()
    for case in filter(lambda case: case.line, cases):
        group, period = group_of(case.bid, case.line), case.line.period
        for position, wish in zip(group.positions, group.wishes, strict=True):
            for day in wish.days_in(period) if isinstance(wish, DaysOff) else ():
                if not wish.is_free(case.line, day):
                    lines = [line for line in keeping(case.open, group.wishes) if wish.is_free(line, day)]
                    offered = why_not(*case.asking, case.line, position, period.date_of(day)).line
                    assert offered in (lines or [None])
                    if lines:
                        assert score_line(group.wishes, offered) == max(
                            score_line(group.wishes, each) for each in lines
                        )
                    outcomes[bool(lines)] += 1
    assert outcomes.keys() == {True, False}


def test_a_warning_of_too_little_credit_is_true(cases):
    warned = 0
    for case in cases:
        for warning in warnings_for(case.problem, case.member.employee, case.bid):
            if warning.kind is WarningKind.TOO_LITTLE_CREDIT:
                wishes = [case.bid[position] for position in warning.positions]
                assert case.legal
                assert not any(all(wish.judge(line).granted for wish in wishes) for line in case.legal)
                warned += 1
    assert warned


def test_a_day_is_likely_only_if_some_line_has_it_off(cases):
    seen = Counter()
    for case in filter(lambda case: case.line, cases):
        for day, chance in enumerate(day_chances(*case.asking[:3]).values()):
            if chance is not Chance.FIXED and not any(day in line.days_off for line in case.open):
                assert chance is Chance.UNLIKELY
            seen[chance] += 1
    assert seen.keys() == set(Chance)


def test_added_wishes_get_the_line_that_was_chosen(cases):
    rng, refusals = random.Random(0), []
    for case in filter(lambda case: case.open, cases[::2]):
        chosen = rng.choice(case.open)
        try:
            bid = wishes_for(*case.asking, chosen)
        except InputError as error:
            refusals.append(str(error))
            continue
        assert preview(*case.asking[:3], bid).best.trips == chosen.trips
        assert not Counter(case.bid) - Counter(bid)
    assert len(refusals) < len(cases) // 20
    assert all("for coverage" in refusal for refusal in refusals)


def test_every_cause_on_reserve_is_true():
    seen = Counter()
    for seed in range(40):
        problem = random_reserve_problem(seed, crew=3, days=9)
        roster = with_reserve_months(problem, all_on_reserve(problem), None)
        for member, award in zip(problem.crew, roster.awards, strict=True):
            held = reserve_line(problem.timetable, member, award)
            for reason, wish in zip(
                explain(problem, roster, member.employee, member.bid, None), member.bid, strict=False
            ):
                if reason.status in (Status.PARTLY, Status.NOT) and wish.type != "call_type":
                    better = [each for each in every_month(problem, member) if merit(wish, each) > merit(wish, held)]
                    gains = [worth(member, each) > worth(member, held) for each in better]
                    expected = (
                        [Cause.COVERAGE]
                        if any(gains)
                        else [Cause.OUTWEIGHED]
                        if gains
                        else [Cause.RULE, Cause.ACTIVITY]
                    )
                    assert reason.cause in expected, (seed, reason)
                    seen[reason.cause] += 1
    assert len(seen) == 4
