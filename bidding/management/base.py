from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor

from bidding.services.errors import RefusedError
from optimizer import InputError


class PortalCommand(BaseCommand):
    """A command on the portal's database. Whatever is the user's to put right is reported without a traceback."""

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except (InputError, RefusedError) as error:
            raise CommandError(str(error)) from None
        except Error as error:
            raise CommandError(f"The database cannot be used: {str(error).strip()}") from None

    def migrate(self) -> None:
        try:
            executor = MigrationExecutor(connection)
        except OSError as error:
            raise CommandError(f"The data folder {error.filename} cannot be used: {error.strerror}.") from None
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0)
