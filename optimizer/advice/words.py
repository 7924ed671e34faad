"""Phrases that reasons and warnings share."""

from collections.abc import Iterable, Sequence

from optimizer.line import runs
from optimizer.period import Period
from optimizer.preferences.base import Preference
from optimizer.preferences.values import DATE, join_words
from optimizer.trips import Activity, ActivityKind, Trip

_MOST_NAMED = 3


def say_days(period: Period, days: Iterable[int]) -> str:
    parts = []
    for run in runs(days):
        dates = [DATE.say(period.date_of(day)) for day in run]
        parts += [f"{dates[0]} to {dates[-1]}"] if len(dates) > 2 else dates
    return join_words(parts, "and")


def say_trip(trip: Trip) -> str:
    return f"{trip.number} on {DATE.say(trip.report.date())}"


def say_activity(period: Period, activity: Activity) -> str:
    if activity.kind is ActivityKind.CARRY_IN:
        return "your work carried in from last month"
    days = period.days_touched(activity.start, activity.end)
    first, last = (DATE.say(period.date_of(day)) for day in (days[0], days[-1]))
    return f"your {activity.kind} {f'on {first}' if len(days) == 1 else f'from {first} to {last}'}"


def say_activities(period: Period, activities: Iterable[Activity]) -> str:
    return some_of(list(dict.fromkeys(say_activity(period, activity) for activity in activities)))


def quoted(wish: Preference) -> str:
    return f"“{wish.describe()}”"


def say_wishes(wishes: Iterable[Preference]) -> str:
    return some_of([quoted(wish) for wish in wishes])


def some_of(phrases: Sequence[str]) -> str:
    if len(phrases) > _MOST_NAMED + 1:
        phrases = [*phrases[:_MOST_NAMED], f"{len(phrases) - _MOST_NAMED} more"]
    if len(phrases) > 1 and any(" and " in phrase or " or " in phrase for phrase in phrases):
        return f"{', '.join(phrases[:-1])}, and {phrases[-1]}"
    return join_words(phrases, "and")


def sentences(*parts: str) -> str:
    return " ".join(part[0].upper() + part[1:] for part in parts if part)
