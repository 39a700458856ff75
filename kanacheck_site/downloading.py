"""The administrator's download of a backup."""

import logging
import sqlite3
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.contrib import messages
from django.db import Error, OperationalError
from django.http import StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.events import record
from feedback.accounts.http import Request
from feedback.accounts.models import Action, User
from feedback.school import disk
from feedback.school.access import require_administrator
from kanacheck_site.database.backups import back_up

logger = logging.getLogger(__name__)


@require_POST
def download_backup(request: Request) -> HttpResponseBase:
    require_administrator(request.user)
    try:
        # The system's temporary folder may be on another disk.
        place = None if disk.room().is_low else settings.DATA_DIR
        folder = TemporaryDirectory(prefix=".downloading-", dir=place)
        path = back_up(Path(folder.name))
    except (OSError, Error, sqlite3.Error):
        messages.error(request, _("The backup could not be made. Is the disk full?"))
        return redirect("school:teachers")
    try:
        record(Action.BACKUP, request.user, also_tell=User.objects.filter(is_teacher=True))
    except OperationalError:
        # A full disk is when a backup is needed most.
        logger.warning("The administrator downloaded a backup, which could not be recorded")
    headers = {
        "Content-Disposition": content_disposition_header(True, path.name),
        "Content-Length": path.stat().st_size,
    }
    return StreamingHttpResponse(_pieces(path, folder), "application/vnd.sqlite3", headers=headers)


def _pieces(path: Path, folder: "TemporaryDirectory[str]") -> Iterator[bytes]:
    with folder, path.open("rb") as file:
        yield from iter(lambda: file.read(2**16), b"")
