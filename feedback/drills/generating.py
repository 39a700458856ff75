"""Putting each confirmed error among right uses of the same form (Watanuki 5.2)."""

import random

from django.db import transaction

from feedback.classes.models import Assignment
from feedback.drills.material import Use, uses_in
from feedback.drills.models import Choice, Drill
from feedback.essays.models import Draft

_MOST_QUESTIONS = 10
_FEWEST_RIGHT, _MOST_RIGHT = 2, 3


def generate_drill(assignment: Assignment, rng: random.Random) -> Drill | None:
    """An unpublished drill on an assignment's errors, or None with too little material."""
    drafts = Draft.objects.filter(
        essay__assignment__classroom=assignment.classroom,
        essay__keep_out_of_drills=False,
        returned_at__isnull=False,
    )
    uses = [use for draft in drafts.prefetch_related("flags") for use in uses_in(draft)]
    rng.shuffle(uses)
    essay_ids = set(assignment.essays.values_list("pk", flat=True))
    wrong = [use for use in uses if use.error and use.essay_id in essay_ids]
    questions = _questions(wrong, [use for use in uses if not use.error])
    if not questions:
        return None
    with transaction.atomic():
        drill = Drill.objects.create(classroom=assignment.classroom, title=assignment.title)
        for position, sentences in enumerate(questions):
            _store(drill, position, sentences, rng)
    return drill


def _questions(wrong: list[Use], right: list[Use]) -> list[list[Use]]:
    """Each is a wrong use followed by right ones. No sentence is used twice."""
    spent = {use.correction for use in wrong}
    questions: list[list[Use]] = []
    for error in wrong:
        fresh = {u.sentence: u for u in right if u.form == error.form and u.sentence not in spent}
        fresh.pop(error.sentence, None)
        if error.sentence not in spent and len(fresh) >= _FEWEST_RIGHT:
            questions.append([error, *list(fresh.values())[:_MOST_RIGHT]])
            spent.update(use.sentence for use in questions[-1])
        if len(questions) == _MOST_QUESTIONS:
            break
    return questions


def _store(drill: Drill, position: int, uses: list[Use], rng: random.Random) -> None:
    wrong = uses[0]
    question = drill.questions.create(
        position=position,
        form=wrong.form,
        correction=wrong.correction,
        reason=wrong.error.message if wrong.error and wrong.error.is_explained else "",
        reason_ja=wrong.error.message_ja if wrong.error and wrong.error.is_explained else "",
    )
    Choice.objects.bulk_create(
        Choice(
            question=question,
            position=place,
            before=use.before,
            after=use.after,
            is_answer=use is wrong,
            essay_id=use.essay_id,
        )
        for place, use in enumerate(rng.sample(uses, len(uses)))
    )
