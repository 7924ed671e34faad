from rest_framework import serializers

from bidding.api.shapes.fields import Shape
from bidding.models import User


class AccountSerializer(Shape):
    username = serializers.CharField(help_text="For crew, the employee number.")
    name = serializers.CharField(allow_blank=True)
    email = serializers.CharField(allow_blank=True)
    role = serializers.ChoiceField(User.Role.values)


class PasswordChangeSerializer(Shape):
    old_password = serializers.CharField(trim_whitespace=False)
    new_password = serializers.CharField(trim_whitespace=False)


class PasswordResetSerializer(Shape):
    email = serializers.EmailField()


class InvitationRequestSerializer(Shape):
    employee = serializers.CharField()


class InvitationSerializer(Shape):
    link = serializers.URLField(help_text="Where they choose a password. It works once.")
