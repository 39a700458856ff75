"""Making a database fit this release. Call these while holding the maintenance lock."""

import os
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import connection

from kanacheck_site.data_folder import store_secret_key
from kanacheck_site.database.backups import back_up
from kanacheck_site.database.versions import is_a_site, is_behind, is_newer
from kanacheck_site.errors import SiteError
from kanacheck_site.models import SecretKey


def refuse_newer_data() -> None:
    if is_newer(connection):
        raise SiteError(
            "This site's data is from a newer release of kanacheck, so nothing was changed. "
            "Install that release, or restore an older backup into an empty folder or database."
        )


def upgrade() -> Path | None:
    """Migrate, and return the backup that was made first, if there was anything to back up."""
    refuse_newer_data()
    if not is_behind(connection):
        return None
    backup = back_up(label="before-upgrade") if is_a_site(connection) else None
    call_command("migrate", interactive=False, verbosity=0)
    return backup


def share_secret_key() -> None:
    """The first server's key becomes the site's. Settings cannot read it: they come first."""
    if os.environ.get("KANACHECK_SECRET_KEY"):
        return
    shared, _created = SecretKey.objects.get_or_create(defaults={"value": settings.SECRET_KEY})
    if shared.value != settings.SECRET_KEY:
        settings.SECRET_KEY = shared.value
        store_secret_key(settings.DATA_DIR, shared.value)
