"""Bidding between global runs: how quick previews and rebuilds are, and how well their lines hold."""

import math
import operator
import random
import time
from collections.abc import Iterator
from dataclasses import replace

from benchmarks.figures import Figure
from optimizer import Award, Bid, Problem, Roster, Settings, preview, read_bid, rebuild, solve, write_bid
from optimizer.advice import explain, warnings_for

_BIDS, _TRIALS = 20, 2
_LARGE_BID, _LARGE_GROUPS = 200, 35


def _with_bid(problem: Problem, rank: int, bid: Bid) -> Problem:
    crew = list(problem.crew)
    crew[rank] = replace(crew[rank], bid=bid)
    return replace(problem, crew=tuple(crew))


def measure_rebuild(problem: Problem, roster: Roster) -> Iterator[Figure]:
    """The slowest of five bids, each borrowed from another crew member."""
    seconds = []
    for other in random.Random(0).choices(problem.crew, k=5):
        changed = _with_bid(problem, 0, other.bid)
        started = time.perf_counter()
        rebuild(changed, roster, [problem.crew[0].employee])
        seconds.append(time.perf_counter() - started)
    yield Figure("rebuild after the most senior's bid, s", max(seconds))


def measure_large_bid(problem: Problem, roster: Roster) -> Iterator[Figure]:
    """Wishes drawn from the whole crew's bids. A third are required, so that many groups are tried and fail."""
    chance, seconds = random.Random(0), []
    wishes = [wish for member in problem.crew for wish in write_bid(member.bid) if "importance" in wish]
    for member in problem.crew[:: max(1, len(problem.crew) // 12)]:
        entries = [
            wish | {"importance": "required"} if chance.random() < 1 / 3 else wish
            for wish in chance.choices(wishes, k=_LARGE_BID)
        ]
        for group in range(_LARGE_GROUPS - 1, 0, -1):
            entries.insert(group * _LARGE_BID // _LARGE_GROUPS, {"type": "group"})
        started = time.perf_counter()
        bid = read_bid(entries)
        line = preview(problem, roster, member.employee, bid).best
        explain(problem, roster, member.employee, bid, line)
        warnings_for(problem, member.employee, bid)
        seconds.append(time.perf_counter() - started)
    yield Figure(f"preview of {_LARGE_BID} preferences in {_LARGE_GROUPS} groups, worst, ms", 1000 * max(seconds))


def measure_stability(problem: Problem, roster: Roster, effort: float) -> Iterator[Figure]:
    """Random crew submit another's bid, each followed by a rebuild; then the global optimisation runs."""
    above: list[tuple[Award, Award]] = []
    below: list[tuple[Award, Award]] = []
    for seed in range(_TRIALS):
        changed, live = _after_random_bids(problem, roster, random.Random(seed))
        optimised = solve(changed, Settings(seed=seed, effort=effort), previous=live).roster
        pairs = list(zip(live.awards, optimised.awards, strict=True))
        line = len(pairs) if live.coverage_line is None else live.coverage_line
        above, below = above + pairs[:line], below + pairs[line:]
    for name, part in (("above", above), ("below", below)):
        changes = [(_standing(after), _standing(before)) for before, after in part]
        for verb, moved in (("fall", operator.lt), ("rise", operator.gt)):
            share = sum(moved(*change) for change in changes) / max(len(part), 1)
            yield Figure(f"live scores that {verb} {name} the coverage line, %", 100 * share)


def _after_random_bids(problem: Problem, roster: Roster, chance: random.Random) -> tuple[Problem, Roster]:
    crew = problem.crew
    for _ in range(_BIDS):
        rank = chance.randrange(len(crew))
        problem = _with_bid(problem, rank, chance.choice(crew).bid)
        roster = rebuild(problem, roster, [crew[rank].employee])
    return problem, roster


def _standing(award: Award) -> float:
    return -math.inf if award.score is None else award.score
