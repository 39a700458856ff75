"""Taking sentences out of drills when their essay is deleted or kept out."""

from typing import Any

from django.db import transaction
from django.db.models import F
from django.db.models.signals import post_save, pre_delete
from django.dispatch import receiver

from feedback.accounts.models import User
from feedback.drills.asking import options_of
from feedback.drills.attempts import finish_if_complete
from feedback.drills.models import Attempt, Drill, Kind, Question
from feedback.essays.models import Essay

SHORTEST_LIST = 3


def forget_sentences_of(user: User) -> None:
    """Deleting the account does this too."""
    forget_essays(set(user.essays.values_list("pk", flat=True)))


@receiver(pre_delete, sender=Essay)
def _forget_deleted(instance: Essay, **_signal: Any) -> None:
    forget_essays({instance.pk})


@receiver(post_save, sender=Essay)
def _forget_kept_out(instance: Essay, **_signal: Any) -> None:
    if instance.keep_out_of_drills:
        forget_essays({instance.pk})


def forget_essays(essays: set[int]) -> None:
    holding = Question.objects.filter(essays__in=essays).values_list("pk", flat=True)
    if not (pks := set(holding)):
        return
    with transaction.atomic():
        for question in Question.objects.filter(pk__in=pks).select_for_update():
            if _stands_without(question, essays):
                question.set_lines([line for line in question.lines if line.essay not in essays])
                question.save()
                question.essays.remove(*essays)
            else:
                _withdraw(question)


def _stands_without(question: Question, essays: set[int]) -> bool:
    """A list can lose sentences that are not its answers."""
    # In editing, a teacher may have moved a sentence to another line.
    if question.is_edited or not question.is_list:
        return False
    options = options_of(question)
    kept = [option for option in options if option.line and option.line.essay not in essays]
    keys = sum(option.is_key for option in kept)
    has_enough = len(kept) >= SHORTEST_LIST + (question.kind == Kind.ALL_WRONG)
    return has_enough and keys == sum(option.is_key for option in options) and keys < len(kept)


def _withdraw(question: Question) -> None:
    question.delete()
    if question.drill_id:
        Drill.objects.filter(pk=question.drill_id).update(withdrawn_count=F("withdrawn_count") + 1)
        for attempt in Attempt.objects.filter(drill=question.drill_id, finished_at=None):
            if attempt.answers.exists():
                finish_if_complete(attempt)
            else:
                attempt.delete()
