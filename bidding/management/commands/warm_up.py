from typing import Any

from django.core.management.base import BaseCommand

import optimizer


class Command(BaseCommand):
    help = "Compile and cache the search kernels, so that no award or preview has to wait for that."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        optimizer.warm_up()
        self.stdout.write("The search kernels are ready.")
