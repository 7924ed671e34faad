from datetime import date
from typing import Any

from rest_framework import serializers

import optimizer
from bidding.api.shapes.fields import Dates, Duration, LocalTime, PreferenceField, Shape, Words
from bidding.api.shapes.periods import RosterVersionSerializer, TripSerializer
from bidding.models import LineChange
from bidding.services.lines import HeldLine


class ActivitySerializer(Shape):
    kind = serializers.ChoiceField([str(kind) for kind in optimizer.ActivityKind])
    start = LocalTime(source="begins")
    end = LocalTime(source="ends")
    credit = Duration()


class LineSerializer(Shape):
    credit = Duration(help_text="Of trips and activities together.")
    days_off = serializers.SerializerMethodField()
    trips = TripSerializer(many=True)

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
    verdict = VerdictSerializer(allow_null=True, help_text="Null on reserve.")


class CoverageCostSerializer(Shape):
    days = Dates(help_text="The days on which this person is needed.")
    points_lost = serializers.IntegerField(allow_null=True, help_text="Null on reserve.")


class _OutcomeSerializer(Shape):
    line = LineSerializer(allow_null=True, help_text="Null on reserve.")
    score = serializers.IntegerField(allow_null=True)
    wishes = WishSerializer(many=True)
    proven = serializers.BooleanField(help_text="False if the search for the best line hit its limit.")


class PreviewSerializer(_OutcomeSerializer):
    estimate = serializers.BooleanField(help_text="Below the coverage line, the next optimisation may differ.")
    needed_days = Dates(help_text="Days that coverage needs this person to work.")


class HeldLineSerializer(_OutcomeSerializer):
    coverage = CoverageCostSerializer(allow_null=True, help_text="What coverage cost, if anything.")
    employee = serializers.CharField()
    activities = ActivitySerializer(many=True)
    roster = RosterVersionSerializer()


class OwnLineSerializer(HeldLineSerializer):
    pending = serializers.BooleanField(help_text="Your latest bid has its receipt, but is not in this line yet.")


class LineChangeSerializer(Shape):
    roster = RosterVersionSerializer()
    cause = serializers.ChoiceField(LineChange.Cause.values)
    gained = Words()
    lost = Words()
    was_on_reserve = serializers.BooleanField()
    on_reserve = serializers.BooleanField()


def _outcome(bid: optimizer.Bid, line: optimizer.Line | None) -> dict[str, Any]:
    wishes = [
        {"preference": wish, "description": wish.describe(), "verdict": line and wish.judge(line)} for wish in bid
    ]
    return {"line": line, "wishes": wishes}


def preview_values(bid: optimizer.Bid, preview: optimizer.Preview) -> dict[str, Any]:
    return _outcome(bid, preview.best) | {
        "score": preview.score,
        "proven": preview.proven,
        "estimate": preview.estimate,
        "needed_days": preview.needed_days,
    }


def held_values(held: HeldLine) -> dict[str, Any]:
    return _outcome(held.member.bid, held.line) | {
        "score": held.award.score,
        "proven": held.award.proven,
        "coverage": held.award.coverage,
        "employee": held.member.employee,
        "activities": held.member.activities,
        "roster": held.roster,
    }
