"""An import before it runs: a proposal for each entry, then the teacher's own choices."""

from collections import Counter
from collections.abc import Iterator, Mapping

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from feedback.accounts.models import User, look_of
from feedback.classes.access import classrooms_of
from feedback.classes.models import Assignment, Classroom, Membership
from feedback.essays.models import Draft
from feedback.exchange.imports.matching import Directory
from feedback.exchange.imports.writers import in_order_of_drafts, writer_of
from feedback.exchange.models import Import, ImportRow, Outcome
from feedback.exchange.readers.entries import Entry
from feedback.exchange.readers.rosters import Roster

NEW_ACCOUNT = "new"


def students_on_offer(batch: Import, teacher: User) -> QuerySet[User]:
    """Essays go to the class. A roster may also draw on the teacher's own other classes."""
    classes = Q(classroom=batch.classroom)
    if not batch.assignment_id:
        classes |= Q(classroom__in=classrooms_of(teacher, "teacher").filter(is_sample=False))
    members = Membership.objects.filter(classes).values("student")
    students = User.objects.filter(pk__in=members).exclude(classes_taught=batch.classroom)
    return students.order_by("display_name", "pk")


def directory_of(classroom: Classroom) -> Directory:
    return Directory(classroom.students.all(), classroom.memberships.all())


@transaction.atomic
def preview_essays(assignment: Assignment, source: str, entries: list[Entry]) -> Import:
    batch = assignment.imports.create(classroom=assignment.classroom, source=source[:200])
    directory = directory_of(assignment.classroom)
    rows = [
        _row(batch, entry, student)
        for entry, student in in_order_of_drafts([writer_of(one, directory) for one in entries])
    ]
    _note_other_drafts(assignment, rows)
    ImportRow.objects.bulk_create(rows)
    return batch


@transaction.atomic
def preview_roster(classroom: Classroom, teacher: User, source: str, roster: Roster) -> Import:
    batch = classroom.imports.create(source=source[:200])
    use_roster(batch, teacher, roster)
    return batch


@transaction.atomic
def use_roster(batch: Import, teacher: User, roster: Roster) -> None:
    """Make the preview's rows afresh."""
    entries = roster.entries()
    if Import.objects.filter(pk=batch.pk, confirmed_at=None).update(sheet=roster.as_json()):
        members = Directory(batch.classroom.students.order_by("pk"))
        known = Directory(students_on_offer(batch, teacher))
        batch.rows.all().delete()
        ImportRow.objects.bulk_create(_roster_rows(batch, entries, members, known))


@transaction.atomic
def confirm(batch: Import, teacher: User, choices: Mapping[int, str]) -> None:
    """`choices` gives a row's id a student's id, `NEW_ACCOUNT`, or "" to leave it out."""
    unconfirmed = Import.objects.filter(pk=batch.pk, confirmed_at=None)
    if not unconfirmed.update(confirmed_at=timezone.now(), sheet=None):
        return
    offered = {str(pk): pk for pk in students_on_offer(batch, teacher).values_list("pk", flat=True)}
    rows = list(batch.rows.all())
    for row in rows:
        if row.pk in choices and not row.problem:
            row.student_id = offered.get(choices[row.pk])
            row.new_account = choices[row.pk] == NEW_ACCOUNT and bool(row.name)
        if not row.student_id and not row.new_account:
            row.outcome = Outcome.LEFT_OUT
    ImportRow.objects.bulk_update(rows, ["student", "new_account", "outcome"])
    batch.rows.filter(outcome=Outcome.LEFT_OUT).update(text="")


def _row(batch: Import, entry: Entry, student: User | None = None) -> ImportRow:
    return ImportRow(
        batch=batch,
        place=entry.place[:300],
        name=entry.name[:100],
        username=entry.username[:100],
        email=entry.email,
        lms_id=entry.lms_id,
        text="" if entry.problem else entry.text,
        problem=entry.problem,
        note=entry.note,
        is_set_aside=entry.is_set_aside,
        student=student,
    )


def _note_other_drafts(assignment: Assignment, rows: list[ImportRow]) -> None:
    matched = {row.student_id for row in rows if row.student_id}
    drafts = Draft.objects.filter(essay__assignment=assignment, essay__student__in=matched)
    stored = set(drafts.values_list("essay__student", "text"))
    writers = {student for student, _text in stored}
    for row in rows:
        if not row.student_id:
            continue
        if (row.student_id, row.text) in stored:
            row.note = f"{row.note} {_('Already there. It will not be added twice.')}".strip()
        elif row.student_id in writers:
            row.note = f"{row.note} {_('It will be a further draft by this student.')}".strip()
        stored.add((row.student_id, row.text))
        writers.add(row.student_id)


def _roster_rows(
    batch: Import, entries: list[Entry], members: Directory, known: Directory
) -> Iterator[ImportRow]:
    # A username settles it, so namesakes further up must not take these accounts.
    claimed = {members.with_username(entry.username) for entry in entries}
    seen: Counter[tuple[str, str]] = Counter()
    for entry in entries:
        row = _row(batch, entry)
        person = (look_of(entry.name), look_of(entry.username))
        seen[person] += not (entry.problem or entry.is_set_aside)
        if entry.problem or entry.is_set_aside:
            pass
        elif seen[person] > 1:
            row.note = _("Listed twice. If this is another person, choose a new account.")
        elif student := members.with_username(entry.username) or _namesake(entry, members, claimed):
            row.student = student
            row.note = _("Already in this class.")
        elif len(known.called(entry.name)) == 1 and (student := _namesake(entry, known, claimed)):
            row.student = student
            row.note = _("In another of your classes. Check that it is the same person.")
        else:
            row.new_account = True
        claimed.add(row.student)
        yield row


def _namesake(entry: Entry, directory: Directory, claimed: set[User | None]) -> User | None:
    return next((user for user in directory.called(entry.name) if user not in claimed), None)
