"""An assignment's marks and errors, as rows for a spreadsheet."""

from collections import defaultdict
from collections.abc import Iterator

from django.db.models import Count, Prefetch, Q
from django.utils.translation import gettext as _

from feedback.accounts.models import User
from feedback.classes.models import Assignment
from feedback.essays.models import Draft, Flag, Source, Verdict
from feedback.exchange.exports.sentences import flagged_sentences
from feedback.ui.templatetags.ui import category_name


def mark_rows(assignment: Assignment) -> Iterator[list[object]]:
    """A row for each student, including those who wrote nothing and writers who have left."""
    yield [
        *(_("Name"), _("Username"), _("Status"), _("Drafts"), _("First submitted"), _("Late")),
        *(_("Characters"), _("Reviewed draft"), _("Errors"), _("Mark"), _("Comment")),
    ]
    drafts: dict[int, list[Draft]] = defaultdict(list)
    remark = Q(flags__source=Source.TEACHER, flags__category="other", flags__teacher_fix=None)
    accepted = Count("flags", filter=Q(flags__verdict=Verdict.ACCEPTED)) - Count(
        "flags", filter=remark
    )
    written = Draft.objects.filter(essay__assignment=assignment).select_related("essay")
    for draft in written.annotate(errors=accepted).order_by("number"):
        drafts[draft.essay.student_id].append(draft)
    members = Q(pk__in=assignment.classroom.memberships.values("student"))
    writers = Q(pk__in=written.values("essay__student"))
    for student in User.objects.filter(members | writers).order_by("username"):
        yield [student.display_name, student.username, *_work(assignment, drafts[student.pk])]


def _work(assignment: Assignment, drafts: list[Draft]) -> list[object]:
    if not drafts:
        return [_("Not submitted"), 0, *[None] * 7]
    first, last = drafts[0], drafts[-1]
    is_late = assignment.due_at and first.submitted_at > assignment.due_at
    # A revision that is still waiting does not wipe out the mark of the draft before it.
    reviewed = next((d for d in reversed(drafts) if d.returned_at or d.mark or d.comment), None)
    return [
        _("Returned") if last.returned_at else _("Submitted"),
        len(drafts),
        first.submitted_at.astimezone(assignment.classroom.zone).strftime("%Y-%m-%d %H:%M"),
        _("Yes") if is_late else None,
        len("".join(last.text.split())),
        *(getattr(reviewed, name, None) for name in ("number", "errors", "mark", "comment")),
    ]


def error_rows(assignment: Assignment) -> Iterator[list[object]]:
    """A row for each flag that has not been rejected, in every draft."""
    yield [
        *(_("Name"), _("Username"), _("Draft"), _("Kind of error"), _("Written"), _("Correction")),
        *(_("Sentence"), _("Verdict"), _("Found by"), _("Rule"), _("Comment")),
    ]
    finders: dict[str, str] = {
        Source.CHECKER: _("Checker"),
        Source.READER: _("Second reader"),
        Source.TEACHER: _("Teacher"),
    }
    standing = Prefetch("flags", Flag.objects.exclude(verdict=Verdict.REJECTED))
    drafts = Draft.objects.filter(essay__assignment=assignment).select_related("essay__student")
    for draft in drafts.prefetch_related(standing).order_by("essay__student__username", "number"):
        student = draft.essay.student
        for sentence in flagged_sentences(draft.text, draft.flags.all()):
            for flag in (flag for flag in sentence.flags if not flag.is_remark):
                yield [
                    *(student.display_name, student.username, draft.number),
                    category_name(flag.category),
                    flag.written,
                    _("(delete)") if flag.fix == "" else flag.fix,
                    sentence.text,
                    flag.get_verdict_display(),
                    finders[flag.source],
                    flag.rule,
                    flag.comment,
                ]
