from datetime import datetime
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

import optimizer
from bidding.api import preference_schema
from optimizer.preferences.base import Importance, Preference
from optimizer.preferences.criteria import WHERE, Where
from optimizer.preferences.values import naming
from optimizer.times import format_duration

Shape = serializers.Serializer[Any]


@extend_schema_field(preference_schema.DURATION)
class Duration(serializers.Field[int, str, str, Any]):
    def to_representation(self, value: int) -> str:
        return format_duration(value)


class LocalTime(serializers.DateTimeField):
    """Keeps the offset of the base or the station."""

    def enforce_timezone(self, value: datetime) -> datetime:
        return value


class Moment(serializers.DateTimeField):
    """Needs its offset: to guess between UTC and base time could move a deadline by hours."""

    def enforce_timezone(self, value: datetime) -> datetime:
        if value.tzinfo is None:
            raise serializers.ValidationError("Give the time with its offset, like 2027-01-15T12:00-05:00.")
        return super().enforce_timezone(value)


class Seen(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        text = "The `fingerprint` that you last read. If the bid has changed since, nothing is done."
        super().__init__(required=False, help_text=text, **options)


class ImportanceField(serializers.ChoiceField):
    def __init__(self, **options: Any) -> None:
        super().__init__([str(importance) for importance in Importance], **options)

    def to_internal_value(self, data: Any) -> Importance | None:  # type: ignore[override]
        return Importance(choice) if (choice := super().to_internal_value(data)) else None


class Words(serializers.ListField):
    child = serializers.CharField()

    def to_representation(self, data: Any) -> list[Any]:
        return sorted(data) if isinstance(data, frozenset) else list(data)


class Dates(serializers.ListField):
    child = serializers.DateField()


@extend_schema_field(preference_schema.PREFERENCE)
class PreferenceField(serializers.Field[Preference, Any, dict[str, Any], Any]):
    def to_representation(self, value: Preference) -> dict[str, Any]:
        return value.to_json()


@extend_schema_field(preference_schema.BID)
class BidField(serializers.Field[optimizer.Bid, Any, list[dict[str, Any]], Any]):
    def to_representation(self, value: optimizer.Bid | list[dict[str, Any]]) -> list[dict[str, Any]]:
        """A stored bid is JSON already."""
        return value if isinstance(value, list) else optimizer.write_bid(value)

    def to_internal_value(self, data: Any) -> optimizer.Bid:
        return optimizer.read_bid(data)


@extend_schema_field({"$ref": "#/components/schemas/Where"})
class WhereField(serializers.Field[Where, Any, dict[str, Any], Any]):
    def to_internal_value(self, data: Any) -> Where:
        with naming("where"):
            where: Where = WHERE.read(data)
        return where
