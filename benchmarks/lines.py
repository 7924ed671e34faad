"""One best line for each crew member in turn, from the seats that seniors' best lines leave."""

import time
from collections.abc import Iterator

import numpy as np

from benchmarks.compact_mip import CompactLineModel
from benchmarks.figures import Figure
from optimizer import Problem
from optimizer.award.seats import all_seats
from optimizer.lines.bidder import Bidder
from optimizer.lines.search import Request, best_line

_SAMPLE = 6
_MIP_SECONDS = 20


def measure_lines(problem: Problem) -> Iterator[Figure]:
    timetable, count = problem.timetable, len(problem.crew)
    sample = {(2 * number + 1) * count // (2 * _SAMPLE) for number in range(_SAMPLE)}
    left = all_seats(timetable)
    ours, unproven, sampled, theirs, timed_out = [], 0, 0.0, 0.0, 0
    for rank, member in enumerate(problem.crew):
        started = time.perf_counter()
        bidder = Bidder(timetable, member)
        found = best_line(bidder, Request(left > 0))
        ours.append(time.perf_counter() - started)
        unproven += not found.proven
        if rank in sample and len(bidder.plans) == 1 and (left * bidder.plans[0][0].plain.allowed).any():
            model = CompactLineModel(timetable, bidder, left > 0)
            started = time.perf_counter()
            try:
                if (score := model.solve(_MIP_SECONDS)) != (None if found.trips is None else found.score):
                    raise AssertionError(f"the MIP scores {score} for {member.employee}, and the search {found}")
            except TimeoutError:
                timed_out += 1
            sampled, theirs = sampled + ours[-1], theirs + time.perf_counter() - started
        left[list(found.trips or ())] -= 1
    yield Figure("best lines unproven", unproven)
    for name, percentile in (("median", 50), ("95th percentile", 95), ("worst", 100)):
        yield Figure(f"best line, {name}, ms", 1000 * float(np.percentile(ours, percentile)))
    yield Figure("sample: search, ms", 1000 * sampled)
    yield Figure(f"sample: MIP, ms ({timed_out} stopped at {_MIP_SECONDS} s)", 1000 * theirs)
    yield Figure("times faster than the MIP, at least", round(theirs / max(sampled, 1e-9)))
