from rest_framework import serializers

from bidding.api.shapes.fields import Shape
from bidding.models import User


class AccountSerializer(Shape):
    username = serializers.CharField(help_text="For crew, the employee number.")
    name = serializers.CharField(allow_blank=True)
    email = serializers.CharField(allow_blank=True)
    role = serializers.ChoiceField(User.Role.values)
    wants_mail = serializers.BooleanField(help_text="Changes to your lines are mailed to you.")
    has_calendar = serializers.BooleanField(source="feed_digest", help_text="You have a calendar feed.")


class MailChoiceSerializer(Shape):
    wants_mail = serializers.BooleanField()


class CalendarSerializer(Shape):
    link = serializers.URLField(help_text="Needs no sign-in, so keep it private. It cannot be shown again.")


class PasswordChangeSerializer(Shape):
    old_password = serializers.CharField(trim_whitespace=False)
    new_password = serializers.CharField(trim_whitespace=False)


class PasswordResetSerializer(Shape):
    email = serializers.EmailField()


class InvitationRequestSerializer(Shape):
    employee = serializers.CharField()


class InvitationSerializer(Shape):
    link = serializers.URLField(help_text="Where they choose a password. It works once.")
