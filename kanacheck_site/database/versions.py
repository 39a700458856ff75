"""Which release a database is from, going by its migrations."""

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model


def is_a_site(database: BaseDatabaseWrapper) -> bool:
    return any(app == "accounts" for app, _name in MigrationRecorder(database).applied_migrations())


def is_newer(database: BaseDatabaseWrapper) -> bool:
    loader = MigrationLoader(database)
    known = loader.disk_migrations
    squashed = {key for migration in known.values() for key in migration.replaces}
    return bool(set(loader.applied_migrations) - set(known) - squashed)


def is_behind(database: BaseDatabaseWrapper) -> bool:
    executor = MigrationExecutor(database)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def stored_models(database: BaseDatabaseWrapper) -> list[type[Model]]:
    """A model for each table as it is now, which before an upgrade is not as the code has it."""
    loader = MigrationLoader(database)
    applied = [key for key in loader.applied_migrations if key in loader.graph.nodes]
    apps = loader.graph.make_state(applied, real_apps=loader.unmigrated_apps).apps
    return apps.get_models(include_auto_created=True)
