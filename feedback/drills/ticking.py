"""A student's own sentence goes into a question only when the teacher ticks it."""

from feedback.drills import editing
from feedback.drills.making.generating import question_on
from feedback.drills.making.material import own_sentences
from feedback.drills.models import Drill, Question


def tick(drill: Drill, question: Question, *, is_wanted: bool) -> Question | None:
    """The question as it now is. None if the sentence is wanted, and cannot be used."""
    new: Question | None = question
    if question.error_id and is_wanted != question.is_from_an_essay:
        error = own_sentences(drill.classroom, [question.error_id]).get(question.error_id)
        beside = list(drill.questions.exclude(pk=question.pk))
        new = question_on(error, question, beside, own=is_wanted) if error else None
    if not new and is_wanted:
        return None
    # An unwanted sentence that cannot be taken out stays unticked, and so holds up publishing.
    new = new or question
    with editing.unpublished(drill):
        new.is_ticked = is_wanted
        if new is question:
            question.save(update_fields=["is_ticked"])
        else:
            editing.replace(question, new)
    return new
