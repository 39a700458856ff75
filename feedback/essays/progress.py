"""How far each essay has got, for lists."""

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from feedback.essays.models import Draft, Essay


def begun(essays: QuerySet[Essay]) -> QuerySet[Essay]:
    """Opening the editor makes an essay, which is not begun until it has some text."""
    return essays.filter(~Q(working_text="") | Exists(Draft.objects.filter(essay=OuterRef("pk"))))


def latest_drafts(essays: QuerySet[Essay]) -> QuerySet[Draft]:
    """The newest draft of each of these essays that has one."""
    newest = Draft.objects.filter(essay=OuterRef("essay")).order_by("-number").values("number")[:1]
    return Draft.objects.filter(essay__in=essays, number=Subquery(newest))
