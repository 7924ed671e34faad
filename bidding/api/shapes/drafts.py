from typing import Any

from rest_framework import serializers

from bidding.api.shapes.bids import SeenSerializer
from bidding.api.shapes.fields import BidField, Dates, ImportanceField, Shape, WhereField, Words
from bidding.formats.navblue import Status
from bidding.services.drafting import MAX_NAVBLUE_CHARACTERS
from optimizer.preferences.values import MAX_LIST_ITEMS

SUBMISSION, LAST_MONTH, STANDING = "submission", "last_month", "standing"


class _InGroupSerializer(SeenSerializer):
    group = serializers.IntegerField(min_value=1, default=1, help_text="The bid's groups count from 1.")


class DaysOffRequestSerializer(_InGroupSerializer):
    days = Dates(min_length=1, max_length=MAX_LIST_ITEMS)
    importance = ImportanceField(allow_null=True, help_text="Null gives the days back.")


class TripsRequestSerializer(_InGroupSerializer):
    trip = serializers.CharField(required=False, help_text="One trip's key. Give this or `where`.")
    where = WhereField(required=False)
    importance = ImportanceField()
    avoid = serializers.BooleanField(default=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("trip" in attrs) == ("where" in attrs):
            raise serializers.ValidationError("Give either trip or where.")
        return attrs


class LineRequestSerializer(SeenSerializer):
    trips = Words(max_length=MAX_LIST_ITEMS, help_text="The keys of the trips in a line of the draft's preview.")


class CopyRequestSerializer(SeenSerializer):
    what = serializers.ChoiceField([SUBMISSION, LAST_MONTH, STANDING])
    id = serializers.IntegerField(required=False, help_text="For a submission: its `id` in your history.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if (attrs["what"] == SUBMISSION) != ("id" in attrs):
            raise serializers.ValidationError("Give an id for a submission, and for nothing else.")
        return attrs


class NavblueRequestSerializer(Shape):
    # Untrimmed, so that line numbers are those of the text as sent.
    text = serializers.CharField(max_length=MAX_NAVBLUE_CHARACTERS, trim_whitespace=False)


class AdoptNavblueRequestSerializer(NavblueRequestSerializer, SeenSerializer):
    pass


class TranslatedLineSerializer(Shape):
    number = serializers.IntegerField()
    text = serializers.CharField()
    status = serializers.ChoiceField([status.value for status in Status])
    note = serializers.CharField(allow_blank=True)


class TranslationSerializer(Shape):
    preferences = BidField(source="bid")
    lines = TranslatedLineSerializer(many=True)
