"""How much of a wish a line grants."""

from optimizer.advice.answers import Status
from optimizer.advice.inquiry import Inquiry
from optimizer.advice.wishes import days_refused, merit
from optimizer.advice.words import say_days, say_trip, some_of
from optimizer.line import Line
from optimizer.preferences.base import Preference
from optimizer.preferences.days import DaysOff, NamedDays, WeekendsOff, counted
from optimizer.preferences.flying import AvoidTrips, PreferTrips, WantedTime


def standing(inquiry: Inquiry, wish: Preference, line: Line) -> tuple[Status, str]:
    """With a sentence on what the line holds, where that adds anything."""
    verdict = wish.judge(line)
    if isinstance(wish, PreferTrips) and not wish.required:
        return _of_preferred_trips(inquiry, wish, line)
    if isinstance(wish, NamedDays) and not verdict.asked:
        return Status.UNUSED, "None of these days is in this period."
    if verdict.granted:
        return Status.GRANTED, "Your month has this."
    status = Status.PARTLY if merit(wish, line) > 0 else Status.NOT
    match wish:
        case DaysOff():
            text = f"You are not off on {say_days(line.period, days_refused(wish, line))}."
        case NamedDays():
            text = f"You are on call on {verdict.met} of these {counted(verdict.asked, 'day')}."
        case AvoidTrips():
            text = f"You fly {some_of([say_trip(trip) for trip in line.trips if wish.where.matches(trip)])}."
        case WeekendsOff():
            text = f"You have {counted(verdict.met, 'whole weekend')} off."
        case WantedTime():
            status = Status.PARTLY if verdict.met else Status.NOT
            text = f"Trips within an hour of it: {verdict.met} of your {verdict.asked}."
        case _:
            text = ""
    return status, text


def _of_preferred_trips(inquiry: Inquiry, wish: PreferTrips, line: Line) -> tuple[Status, str]:
    held = [say_trip(trip) for trip in line.trips if wish.where.matches(trip)]
    if not held:
        return Status.NOT, ""
    everything = wish.judge(line).granted or len(held) == inquiry.matching(wish.where).sum()
    return Status.GRANTED if everything else Status.PARTLY, f"You have {some_of(held)}."
