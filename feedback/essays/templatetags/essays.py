from django import template

from feedback.accounts.models import User
from feedback.essays.changes import Changes, changes_in
from feedback.essays.models import Draft

register = template.Library()


@register.simple_tag(takes_context=True)
def changes_seen_in(context: template.Context, draft: Draft) -> Changes | None:
    """A page about a draft is open only to its writer and their teachers."""
    reader = context.get("user")
    for_teacher = isinstance(reader, User) and reader.pk != draft.essay.student_id
    return changes_in(draft, for_teacher=for_teacher)
