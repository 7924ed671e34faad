"""Judges a roster from the rules and preferences as written. It shares no code with the search."""

from collections import Counter
from collections.abc import Iterator

from optimizer.line import Line
from optimizer.preferences import Bid
from optimizer.problem import CrewMember, Problem, Timetable
from optimizer.roster import Award, Roster


def score_line(bid: Bid, line: Line) -> int:
    return sum(preference.judge(line).points for preference in bid)


def line_faults(timetable: Timetable, bid: Bid, line: Line) -> list[str]:
    unmet = [wish for wish in bid if wish.required and not wish.judge(line).granted]
    return timetable.rules.faults(line) + [f"a required wish is not granted: {wish.describe()}" for wish in unmet]


def check(problem: Problem, roster: Roster) -> list[str]:
    """Every fault of the roster, in plain words; none if it may be stored."""
    if [award.employee for award in roster.awards] != [member.employee for member in problem.crew]:
        return ["the roster must hold one award for each crew member, in seniority order"]
    faults = [
        f"{member.employee}: {fault}"
        for member, award in zip(problem.crew, roster.awards, strict=True)
        for fault in _award_faults(problem.timetable, member, award)
    ]
    aboard = Counter(key for award in roster.awards for key in award.trips or ())
    return faults + [
        f"{trip.key} is awarded {aboard[trip.key]} times; its seats are {trip.seats}"
        for trip in problem.timetable.trips
        if aboard[trip.key] > trip.seats
    ]


def _award_faults(timetable: Timetable, member: CrewMember, award: Award) -> Iterator[str]:
    if award.trips is None:
        if award.score is not None:
            yield "a reserve cannot have a score"
    elif unknown := [key for key in award.trips if key not in timetable.by_key]:
        yield f"there is no trip {', '.join(unknown)}"
    else:
        line = timetable.line(member, award.trips)
        yield from line_faults(timetable, member.bid, line)
        if (score := score_line(member.bid, line)) != award.score:
            yield f"the line scores {score}, not {award.score}"
