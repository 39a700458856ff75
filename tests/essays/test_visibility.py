import pytest
from django.urls import reverse
from django.utils.html import escape

from feedback.classes.models import Reveal


@pytest.fixture
def read(client_of, student, draft):
    return lambda: client_of(student).get(reverse("essays:draft", args=[draft.pk])).text


@pytest.mark.parametrize("level", Reveal)
def test_what_is_withheld_is_not_in_the_page(read, assignment, flag, level):
    assignment.reveal = level
    assignment.save()
    page = read()
    assert ('class="flag' in page) == (level >= Reveal.UNDERLINES)
    assert (escape(flag.hint) in page) == (level == Reveal.HINTS)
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
