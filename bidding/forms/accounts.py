from collections.abc import Iterator
from typing import Any

from django.contrib.auth import forms

from bidding.models import User


class SignInForm(forms.AuthenticationForm):
    error_messages = forms.AuthenticationForm.error_messages | {
        "invalid_login": "That sign-in and password do not match. Employee numbers keep their leading zeros."
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = "Employee number or username"


class PasswordResetForm(forms.PasswordResetForm):
    def get_users(self, email: str) -> Iterator[User]:
        """Unlike Django's, includes those with no password yet: this is how imported crew get their first."""
        return iter(User.objects.filter(email__iexact=email, is_active=True, is_demo=False))
