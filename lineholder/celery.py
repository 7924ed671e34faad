import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lineholder.settings")


def make_app() -> Celery:
    app = Celery("lineholder", include=["bidding.tasks"], set_as_current=False)
    app.config_from_object("django.conf:settings", namespace="CELERY")
    return app


app = make_app()
app.set_default()
