from collections.abc import Sequence

from django.db import transaction

from feedback.accounts.models import User
from feedback.drills.models import Attempt, Choice, Drill


@transaction.atomic
def record_attempt(drill: Drill, student: User, chosen: Sequence[Choice]) -> Attempt:
    """Score a student's answers. Only their first set counts."""
    score = sum(choice.is_answer for choice in chosen)
    attempt, created = drill.attempts.get_or_create(student=student, defaults={"score": score})
    if created:
        attempt.chosen.set(chosen)
    return attempt
