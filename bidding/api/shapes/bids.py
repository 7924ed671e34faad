from rest_framework import serializers

from bidding.api.shapes.fields import BidField, Shape

_SEEN = "The `fingerprint` that you last read. If the bid has changed since, nothing is done."


class SubmissionSerializer(Shape):
    receipt = serializers.CharField(allow_blank=True, help_text="Empty for a standing bid.")
    submitted_at = serializers.DateTimeField()
    preferences = BidField()


class OwnBidSerializer(Shape):
    submission = SubmissionSerializer(allow_null=True, help_text="The bid that counts.")
    draft = BidField(allow_null=True, help_text="Null unless it differs from the bid that counts.")
    fingerprint = serializers.CharField(help_text="Of the draft, or else of the bid that counts.")


class DraftRequestSerializer(Shape):
    preferences = BidField()
    seen = serializers.CharField(required=False, help_text=_SEEN)


class PreviewRequestSerializer(Shape):
    preferences = BidField(required=False, help_text="If left out: the draft, or else the bid that counts.")


class SubmitRequestSerializer(PreviewRequestSerializer):
    seen = serializers.CharField(required=False, help_text=_SEEN)
