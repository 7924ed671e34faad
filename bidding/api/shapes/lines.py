from datetime import date
from typing import Any

from rest_framework import serializers

import optimizer
from bidding.api.shapes.fields import Dates, Duration, LocalTime, PreferenceField, Shape, Words
from bidding.api.shapes.periods import RosterVersionSerializer, TripSerializer
from bidding.models import LineChange
from bidding.services.changes import describe_change
from bidding.services.lines import HeldLine
from optimizer.advice import BidWarning, Cause, Reason, Status, WarningKind
from optimizer.preferences.groups import group_of


class ActivitySerializer(Shape):
    kind = serializers.ChoiceField([str(kind) for kind in optimizer.ActivityKind])
    start = LocalTime(source="begins")
    end = LocalTime(source="ends")
    credit = Duration()


class LineSerializer(Shape):
    credit = Duration(help_text="Of trips and activities together.")
    days_off = serializers.SerializerMethodField()
    trips = TripSerializer(many=True)
    on_call = serializers.SerializerMethodField(help_text="Empty except in a reserve month.")
    call_type = serializers.CharField(allow_blank=True)

    def get_on_call(self, line: optimizer.Line) -> list[date]:
        return [line.period.date_of(day) for day in sorted(line.on_call)]

    def get_days_off(self, line: optimizer.Line) -> list[date]:
        return [line.period.date_of(day) for day in sorted(line.days_off)]


class VerdictSerializer(Shape):
    granted = serializers.BooleanField(help_text="In full.")
    points = serializers.IntegerField()
    met = serializers.IntegerField(help_text="Of `asked` days or trips.")
    asked = serializers.IntegerField()


class WishSerializer(Shape):
    preference = PreferenceField()
    description = serializers.CharField()
    verdict = VerdictSerializer(
        allow_null=True, help_text="Null on reserve, outside the group that is used, and for a wish about a colleague."
    )


class ReasonSerializer(Shape):
    number = serializers.SerializerMethodField(help_text="The preference's, from 1. Null for why you are on reserve.")
    status = serializers.ChoiceField([status.value for status in Status])
    cause = serializers.ChoiceField([cause.value for cause in Cause])
    text = serializers.CharField(allow_blank=True)

    def get_number(self, reason: Reason) -> int | None:
        return None if reason.position is None else reason.position + 1


class WarningSerializer(Shape):
    kind = serializers.ChoiceField([kind.value for kind in WarningKind])
    numbers = serializers.SerializerMethodField(help_text="Of the preferences concerned, from 1.")
    text = serializers.CharField()

    def get_numbers(self, warning: BidWarning) -> list[int]:
        return [position + 1 for position in warning.positions]


class CoverageCostSerializer(Shape):
    days = Dates(help_text="The days on which this person is needed.")
    points_lost = serializers.IntegerField(
        allow_null=True, help_text="Null on reserve, and for crew whose bid names a colleague."
    )


class _OutcomeSerializer(Shape):
    line = LineSerializer(allow_null=True, help_text="Null on reserve.")
    reserve = LineSerializer(allow_null=True, help_text="The month on reserve; null with a line.")
    score = serializers.IntegerField(allow_null=True)
    wishes = WishSerializer(many=True)
    proven = serializers.BooleanField(help_text="False if the search for the best line hit its limit.")


class PreviewSerializer(_OutcomeSerializer):
    estimate = serializers.BooleanField(help_text="Below the coverage line, the next optimisation may differ.")
    needed_days = Dates(help_text="Days that coverage needs this person to work.")
    ordinal = LineSerializer(allow_null=True, help_text="The trips taken in the bid's order, if that is a legal line.")
    runners_up = LineSerializer(many=True)
    reasons = ReasonSerializer(many=True)
    warnings = WarningSerializer(many=True)


class HeldLineSerializer(_OutcomeSerializer):
    coverage = CoverageCostSerializer(allow_null=True, help_text="What coverage cost, if anything.")
    employee = serializers.CharField()
    activities = ActivitySerializer(many=True)
    roster = RosterVersionSerializer()


class OwnLineSerializer(HeldLineSerializer):
    pending = serializers.BooleanField(help_text="Your latest bid has its receipt, but is not in this line yet.")
    reasons = ReasonSerializer(many=True)


class LineChangeSerializer(Shape):
    roster = RosterVersionSerializer()
    cause = serializers.ChoiceField(LineChange.Cause.values)
    gained = Words()
    lost = Words()
    was_on_reserve = serializers.BooleanField()
    on_reserve = serializers.BooleanField()
    on_call_gained = Dates()
    on_call_lost = Dates()
    old_call_type = serializers.CharField(allow_blank=True)
    call_type = serializers.CharField(allow_blank=True)
    text = serializers.SerializerMethodField(help_text="What changed, in words.")

    def get_text(self, change: LineChange) -> str:
        return " ".join(describe_change(self.context["period"], change))


def _outcome(bid: optimizer.Bid, line: optimizer.Line | None, reserve: optimizer.Line | None) -> dict[str, Any]:
    used = line and group_of(bid, line)
    wishes = []
    for position, wish in enumerate(bid):
        judged = used and position in used.positions and wish.on_line and not wish.colleagues_named
        verdict = wish.judge(line) if line and judged else None
        wishes.append({"preference": wish, "description": wish.describe(), "verdict": verdict})
    return {"line": line, "reserve": reserve, "wishes": wishes}


def preview_values(bid: optimizer.Bid, preview: optimizer.Preview) -> dict[str, Any]:
    return _outcome(bid, preview.best, preview.reserve) | {
        "score": preview.score,
        "proven": preview.proven,
        "estimate": preview.estimate,
        "needed_days": preview.needed_days,
        "ordinal": preview.ordinal,
        "runners_up": preview.runners_up,
    }


def held_values(held: HeldLine) -> dict[str, Any]:
    return _outcome(held.member.bid, held.line, held.reserve) | {
        "score": held.award.score,
        "proven": held.award.proven,
        "coverage": held.award.coverage,
        "employee": held.member.employee,
        "activities": held.member.activities,
        "roster": held.roster,
    }
