"""A drill that is long enough asks about every error that it fairly can."""

import random

from feedback.drills.making.focus import Focus
from feedback.drills.making.generating import new_questions
from tests.drills.test_word_errors_in_browser import FAIR, corrected


def test_a_like_sentence_from_the_bank_does_not_crowd_out_an_error(
    returned_draft, student, classroom
):
    errors = [
        (sentence[:-1], corrected(sentence, *rest)[:-1], rest[-1]) for sentence, *rest in FAIR
    ]
    draft = returned_draft(student, "".join(sentence for sentence, *_ in FAIR), *errors)
    expected = {flag.pk for flag in draft.flags.all()}
    for seed in range(160, 175):
        questions = new_questions(classroom, Focus(), random.Random(seed), 15)
        assert {question.error_id for question in questions} - {None} == expected, seed
