"""What an edit did to the preview. The page carries a note of the line that it shows, so one search is enough."""

from typing import NamedTuple, Self

from django.core import signing

from bidding.templatetags.lineholder import day_spans, trip_names
from optimizer import Line, Timetable
from optimizer.times import format_duration

#: With more trips than this coming and going, they are counted and not named.
_TRIPS_NAMED = 3


class Snapshot(NamedTuple):
    on_reserve: bool
    trips: list[str]
    days_off: list[int]
    credit: int
    call_type: str

    @classmethod
    def of(cls, month: Line, *, on_reserve: bool) -> Self:
        trips = [trip.key for trip in month.trips]
        return cls(on_reserve, trips, sorted(month.days_off), month.credit, month.call_type)

    def as_note(self, period_id: int) -> str:
        return _signer(period_id).sign_object(self)

    @classmethod
    def from_note(cls, note: str, period_id: int) -> Self | None:
        try:
            return cls(*_signer(period_id).unsign_object(note))
        except signing.BadSignature:
            return None


def _signer(period_id: int) -> signing.Signer:
    return signing.Signer(salt=f"line shown in period {period_id}")


def differences(timetable: Timetable, old: Snapshot, new: Snapshot) -> list[str]:
    """As short sentences; at least one."""
    if old == new:
        return ["The line stays the same."]
    said = []
    if old.on_reserve != new.on_reserve:
        said.append("This puts you on reserve." if new.on_reserve else "This gives you a line, not reserve.")
    else:
        said += _trips(timetable, old, new)
    for verb, days, others in (("off", new.days_off, old.days_off), ("on", old.days_off, new.days_off)):
        if turned := [timetable.period.date_of(day) for day in days if day not in others]:
            said.append(f"Now {verb}: {day_spans(turned)}.")
    if old.credit != new.credit and not new.on_reserve:
        said.append(f"Credit {format_duration(new.credit)}, was {format_duration(old.credit)}.")
    if new.call_type and new.call_type != old.call_type:
        said.append(f"Call type {new.call_type}.")
    return said


def _trips(timetable: Timetable, old: Snapshot, new: Snapshot) -> list[str]:
    gained = [timetable.by_key[key] for key in new.trips if key not in old.trips]
    lost = [timetable.by_key[key] for key in old.trips if key not in new.trips]
    if len(gained) + len(lost) > _TRIPS_NAMED:
        return [f"Trips: {len(gained)} in, {len(lost)} out."]
    return [f"{verb} {trip_names(trips)}." for verb, trips in (("Gains", gained), ("Loses", lost)) if trips]
