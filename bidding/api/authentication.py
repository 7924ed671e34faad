from typing import Any

from django.core.cache import cache
from django.utils.crypto import salted_hmac
from drf_spectacular.authentication import BasicScheme
from rest_framework.authentication import BasicAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from bidding.authentication import PasswordBackend
from bidding.models import User

#: Checking a password takes longer than a preview, so a right one is remembered, in this process only.
REMEMBER_SECONDS = 300


class PasswordAuthentication(BasicAuthentication):
    www_authenticate_realm = "Lineholder"

    def authenticate_credentials(self, userid: str, password: str, request: Request | None = None) -> tuple[Any, None]:
        if not userid.isprintable():
            raise AuthenticationFailed
        # A browser remembers a Basic password and would send it with another site's form. Only browsers send Origin.
        if request and "Origin" in request.headers:
            SessionAuthentication().enforce_csrf(request)
        known = User.objects.filter(username=userid).first()
        if known and cache.get(_proof(known, password)) and PasswordBackend().user_can_authenticate(known):
            return known, None
        user, _ = super().authenticate_credentials(userid, password, request)
        cache.set(_proof(user, password), True, REMEMBER_SECONDS)
        return user, None


def _proof(user: User, password: str) -> str:
    """Covers the stored hash, so a change of password ends it at once."""
    return salted_hmac(__name__, repr((user.pk, user.password, password)), algorithm="sha256").hexdigest()


class PasswordScheme(BasicScheme):  # type: ignore[no-untyped-call]
    target_class = "bidding.api.authentication.PasswordAuthentication"
