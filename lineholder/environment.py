"""Reading settings from the environment. A bad one stops the process with a sentence, not a traceback."""

import math
import os
from typing import Any
from urllib.parse import urlsplit

import environ


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset."""
    return os.environ.get(name, "").strip() or default


def number(name: str, default: float, *, most: float = 10**6) -> float:
    try:
        value = float(text(name) or default)
    except ValueError:
        value = math.nan
    if not 0 < value <= most:
        raise SystemExit(f"{name} must be a number above 0 and at most {most:,}, not {text(name)!r}.")
    return value


def url(name: str, *schemes: str) -> str:
    value = text(name)
    try:
        usable = not value or (urlsplit(value).scheme in schemes and "://" in value and urlsplit(value).port != 0)
    except ValueError:
        usable = False
    if not usable:
        # The value is not repeated: it may hold a password.
        raise SystemExit(f"{name} must be a URL that begins with {' or '.join(f'{each}://' for each in schemes)}.")
    return value


def database() -> dict[str, Any] | None:
    value = url("DATABASE_URL", "postgres", "postgresql")
    return environ.Env.db_url_config(value) if value else None


def mail() -> dict[str, Any]:
    value = url("EMAIL_URL", "smtp", "smtp+tls", "smtp+ssl", "filemail", "consolemail")
    return dict(environ.Env.email_url_config(value or "consolemail://"))
