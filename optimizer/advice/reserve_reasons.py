"""Why a reserve's month does not serve one of their wishes better."""

from dataclasses import replace

import numpy as np

from optimizer.advice.answers import Cause, Finding
from optimizer.advice.inquiry import Inquiry, RationSpentError
from optimizer.advice.line_reasons import NOT_EXAMINED, UNSETTLED
from optimizer.advice.obstacles import activities_against
from optimizer.advice.trade import gain, losses
from optimizer.advice.wishes import merit, on_days
from optimizer.advice.words import say_activities, say_days, say_wishes
from optimizer.line import Line
from optimizer.preferences import Bid
from optimizer.preferences.base import Preference
from optimizer.preferences.days import DaysOff, counted
from optimizer.preferences.on_call import CallType, OnCall
from optimizer.preferences.values import join_words
from optimizer.reserve.aims import reserve_wishes
from optimizer.reserve.chooser import Chooser


class ReserveReasons:
    def __init__(self, inquiry: Inquiry, bid: Bid, month: Line) -> None:
        self._inquiry, self._month = inquiry, month
        self._wishes = reserve_wishes(bid)
        self._chooser = Chooser(inquiry.problem, replace(inquiry.member, bid=bid))

    def examine(self, wish: Preference, day: int | None = None) -> Finding:
        if isinstance(wish, CallType):
            return self._examine_call_type(wish)
        asked = on_days(wish, self._inquiry.period, [day]) if day is not None and isinstance(wish, DaysOff) else wish
        try:
            return self._search(wish, asked)
        except RationSpentError:
            return NOT_EXAMINED

    def _search(self, wish: Preference, asked: Preference) -> Finding:
        month, held = self._month, merit(asked, self._month)
        other, proven = self._best(self._chooser)
        if merit(asked, other) <= held or self._chooser.worth_of(other) <= self._chooser.worth_of(month):
            self._inquiry.spend()
            other, proven = self._best(Chooser(self._inquiry.problem, self._chooser.member, first=asked))
            if merit(asked, other) <= held:
                return self._obstacle(asked) if proven else UNSETTLED
        if self._chooser.worth_of(other) > self._chooser.worth_of(month):
            return self._kept_from(other)
        allowing = "The daily minimum allowing, you" if self._inquiry.problem.reserve.min_on_call else "You"
        could = f"{allowing} could {gain(asked, month, other)}"
        if not (lost := losses(self._wishes, wish, month, other)):
            return Finding(Cause.OUTWEIGHED, f"{could} in a month that your bid scores no higher.", other)
        text = f"{could}, but would {lost.text}." if proven else f"{could}. The month found would {lost.text}."
        return Finding(Cause.OUTWEIGHED, text, other)

    def _best(self, chooser: Chooser) -> tuple[Line, bool]:
        """The best month, as near as may be to the one held, and whether every month was tried."""
        elsewhere = np.array([day not in self._month.on_call for day in range(chooser.terms.length)], dtype=np.int64)
        month = chooser.best(np.zeros(len(elsewhere)), elsewhere)
        return chooser.line(month, self._month.call_type), chooser.months.complete

    def _kept_from(self, better: Line) -> Finding:
        inquiry, least = self._inquiry, self._inquiry.problem.reserve.min_on_call
        if not least:
            return Finding(Cause.UNKNOWN, "A month that does better exists, but the search did not find it.", better)
        given_up = self._month.on_call - better.on_call
        others = [award.on_call for award in inquiry.roster.awards if award.employee != inquiry.member.employee]
        thin = {day for day in given_up if sum(inquiry.period.date_of(day) in days for days in others) < least}
        text = (
            f"You are needed on call on {say_days(inquiry.period, thin or given_up)}: each day needs "
            f"{counted(least, 'reserve')}, and no way was found to cover as well with your juniors alone."
        )
        return Finding(Cause.COVERAGE, text, better)

    def _obstacle(self, wish: Preference) -> Finding:
        inquiry, terms = self._inquiry, self._chooser.terms
        if isinstance(wish, OnCall):
            missing = set(wish.days_in(inquiry.period)) - self._month.on_call
            if missing.isdisjoint(terms.free):
                return Finding(Cause.ACTIVITY, f"You have an activity on {say_days(inquiry.period, missing)}.")
        elif merit(wish, inquiry.empty) <= merit(wish, self._month) and (
            spoilers := activities_against(wish, inquiry.empty)
        ):
            return Finding(Cause.ACTIVITY, f"It clashes with {say_activities(inquiry.period, spoilers)}.")
        text = (
            f"No reserve month does better: yours has {counted(len(self._month.on_call), 'day')} on call, in blocks of "
            f"{terms.min_days_on} to {terms.max_days_on} with breaks of at least {terms.min_block_off}."
        )
        return Finding(Cause.RULE, text)

    def _examine_call_type(self, wish: CallType) -> Finding:
        offered = self._inquiry.problem.reserve.call_types
        months = [replace(self._month, call_type=code) for code in offered]
        if not (wanted := [month for month in months if wish.judge(month).granted]):
            choice = (
                f"This period offers {join_words(offered, 'and')}." if offered else "This period has no call types."
            )
            return Finding(Cause.NO_MATCH, choice)
        other = max(wanted, key=self._chooser.worth_of)
        if self._chooser.worth_of(other) > self._chooser.worth_of(self._month):
            return Finding(Cause.SENIOR, f"Seniors took all the places for call type {other.call_type}.")
        lost = losses(self._wishes, wish, self._month, other)
        return Finding(
            Cause.OUTWEIGHED, f"You can hold one call type, and would lose {say_wishes(lost.wishes)}.", other
        )
