"""A student's way through a drill."""

from django.db import transaction
from django.utils import timezone

from feedback.accounts.models import User
from feedback.drills.marking import is_right
from feedback.drills.models import Answer, Attempt, Drill, Question


def next_question(drill: Drill, attempt: Attempt | None) -> Question | None:
    answered = attempt.answers.values_list("question", flat=True) if attempt else []
    return drill.questions.exclude(pk__in=answered).first()


@transaction.atomic
def record_answer(drill: Drill, student: User, question: Question, given: list[str]) -> Answer:
    """Only the first answer to a question counts."""
    attempt, _created = Attempt.objects.select_for_update().get_or_create(
        drill=drill, student=student
    )
    answer, _created = attempt.answers.get_or_create(
        question=question, defaults={"given": given, "is_right": is_right(question, given)}
    )
    finish_if_complete(attempt)
    return answer


def finish_if_complete(attempt: Attempt) -> None:
    if not attempt.finished_at and not next_question(attempt.drill, attempt):
        marks = list(attempt.answers.values_list("is_right", flat=True))
        attempt.score, attempt.out_of, attempt.finished_at = sum(marks), len(marks), timezone.now()
        attempt.save()
