"""Limits over a rolling window, checked as each trip joins the end of a line.

Each check returns LEGAL, or the position in the line of the earliest trip that had a part in the fault.
"""

from optimizer.compiled import Ints, Record, Records, inlined, subroutine
from optimizer.limits import Measure
from optimizer.lines.kernels.records import Network

LEGAL = 2**30
_DUTY = int(Measure.DUTY)
_FLIGHT_DUTY = int(Measure.FLIGHT_DUTY)


@subroutine
def rolling_conflict(network: Network, fixed_duties: Records, line: Ints, length: int) -> int:
    for number in range(len(network.rolling)):
        conflict = _over_limit(network, network.rolling[number], line, length)
        if conflict != LEGAL:
            return conflict
    reports = network.tallies[_FLIGHT_DUTY, line[length - 1]]
    for number in range(len(network.free_time)):
        rule = network.free_time[number]
        for span in range(reports.begin, reports.end):
            report = network.spans[span].start
            oldest = _oldest_after(network, line, length, report - rule.window)
            if not _rested(network, fixed_duties, line[oldest:length], rule, report):
                return oldest
    return LEGAL


@inlined
def _oldest_after(network: Network, line: Ints, length: int, moment: int) -> int:
    oldest = length - 1
    while oldest > 0 and network.trips[line[oldest - 1]].end > moment:
        oldest -= 1
    return oldest


@inlined
def _over_limit(network: Network, rule: Record, line: Ints, length: int) -> int:
    newest = line[length - 1]
    oldest = _oldest_after(network, line, length, network.trips[newest].start - rule.window)
    minutes = 0
    for position in range(oldest, length):
        minutes += network.tallies[rule.measure, line[position]].minutes
    if minutes <= rule.minutes:
        return LEGAL
    closing = network.tallies[rule.measure, newest]
    for last in range(closing.begin, closing.end):
        closes = network.spans[last].end
        minutes = 0
        for position in range(length - 1, oldest - 1, -1):
            tally = network.tallies[rule.measure, line[position]]
            for number in range(tally.begin, tally.end):
                span = network.spans[number]
                minutes += max(0, min(span.end, closes) - max(span.start, closes - rule.window))
            if minutes > rule.minutes:
                return position
    return LEGAL


@inlined
def _rested(network: Network, fixed_duties: Records, trips: Ints, rule: Record, report: int) -> bool:
    free_since = report - rule.window
    fixed = 0
    for position in range(len(trips)):
        tally = network.tallies[_DUTY, trips[position]]
        for number in range(tally.begin, tally.end):
            duty = network.spans[number]
            while fixed < len(fixed_duties) and fixed_duties[fixed].start <= duty.start:
                if min(fixed_duties[fixed].start, report) - free_since >= rule.minutes:
                    return True
                free_since = max(free_since, fixed_duties[fixed].end)
                fixed += 1
            if min(duty.start, report) - free_since >= rule.minutes:
                return True
            free_since = max(free_since, duty.end)
    return False
