import csv
import io

import pytest
from django.urls import reverse
from django.utils import timezone

from feedback.drills.attempts import record_answer
from feedback.drills.models import Kind
from feedback.drills.results import Results


def test_results_count_who_chose_what(published, student, classmate, enrol, reply):
    enrol("Chloé")
    for question in published.questions.all():
        record_answer(published, student, question, reply(question))
        record_answer(published, classmate, question, reply(question, False))
    results = Results(published)
    assert [row.attempt and row.attempt.score for row in results.by_student] == [10, 0, None]
    assert results.average == 50
    by_kind = {row.question.kind: row for row in results.by_question}
    gap = by_kind[Kind.GAP]
    assert gap.drawn == {reply(gap.question)[0]: 1, reply(gap.question, False)[0]: 1}
    assert by_kind[Kind.REPAIR].mistyped == [("ちがう", 1)]


def test_the_csv_opens_in_excel_and_runs_no_formula(published, student, client_of, teacher):
    question = published.questions.filter(kind=Kind.REPAIR).first()
    record_answer(published, student, question, ['=1+1,"ねこ"'])
    content = client_of(teacher).get(reverse("drills:results_csv", args=[published.pk])).content
    assert content.startswith(b"\xef\xbb\xbf")
    anna, ben = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    number = question.position + 1
    assert (anna[f"Question {number}"], anna[f"Answer {number}"]) == ("0", '\'=1+1,"ねこ"')
    assert (ben["Student"], ben["Score"], ben[f"Question {number}"]) == ("Ben", "", "")


@pytest.mark.parametrize(("errors", "direction"), [(0, "rarer"), (8, "same"), (20, "commoner")])
def test_later_essays_are_compared(make, reviewed, student, classmate, errors, direction):
    def essay(errors):
        return "ねこは<寝って/寝て/te-form>います。" * errors + "ねこは寝ていました。" * (
            40 - errors
        )

    drill = make(category="te-form")
    reviewed(student, essay(8))
    drill.published_at = timezone.now()
    assert Results(drill).trends()[0].direction == "unknown"
    reviewed(classmate, essay(errors))
    reviewed(student, essay(40))  # a revision, which does not count
    (trend,) = Results(drill).trends()
    assert (trend.before.errors, trend.after.errors, trend.direction) == (8, errors, direction)


def test_accepting_another_answer_marks_everyone_again(
    published, student, classmate, reply, client_of, teacher
):
    typed = published.questions.filter(kind="repair").first()
    for taker, answer in ((student, "べつの答え"), (classmate, "べつの答え。")):
        for question in published.questions.all():
            given = [answer] if question == typed else reply(question)
            record_answer(published, taker, question, given)
    url = reverse("drills:accept_answer", args=[published.pk, typed.pk])
    for data, score in (
        ({"answer": typed.lines[0].marked}, 9),
        ({"answer": "べつの答え"}, 10),
        ({"answer": "べつの答え"}, 10),
        ({"withdraw": typed.lines[0].right}, 10),
        ({"withdraw": "べつの答え"}, 9),
    ):
        client_of(teacher).post(url, data)
        assert [attempt.score for attempt in published.attempts.all()] == [score] * 2
