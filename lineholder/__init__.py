"""Settings, routes and the ways to start the portal."""

from lineholder.celery import app as celery_app

__all__ = ["celery_app"]
