import random
import re

import pytest
from django.urls import reverse
from django.utils import timezone

from feedback.drills.asking import options_of
from feedback.drills.making.focus import Focus
from feedback.drills.making.generating import generate_drill
from feedback.essays.models import Verdict
from feedback.essays.submitting import save_draft

ERROR = re.compile(r"<([^<>/]*)/([^<>/]*)/([a-z-]+)>")


@pytest.fixture
def reviewed(assignment):
    """`reviewed(student, "ねこは<寝って/寝て/te-form>います。")` is a returned draft."""

    def reviewed(student, marked, assignment=assignment):
        essay, _ = assignment.essays.get_or_create(student=student)
        draft = save_draft(essay, ERROR.sub(r"\1", marked), "reviewed")
        for error in ERROR.finditer(marked):
            start = len(ERROR.sub(r"\1", marked[: error.start()]))
            draft.flags.create(
                start=start,
                end=start + len(error[1]),
                replacement=error[2],
                category=error[3],
                verdict=Verdict.ACCEPTED,
            )
        draft.checked_at = draft.returned_at = timezone.now()
        draft.save()
        return draft

    return reviewed


@pytest.fixture
def essays(reviewed, student, classmate):
    """Anna's, with errors, and Ben's, with right uses of って."""
    return (
        reviewed(
            student,
            "黒いねこはソファーで<寝って/寝て/te-form>います。"
            "つめたいジュースを<飲みて/飲んで/te-form>、休みました。"
            "きのうは駅まで<歩きて/歩いて/te-form>行きました。",
        ).essay,
        reviewed(
            classmate,
            "学校へ行って、漢字を勉強しました。友だちに会って、たくさん話しました。"
            "うちに帰って、テレビを見ました。",
        ).essay,
    )


@pytest.fixture
def make(classroom):
    def make(length=10, seed=0, **focus):
        return generate_drill(classroom, Focus(**focus), "て形", random.Random(seed), length)

    return make


@pytest.fixture
def drill(essays, make, tick_all):
    return tick_all(make())


@pytest.fixture
def published(drill):
    drill.published_at = timezone.now()
    drill.save()
    return drill


@pytest.fixture
def reply():
    """`reply(question, right)` is what a student would post."""

    def reply(question, right=True):
        if not (options := options_of(question)):
            return [question.lines[0].right if right else "ちがう"]
        values = [option.value for option in options if option.is_key == right]
        return values if right else values[:1]

    return reply


@pytest.fixture
def tick_all(client_of, teacher):
    """`tick_all(drill)` lets the class see every student's sentence that the drill offers."""

    def tick_all(drill):
        client = client_of(teacher)
        for question in drill.questions.exclude(error=None):
            url = reverse("drills:tick_question", args=[drill.pk, question.pk])
            client.post(url, {"own": "on"})
        return drill

    return tick_all
