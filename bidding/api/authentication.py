from typing import Any

from drf_spectacular.authentication import BasicScheme
from rest_framework.authentication import BasicAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request


class PasswordAuthentication(BasicAuthentication):
    www_authenticate_realm = "Lineholder"

    def authenticate_credentials(self, userid: str, password: str, request: Request | None = None) -> tuple[Any, None]:
        if not userid.isprintable():
            raise AuthenticationFailed
        # A browser remembers a Basic password and would send it with another site's form. Only browsers send Origin.
        if request and "Origin" in request.headers:
            SessionAuthentication().enforce_csrf(request)
        return super().authenticate_credentials(userid, password, request)


class PasswordScheme(BasicScheme):  # type: ignore[no-untyped-call]
    target_class = "bidding.api.authentication.PasswordAuthentication"
