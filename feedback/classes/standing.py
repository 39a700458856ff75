"""Where the work of a class stands."""

from django.db.models import F, QuerySet

from feedback.accounts.models import User
from feedback.classes.access import Role
from feedback.essays.access import essays_of
from feedback.essays.models import Draft
from feedback.essays.progress import latest_drafts


def current_drafts(user: User, role: Role) -> QuerySet[Draft]:
    """The newest draft of each essay whose writer is still in the class."""
    essays = essays_of(user, role).filter(assignment__classroom__students=F("student"))
    return latest_drafts(essays)
