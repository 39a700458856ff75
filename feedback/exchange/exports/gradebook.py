"""A class's marks, students by assignments and drills, and as Moodle and Canvas import them."""

import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Count
from django.urls import reverse

from feedback.classes.models import Classroom, Marking, Membership
from feedback.classes.points import show_points
from feedback.drills.models import Attempt
from feedback.essays.models import Draft


class Cell(NamedTuple):
    text: str
    points: Decimal | None = None
    """None for a mark that is no number, or that the student has not been given yet."""
    draft: int | None = None
    is_given: bool = True


class Column(NamedTuple):
    title: str
    url: str
    full_marks: int | None
    """None where marks are text."""
    is_drill: bool
    cells: dict[int, Cell]
    """By student."""


class Gradebook:
    def __init__(self, classroom: Classroom) -> None:
        members = classroom.memberships.select_related("student")
        self.members = list(members.order_by("student__display_name", "pk"))
        self.columns = [*_essay_columns(classroom), *_drill_columns(classroom)]
        self._numeric = [column for column in self.columns if column.full_marks]

    def rows(self) -> Iterator[tuple[Membership, list[Cell | None]]]:
        for member in self.members:
            yield member, [column.cells.get(member.student_id) for column in self.columns]

    def for_spreadsheets(self, header: list[str]) -> Iterator[list[object]]:
        titles = (f"{c.title} / {c.full_marks}" if c.full_marks else c.title for c in self.columns)
        yield [*header, *titles]
        for member, cells in self.rows():
            marks = (cell.text if cell and cell.is_given else None for cell in cells)
            student = member.student
            yield [student.display_name, student.username, member.email, member.lms_id, *marks]

    def for_moodle(self, key: str) -> Iterator[list[object]]:
        """Moodle refuses a whole file for one row that it cannot match, so those are left out."""
        yield ["Name", "Email address", "ID number", *self._titles()]
        for member in self.members:
            if getattr(member, key):
                yield [
                    member.student.display_name,
                    member.email,
                    member.lms_id,
                    *self._points(member),
                ]

    def for_canvas(self, has_canvas_ids: bool) -> Iterator[list[object]]:
        """Any other number in its ID column could be taken for another student's."""
        yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *self._titles()]
        yield ["Points Possible", "", "", "", "", *(column.full_marks for column in self._numeric)]
        for member in self.members:
            ids = (
                (member.lms_id, "", member.email)
                if has_canvas_ids
                else ("", member.lms_id, member.email or member.lms_id)
            )
            if any(ids):
                yield [member.student.display_name, *ids, "", *self._points(member)]

    def _titles(self) -> Iterator[str]:
        """All different, and none ending in (12), which Canvas takes for one of its own numbers."""
        taken: Counter[str] = Counter()
        for column in self._numeric:
            title = stem = re.sub(r"\((\d+)\)$", r"\1", " ".join(column.title.split()))
            while taken[title]:
                taken[stem] += 1
                title = f"{stem} {taken[stem]}"
            taken[title] = 1
            yield title

    def _points(self, member: Membership) -> Iterator[str | None]:
        for column in self._numeric:
            cell = column.cells.get(member.student_id)
            yield show_points(cell.points) if cell and cell.points is not None else None


def _essay_columns(classroom: Classroom) -> list[Column]:
    """The mark of the last returned draft that has one. A revision in review does not wipe it."""
    assignments = {
        a.pk: a for a in classroom.assignments.exclude(marking=Marking.NONE).order_by("pk")
    }
    cells: dict[int, dict[int, Cell]] = {pk: {} for pk in assignments}
    drafts = Draft.objects.filter(essay__assignment__in=list(assignments)).exclude(mark="")
    fields = ("pk", "essay__assignment", "essay__student", "mark", "returned_at")
    for pk, assignment, student, mark, returned_at in drafts.order_by("number").values_list(
        *fields
    ):
        if returned_at:
            cells[assignment][student] = Cell(mark, assignments[assignment].points_of(mark), pk)
        else:
            cells[assignment].setdefault(student, Cell(mark, draft=pk, is_given=False))
    return [
        Column(
            a.title,
            reverse("review:queue", args=[pk]),
            a.full_marks if a.has_points else None,
            False,
            cells[pk],
        )
        for pk, a in assignments.items()
    ]


def _drill_columns(classroom: Classroom) -> list[Column]:
    drills = classroom.drills.exclude(published_at=None).annotate(length=Count("questions"))
    full_marks = {drill: drill.length + drill.withdrawn_count for drill in drills.order_by("pk")}
    cells: dict[int, dict[int, Cell]] = {drill.pk: {} for drill in full_marks}
    totals = {drill.pk: total for drill, total in full_marks.items()}
    finished = Attempt.objects.filter(drill__in=list(cells), out_of__gt=0).exclude(finished_at=None)
    for drill, student, score, out_of in finished.values_list(
        "drill", "student", "score", "out_of"
    ):
        # Those who finished after a question was withdrawn had fewer to answer.
        points = round(Decimal(score * totals[drill]) / out_of, 2)
        cells[drill][student] = Cell(show_points(points), points)
    return [
        Column(drill.title, drill.get_absolute_url(), total, True, cells[drill.pk])
        for drill, total in full_marks.items()
        if total
    ]
