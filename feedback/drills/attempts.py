"""A student's way through a drill."""

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from feedback.accounts.models import User
from feedback.classes.models import marks_changed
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
        marks_changed.send(Attempt, drill=attempt.drill_id)


@transaction.atomic
def set_fixes(question: Question, add: str = "", remove: str = "") -> int:
    """Change what a typed question accepts, and mark it again. Returns how many marks changed."""
    # An answer that is being recorded holds this lock too.
    Drill.objects.select_for_update().get(questions=question)
    question.refresh_from_db(fields=["sentences"])
    (line,) = question.lines
    others = [fix for fix in (*line.fixes[1:], add) if fix and fix != remove]
    line.fixes = list(dict.fromkeys([line.right, *others]))
    question.set_lines([line])
    question.save(update_fields=["sentences"])
    changed = [a for a in question.answers.all() if a.is_right != is_right(question, a.given)]
    for answer in changed:
        Answer.objects.filter(pk=answer.pk).update(is_right=not answer.is_right)
        # By one, since a finished score may count questions that have been withdrawn since.
        finished = Attempt.objects.filter(answers=answer, finished_at__isnull=False)
        finished.update(score=F("score") + (-1 if answer.is_right else 1))
    marks_changed.send(Attempt, drill=question.drill_id)
    return len(changed)
