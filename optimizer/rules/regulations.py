from collections.abc import Iterator
from dataclasses import dataclass

from optimizer.limits import Limits, Measure
from optimizer.line import Line
from optimizer.rules.base import Rule
from optimizer.times import HOUR


def _intervals(line: Line, measure: Measure) -> list[tuple[int, int]]:
    spans = [span for trip in line.trips for span in measure.intervals(trip)]
    if measure is Measure.DUTY:
        spans += [(activity.start, activity.end) for activity in line.activities if activity.is_work]
    return sorted(spans)


@dataclass(frozen=True)
class RollingLimit(Rule):
    paragraph: str
    measure: Measure
    hours: int
    window_hours: int

    def faults(self, line: Line) -> Iterator[str]:
        spans = _intervals(line, self.measure)
        for _, closes in spans:
            opens = closes - self.window_hours * HOUR
            if sum(max(0, min(end, closes) - max(start, opens)) for start, end in spans) > self.hours * HOUR:
                what = self.measure.name.lower().replace("_", " ")
                yield f"over {self.hours} {what} hours in {self.window_hours} ({self.paragraph})"
                return

    def tighten(self, limits: Limits) -> None:
        limits.rolling.append((self.measure, self.window_hours * HOUR, self.hours * HOUR))


@dataclass(frozen=True)
class FreeTimeBeforeDuty(Rule):
    paragraph: str
    hours: int
    window_hours: int

    def faults(self, line: Line) -> Iterator[str]:
        duties = _intervals(line, Measure.DUTY)
        if not all(self._rested(report, duties) for report, _ in _intervals(line, Measure.FLIGHT_DUTY)):
            yield f"no {self.hours} hours free of duty in the {self.window_hours} before a report ({self.paragraph})"

    def _rested(self, report: int, duties: list[tuple[int, int]]) -> bool:
        free_since = report - self.window_hours * HOUR
        for start, end in duties:
            if min(start, report) - free_since >= self.hours * HOUR:
                return True
            free_since = max(free_since, end)
        return False

    def tighten(self, limits: Limits) -> None:
        limits.free_time.append((self.window_hours * HOUR, self.hours * HOUR))


REGULATIONS: dict[str, tuple[Rule, ...]] = {
    "none": (),
    "far117": (
        RollingLimit("14 CFR 117.23(b)(1)", Measure.FLIGHT, hours=100, window_hours=672),
        RollingLimit("14 CFR 117.23(c)(1)", Measure.FLIGHT_DUTY, hours=60, window_hours=168),
        RollingLimit("14 CFR 117.23(c)(2)", Measure.FLIGHT_DUTY, hours=190, window_hours=672),
        FreeTimeBeforeDuty("14 CFR 117.25(b)", hours=30, window_hours=168),
    ),
}
