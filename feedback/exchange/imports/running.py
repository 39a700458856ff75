"""Carrying out confirmed imports.

Each row is stored and marked done in one transaction. So any number of requests and workers may
carry on the same import, and a server that is killed loses and repeats nothing.
"""

import logging
import time

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from feedback.accounts.models import NAME_LENGTH, User
from feedback.classes.models import Assignment, Classroom
from feedback.classes.names import distinct_name, names_in
from feedback.essays.models import Essay
from feedback.essays.submitting import save_draft
from feedback.exchange.imports.login_slips import first_password
from feedback.exchange.models import IMPORT_LIFETIME, Import, ImportRow, Outcome

logger = logging.getLogger(__name__)

STEP_SECONDS = 1.0


def carry_on_imports(seconds: float = STEP_SECONDS) -> bool:
    """For a background worker: work for about `seconds`, and say whether to call again at once.

    It also deletes expired imports. Call it outside a transaction.
    """
    if (expired := Import.objects.exclude(pk__in=current_imports().values("pk"))).exists():
        expired.delete()
    deadline = time.monotonic() + seconds
    for batch in Import.objects.filter(finished_at=None).exclude(confirmed_at=None).order_by("pk"):
        try:
            if not advance(batch, deadline - time.monotonic()):
                return True
        except Exception:
            # It must not hold up the others.
            logger.exception("Import %s stopped", batch.pk)
    return False


def current_imports() -> QuerySet[Import]:
    """Those that have not expired. One that is under way never does."""
    under_way = Q(confirmed_at__isnull=False, finished_at=None)
    return Import.objects.filter(under_way | Q(created_at__gt=timezone.now() - IMPORT_LIFETIME))


def advance(batch: Import, seconds: float = STEP_SECONDS) -> bool:
    """Do at least one row of a confirmed import, and say whether it is finished."""
    deadline = time.monotonic() + seconds
    pending = batch.rows.filter(outcome=Outcome.PENDING)
    while row := pending.first():
        _do_row(batch, row)
        if time.monotonic() >= deadline and pending.exists():
            return False
    Import.objects.filter(pk=batch.pk, finished_at=None).update(finished_at=timezone.now())
    return True


def _do_row(batch: Import, row: ImportRow) -> None:
    # Hashing is slow by design, so it is done before any lock is taken.
    password_hash = make_password(first_password(batch, row)) if row.new_account else ""
    with transaction.atomic():
        # Two imports into one class take turns, or each might make the same account.
        classroom = Classroom.objects.select_for_update(no_key=True).get(pk=batch.classroom_id)
        if not batch.rows.filter(pk=row.pk, outcome=Outcome.PENDING).exists():
            return
        if row.new_account:
            row.student = _made_meanwhile(batch, row) or _make_account(row, password_hash)
        assert row.student
        is_new = (row.new_account or not batch.assignment) and _enrol(classroom, row.student)
        if batch.assignment:
            is_new = _store_essay(batch.assignment, row.student, row.text)
        else:
            _keep_identity(classroom, row)
        row.outcome = Outcome.ADDED if is_new else Outcome.ALREADY_THERE
        row.text = ""
        row.save()


def _made_meanwhile(batch: Import, row: ImportRow) -> User | None:
    """The account, if the same file was uploaded twice, or an earlier essay has the same name."""
    made = ImportRow.objects.filter(
        batch__classroom=batch.classroom_id,
        name=row.name,
        username=row.username,
        student__created_at__gte=batch.created_at,
    ).exclude(password_digest="")
    if not batch.assignment_id:
        # In one roster, two rows that both ask for an account are two people.
        made = made.exclude(student__import_rows__batch=batch)
    earlier = made.select_related("student").first()
    return earlier.student if earlier else None


def _make_account(row: ImportRow, password_hash: str) -> User:
    student = User.objects.create_named((row.username or row.name)[:NAME_LENGTH])
    student.display_name, student.password = row.name[:NAME_LENGTH], password_hash
    student.save()
    row.password_digest = student.get_session_auth_hash()
    return student


def _enrol(classroom: Classroom, student: User) -> bool:
    if classroom.students.filter(pk=student.pk).exists():
        return False
    if not student.is_teacher:
        student.display_name = distinct_name(student.display_name, names_in([classroom]))
        student.save(update_fields=["display_name"])
    classroom.students.add(student)
    return True


def _keep_identity(classroom: Classroom, row: ImportRow) -> None:
    """A class list that is imported again brings these up to date, and blanks none."""
    given = {name: value for name in ("email", "lms_id") if (value := getattr(row, name))}
    if given:
        classroom.memberships.filter(student=row.student).update(**given)


def _store_essay(assignment: Assignment, student: User, text: str) -> bool:
    essays = Essay.objects.select_for_update()
    essay, _created = essays.get_or_create(assignment=assignment, student=student)
    if essay.drafts.filter(text=text).exists():
        return False
    unsubmitted = essay.working_text and not essay.drafts.filter(text=essay.working_text).exists()
    save_draft(essay, text, "import", is_imported=True)
    if unsubmitted:
        # The student is in the middle of writing, and the teacher's file must not undo that.
        essay.save(update_fields=["working_text", "revision"])
    return True
