import pytest
from django.urls import reverse
from django.utils.html import escape

from feedback.classes.models import Reveal
from feedback.essays.notes import note_for
from feedback.essays.submitting import submit


@pytest.fixture
def read(client_of, student, draft):
    return lambda: client_of(student).get(reverse("essays:draft", args=[draft.pk])).text


@pytest.mark.parametrize("level", Reveal)
def test_what_is_withheld_is_not_in_the_page(read, assignment, flag, level):
    assignment.reveal = level
    assignment.save()
    page = read()
    assert ('class="flag' in page) == (level >= Reveal.UNDERLINES)
    assert (escape(flag.hint) in page) == (level >= Reveal.HINTS)
    assert ("ぼうし" in page) == (level == Reveal.FIXES)


def test_the_teachers_words_wait_for_the_return(read, draft):
    draft.flags.update(teacher_fix="直し", comment="ひとこと", verdict="accepted")
    assert "直し" not in read()
    assert "ひとこと" not in read()
    draft.returned_at = draft.submitted_at
    draft.save()
    assert "直し" in read()
    assert "ひとこと" in read()


def test_doubtful_flags_are_for_the_teacher_alone(read, draft):
    draft.flags.update(for_student=False)
    assert 'class="flag' not in read()


@pytest.mark.parametrize("level", Reveal)
def test_no_reply_holds_what_is_withheld(client_of, student, assignment, essay, flag, level):
    assignment.reveal = level
    assignment.save()
    client, text = client_of(student), flag.draft.text
    second = submit(essay, text + "はい。", "second")
    for reply in (
        client.get(reverse("essays:write", args=[assignment.pk])),
        client.post(reverse("essays:check", args=[essay.pk]), {"text": text}),
        client.get(reverse("essays:draft", args=[second.pk])),
    ):
        assert ("data-category" in reply.text) == (level >= Reveal.UNDERLINES)
        assert (escape(flag.hint) in reply.text) == (level >= Reveal.HINTS)
        assert ("ぼうし" in reply.text) == (level == Reveal.FIXES)
        assert (flag.rule in reply.text) <= (level == Reveal.FIXES)


def test_a_word_that_the_class_allows_is_no_longer_underlined(read, classroom):
    assert "ぼうし" in read()
    classroom.allowed_words.create(word="ほうし")
    assert "ぼうし" not in read()


def test_a_reason_leaves_the_fix_for_the_last_step(flag):
    flag.replacement, flag.message = "寝て", "Write 寝て, not 寝って. Group 2 verbs take no っ."
    note = note_for(flag, Reveal.FIXES)
    assert (note.reason, note.fix_reason) == (
        "Group 2 verbs take no っ.",
        "Write 寝て, not 寝って.",
    )


def test_the_checkers_reason_does_not_explain_the_teachers_fix(flag):
    flag.teacher_fix = "起きて"
    note = note_for(flag, Reveal.FIXES)
    assert (note.fix, note.reason, note.fix_reason, note.rule) == ("起きて", "", "", "")


@pytest.mark.parametrize(
    ("alternatives", "words"), [(["ねむって", "ねて"], "ねむって"), ([], "no ready fix")]
)
def test_a_finding_without_a_fix_still_helps(read, draft, alternatives, words):
    draft.flags.update(replacement=None, alternatives=alternatives)
    assert words in read()
    assert "Show the fix" not in read()
