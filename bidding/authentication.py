from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend


class PasswordBackend(ModelBackend):
    def user_can_authenticate(self, user: Any) -> bool:
        """Asked on each request too, so a demo session ends with the demo."""
        return super().user_can_authenticate(user) and (settings.DEMO or not user.is_demo)
