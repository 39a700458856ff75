"""How far each essay, and the work of a class, has got."""

from django.db.models import Count, Exists, F, Min, OuterRef, Q, QuerySet, Subquery

from feedback.accounts.models import User
from feedback.classes.access import Role
from feedback.classes.models import Assignment
from feedback.essays.access import essays_of
from feedback.essays.models import Draft, Essay


def begun(essays: QuerySet[Essay]) -> QuerySet[Essay]:
    """Opening the editor makes an essay, which is not begun until it has some text."""
    return essays.filter(~Q(working_text="") | Exists(Draft.objects.filter(essay=OuterRef("pk"))))


def latest_drafts(essays: QuerySet[Essay]) -> QuerySet[Draft]:
    """The newest draft of each of these essays that has one."""
    newest = Draft.objects.filter(essay=OuterRef("essay")).order_by("-number").values("number")[:1]
    return Draft.objects.filter(essay__in=essays, number=Subquery(newest))


def current_drafts(user: User, role: Role) -> QuerySet[Draft]:
    """The newest draft of each essay whose writer is still in the class."""
    essays = essays_of(user, role).filter(assignment__classroom__students=F("student"))
    return latest_drafts(essays)


def assignments_to_review(teacher: User) -> QuerySet[Assignment]:
    """Assignments with essays `waiting`, the longest wait first."""
    drafts = current_drafts(teacher, "teacher").filter(returned_at=None)
    return (
        Assignment.objects.filter(classroom__archived=False, essays__drafts__in=drafts)
        .annotate(waiting=Count("essays__drafts"), since=Min("essays__drafts__submitted_at"))
        .select_related("classroom")
        .order_by("since")
    )
