"""Praise, questions, and returning an essay without its answers."""

import io
import json

import docx
import pytest
from django.urls import reverse

from feedback.drills.making.material import usable_drafts
from feedback.essays.changes import changes_in
from feedback.essays.models import Draft, Essay
from feedback.essays.submitting import submit
from feedback.insights.counting import count
from tests.exchange.saving import unzipped

TEXT = "きのうは海がきれいでした。赤いくるまに乗りました。"
ANSWER, NOTE = "じてんしゃ", "ペダルのある乗り物"


@pytest.fixture
def draft(flagged, student):
    return flagged(student, TEXT)


def remark(words, kind, comment=""):
    start = TEXT.index(words)
    after = {"verdict": "accepted", "fix": None, "category": kind, "comment": comment}
    return {"key": f"remark-{start}-{start + len(words)}", "before": None, "after": after}


def hand_back(post, draft, **options):
    draft.refresh_from_db()
    assert post("return", draft, json={"version": draft.version, **options}).status_code == 200
    draft.refresh_from_db()


def test_praise_and_questions_reach_the_writer_and_count_nowhere(
    send, own, post, draft, client_of, student, teacher, assignment
):
    send(
        draft,
        remark("海がきれいでした", "praise", "いい文です"),
        remark("赤いくるまに乗りました", "question", "だれの車ですか"),
        own(draft, "くるま", ANSWER),
        own(draft, "きのう", None, category="other", comment="As 0.1.0 stored praise"),
    )
    url = reverse("essays:draft", args=[draft.pk])
    assert "いい文です" not in client_of(student).get(url).text
    hand_back(post, draft)
    for address in (url, reverse("review:print", args=[draft.pk])):
        assert "だれの" in client_of(student).get(address).text
    word = client_of(student).get(reverse("exchange:returned_essay", args=[draft.pk])).content
    notes = docx.Document(io.BytesIO(word)).paragraphs[-1].text
    assert "Praise: 「海がきれいでした」 いい文です" in notes
    assert [len(one.errors) for one in count(Essay.objects.all())] == [1]
    assert ",1,1,," in client_of(teacher).get(reverse("exchange:marks", args=[assignment.pk])).text
    revision = submit(draft.essay, TEXT.replace("くるま", ANSWER), "second")
    for for_teacher in (True, False):
        assert changes_in(revision, for_teacher=for_teacher).counts == {"fixed": 1}


def test_a_remark_is_changed_only_from_what_was_seen(send, draft):
    first = remark("海", "praise")
    send(draft, first)
    assert "changed elsewhere" in send(draft, remark("海", "question", "どこ")).json()["problem"]
    send(draft, first | {"before": first["after"], "after": None})
    assert not draft.remarks.exists()
    assert send(draft, remark("海", "particle")).status_code == 422


def all_that_is_shown(client, draft):
    essay = draft.essay
    pages = [
        client.get(reverse(route, args=args)).text
        for route, args in (
            ("essays:draft", [draft.pk]),
            ("essays:write", [essay.assignment_id]),
            ("review:print", [draft.pk]),
            ("insights:progress", []),
        )
    ]
    pages.append(client.post(reverse("essays:check", args=[essay.pk]), {"text": TEXT}).text)
    word = unzipped(client.get(reverse("exchange:returned_essay", args=[draft.pk])).content)
    data = json.loads(unzipped(client.get(reverse("exchange:my_data")).content)["data.json"])
    return [*pages, b"".join(word.values()).decode(errors="ignore"), str(data)]


def test_the_answers_open_only_with_the_revision(send, own, post, draft, client_of, student):
    send(draft, own(draft, "くるま", ANSWER, comment=NOTE))
    hand_back(post, draft, self_correction=True)
    client = client_of(student)
    shown = all_that_is_shown(client, draft)
    assert [page for page in shown if ANSWER in page or "ペダル" in page] == []
    assert 'data-category="word-choice">くるま' in shown[0]
    assert usable_drafts(Draft.objects.all()) == []

    revision = submit(draft.essay, TEXT.replace("くるま", "バス"), "second")
    assert all(ANSWER in page for page in all_that_is_shown(client, draft)[::2])
    page = client.get(reverse("essays:draft", args=[revision.pk])).text
    assert f"The teacher's fix: <b>{ANSWER}" in page


def test_who_can_no_longer_revise_gets_the_answers(
    send, own, post, draft, client_of, student, classroom
):
    send(draft, own(draft, "くるま", ANSWER))
    hand_back(post, draft, self_correction=True)
    classroom.archived = True
    classroom.save()
    assert ANSWER in client_of(student).get(reverse("essays:draft", args=[draft.pk])).text


def test_the_next_first_draft_starts_with_the_same_choice(
    post, draft, flagged, classmate, client_of, teacher
):
    hand_back(post, draft, self_correction=True)
    url = reverse("review:review", args=[flagged(classmate, TEXT).pk])
    assert client_of(teacher).get(url).context["self_correction"]
    url = reverse("review:review", args=[submit(draft.essay, "はい。", "second").pk])
    assert not client_of(teacher).get(url).context["self_correction"]
