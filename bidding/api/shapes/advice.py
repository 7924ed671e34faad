from rest_framework import serializers

from bidding.api.shapes.fields import BidField, Shape, WhereField, Words
from bidding.api.shapes.lines import LineSerializer
from optimizer.advice import Chance


class WhyNotRequestSerializer(Shape):
    number = serializers.IntegerField(min_value=1, help_text="The preference's place in the bid, from 1.")
    day = serializers.DateField(required=False, help_text="Ask about only this one of its days off.")
    preferences = BidField(required=False, help_text="A bid to preview. If left out: the line that you hold.")


class WhyNotSerializer(Shape):
    text = serializers.CharField()
    line = LineSerializer(allow_null=True, help_text="The line or reserve month that the text speaks of.")


class DaySerializer(Shape):
    day = serializers.DateField()
    chance = serializers.ChoiceField([chance.value for chance in Chance], help_text="Of having it off.")


class SearchRequestSerializer(Shape):
    where = WhereField()


class SearchSerializer(Shape):
    matching = Words(help_text="Trip keys, by report time.")
    held_by_seniors = Words()
    available = Words(help_text="Those that you could hold.")
