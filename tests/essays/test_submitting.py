import pytest
from django.urls import reverse

from feedback.essays import checking
from feedback.essays.models import MAX_ESSAY_LENGTH, Draft


@pytest.fixture
def send(client_of, student, assignment):
    url = reverse("essays:write", args=[assignment.pk])
    return lambda text: client_of(student).post(url, {"text": text, "key": "k"}, follow=True)


def test_the_text_is_kept_as_written_and_flagged_in_place(send):
    send("　𠮷田さん🐈です。\r\nほうしをかぶります。")
    draft = Draft.objects.get()
    assert draft.text == "　𠮷田さん🐈です。\nほうしをかぶります。"
    assert any("ほうし" in flag.written and "ぼうし" in flag.fix for flag in draft.flags.all())


def test_submitting_twice_stores_one_draft_with_one_set_of_flags(send):
    send("ねこは寝っています。")
    flags = list(Draft.objects.get().flags.all())
    send("ねこは寝っています。")
    assert list(Draft.objects.get().flags.all()) == flags != []


def test_going_back_and_editing_makes_the_next_draft(send):
    send("一つ目です。")
    send("二つ目です。")
    assert list(Draft.objects.values_list("number", "text")) == [
        (1, "一つ目です。"),
        (2, "二つ目です。"),
    ]


def test_a_failed_check_loses_nothing_and_is_tried_again(send, client_of, student, caplog):
    def fail(text, *args, **kwargs):
        raise RuntimeError(text)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(checking, "find_flags", fail)
        assert "This essay is saved" in send("ねこは寝っています。").text
    draft = Draft.objects.get(checked_at=None)
    assert "RuntimeError" in caplog.text
    assert draft.text not in caplog.text
    client_of(student).get(reverse("essays:draft", args=[draft.pk]))
    assert draft.flags.exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [("　\n", "Write something"), ("あ" * (MAX_ESSAY_LENGTH + 1), "this one has 20001")],
    ids=["blank", "too long"],
)
def test_a_refused_essay_is_told_why(send, text, message):
    assert message in send(text).text
    assert not Draft.objects.exists()


def test_markup_in_an_essay_stays_text(send):
    assert "&lt;b&gt;ねこ" in send("<b>ねこ</b>です。").text


def test_a_submitted_text_cannot_change(draft):
    draft.text = "別の文です。"
    with pytest.raises(ValueError, match="never changes"):
        draft.save()
