import json
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from feedback.analysis.reader.reading import SecondReader
from feedback.essays.models import Draft
from feedback.essays.submitting import submit
from feedback.second_reader.models import Passage, Pause
from feedback.second_reader.sending import MOST_FAILURES, Sender
from feedback.second_reader.status import put_first, status_of
from tests.language_model import KEY, Raw
from tests.second_reader.conftest import TEXT
from tests.site.servers import wait_until

LONG = "".join(f"ねこが{number}ひきいます。" for number in range(1, 21))


def readers(draft):
    return [(flag.written, flag.fix) for flag in draft.flags.filter(source="reader")]


def test_the_request_has_the_level_and_style_and_never_the_writer(reader, read, essay, assignment):
    assignment.level, assignment.style = "N4", "plain"
    assignment.save()
    read(submit(essay, f"わたしはＡＮＮＡです。{TEXT}", "first"))
    assert reader.passages == [TEXT]
    instructions = reader.requests[0]["messages"][0]["content"]
    assert "N4" in instructions and "plain (だ・である)" in instructions
    assert "anna" not in json.dumps(reader.requests).lower()


def test_only_what_waits_for_a_teacher_is_sent(reader, sender, student, draft, client_of):
    submit(student.essays.create(), "これはひみつの日記です。", "free")
    Draft.objects.filter(pk=draft.pk).update(returned_at=timezone.now())
    sender.step()
    assert not Passage.objects.exists()


def test_a_class_turns_it_off_and_on(reader, sender, read, draft, client_of, teacher, classroom):
    switch = reverse("review:switch_rule", args=[classroom.pk])
    client_of(teacher).post(switch, {"rule": "second-reader"})
    sender.step()
    assert not Passage.objects.exists()
    assert status_of(draft) == ""
    client_of(teacher).post(switch, {"rule": "second-reader", "on": "on"})
    assert readers(read(draft))


def test_a_revision_sends_only_its_new_sentences_and_keeps_the_flags(reader, read, draft, essay):
    before = readers(read(draft))
    revision = read(submit(essay, f"こんにちは。{TEXT}またね。", "second"))
    assert reader.passages[0] == TEXT
    assert sorted(reader.passages[1:]) == ["こんにちは。", "またね。"]
    assert readers(revision) == before
    assert revision.flags.get(reader_agrees=True).written == "寝って"


@pytest.mark.parametrize(("botched", "is_kept"), [(2, True), (3, False)])
def test_a_model_that_botches_most_of_an_essay_is_not_believed(
    reader, read, essay, botched, is_kept
):
    text, correct = TEXT + LONG[: LONG.index("ねこが18")], reader.answer
    late = ("ねこが2ひき", "ねこが6ひき", "ねこが10ひき")[:botched]
    reader.answer = lambda sent: "Sorry!" if sent.startswith(late) else correct(sent)
    draft = read(submit(essay, text, "first"))
    assert draft.passages.count() == 5
    assert bool(readers(draft)) == draft.flags.filter(reader_agrees=True).exists() == is_kept
    assert bool(SecondReader(reader.settings()).edits(text)) == is_kept


def test_two_servers_together_keep_to_the_limit_and_send_nothing_twice(reader, sender, essay, read):
    draft = submit(essay, LONG, "first")
    other = Sender(reader.settings())
    reader.gate.clear()
    for one in (sender, other, sender, other):
        one.step()
    assert Passage.objects.exclude(held_until=None).count() == 2
    reader.gate.set()
    read(draft)
    assert sorted("".join(reader.passages)) == sorted(LONG)


def test_an_essay_that_a_teacher_has_open_goes_first(reader, essay, assignment, classmate):
    submit(essay, LONG, "first")
    opened = submit(assignment.essays.create(student=classmate), TEXT, "first")
    sender = Sender(reader.settings(at_once=1))
    sender.step()
    put_first(opened)
    wait_until(lambda: sender.step() is None or len(reader.requests) > 1)
    assert reader.passages[1] == TEXT


def test_retry_after_holds_back_every_server(reader, sender, draft, read):
    answer = reader.answer
    reader.answer = lambda sent: Raw(429, "", [("Retry-After", "600")])
    wait_until(sender.step)
    Sender(reader.settings()).step()
    assert not Passage.objects.exclude(held_until=None).exists()
    assert Pause.objects.get().until > timezone.now() + timedelta(seconds=400)
    assert status_of(draft) == "reading"
    reader.answer = answer
    assert readers(read(draft))


def test_a_wrong_key_is_logged_without_the_key_and_loses_nothing(
    reader, sender, draft, read, caplog
):
    answer, tries = reader.answer, iter(range(2 * MOST_FAILURES))
    reader.answer = lambda sent: answer(sent) if next(tries, None) is None else Raw(401, KEY)
    wait_until(sender.step)
    assert status_of(draft) == "down"
    assert status_of(read(draft)) == "read"
    assert caplog.text.count("KANACHECK_READER_KEY") == 1
    assert KEY not in caplog.text


@pytest.mark.parametrize("answer", [Raw(500), "Sorry, I cannot help."])
def test_a_passage_with_no_usable_answer_holds_up_no_other(reader, read, essay, answer):
    correct = reader.answer
    reader.answer = lambda sent: answer if "1ひき" in sent else correct(sent)
    draft = read(submit(essay, LONG + TEXT, "first"))
    assert status_of(draft) == "partly-read"
    assert ("見ました", "ひろいました") in readers(draft)


def test_a_reply_that_comes_twice_is_stored_once(reader, sender, draft):
    reader.gate.clear()
    other = Sender(reader.settings())
    sender.step()
    Passage.objects.update(held_until=timezone.now())
    other.step()
    reader.gate.set()
    wait_until(sender.step)
    wait_until(other.step)
    assert len(reader.requests) == len(readers(draft)) == 2


@pytest.mark.parametrize("meanwhile", ["returned", "deleted"])
def test_a_late_reply_changes_nothing(reader, sender, draft, meanwhile):
    sender.step()
    if meanwhile == "returned":
        Draft.objects.update(returned_at=timezone.now())
    else:
        draft.essay.delete()
    wait_until(sender.step)
    assert not readers(draft)
