import pytest
from django.urls import reverse

from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.essays import checking
from feedback.essays.limits import SUBMISSIONS
from feedback.essays.models import Draft
from feedback.essays.submitting import save_text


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
        patch.setattr(checking, "order_for", fail)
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


def test_a_stale_tab_is_shown_the_newer_text_before_it_can_submit(client_of, student, essay):
    save_text(essay, "新しい文です。", 0)
    url = reverse("essays:write", args=[essay.assignment_id])
    data = {"text": "古い文です。", "key": "k", "revision": 0}
    page = client_of(student).post(url, data)
    assert "新しい文です。" in page.text
    assert "古い文です。" in page.text
    assert not Draft.objects.exists()
    client_of(student).post(url, data | {"revision": page.context["form"]["revision"].value()})
    assert Draft.objects.get().text == "古い文です。"


def test_an_essay_too_long_to_submit_is_kept(client_of, student, essay):
    text = "あ" * (MAX_ESSAY_LENGTH + 1)
    url = reverse("essays:write", args=[essay.assignment_id])
    assert text in client_of(student).post(url, {"text": text, "key": "k", "revision": 0}).text
    essay.refresh_from_db()
    assert essay.working_text == text


def test_an_unchanged_text_is_not_a_revision(send, draft):
    assert "already submitted" in send(draft.text).text
    assert Draft.objects.count() == 1


def test_a_flood_of_submissions_is_refused_and_the_text_kept(send, student, essay):
    SUBMISSIONS.spend(student.pk, SUBMISSIONS.most)
    assert "Too many" in send("ねこです。").text
    essay.refresh_from_db()
    assert (essay.working_text, essay.drafts.count()) == ("ねこです。", 0)
