import pytest
from django.urls import reverse

from feedback.essays import checking
from feedback.essays.submitting import save_draft, submit

TEXT = "ねこは寝っています。ほうしをかぶります。"


@pytest.fixture
def draft(flagged, student):
    return flagged(student, TEXT, ("寝って", "寝て", {"message": "Why"}), ("ほうし", "ぼうし"))


def undone(change):
    return {"key": change["key"], "before": change["after"], "after": change["before"]}


def test_an_edit_keeps_the_checkers_fix_and_drops_its_reason(judge, flag):
    judge(flag, "accepted", fix="ねむって")
    assert (flag.fix, flag.replacement, flag.is_explained) == ("ねむって", "寝て", False)


@pytest.mark.parametrize("fix", [None, "", "いぬ"])
def test_a_teachers_flag_can_comment_delete_or_replace(send, own, draft, fix):
    send(draft, own(draft, "ねこ", fix))
    assert draft.flags.get(source="teacher").fix == fix


def test_a_change_can_be_sent_twice_and_undone(send, own, draft):
    change = own(draft, "ねこ", "いぬ")
    assert [send(draft, change).status_code for _ in range(2)] == [200, 200]
    assert draft.flags.filter(source="teacher").count() == 1
    send(draft, undone(change))
    assert not draft.flags.filter(source="teacher").exists()


def test_a_stale_tab_overwrites_nothing_and_saves_no_half(send, edit, judge, draft):
    first, second = draft.flags.all()
    stale = [edit(first, verdict="rejected"), edit(second, verdict="rejected")]
    judge(second, "accepted")
    reply = send(draft, *stale).json()
    assert "changed elsewhere" in reply["problem"]
    assert reply["state"]["values"][stale[1]["key"]]["verdict"] == "accepted"
    assert [flag.verdict for flag in draft.flags.all()] == ["open", "accepted"]


def test_two_teachers_can_judge_different_flags(send, edit, draft):
    for change in [edit(flag, verdict="accepted") for flag in draft.flags.all()]:
        send(draft, change)
    assert [flag.verdict for flag in draft.flags.all()] == ["accepted", "accepted"]


def test_only_the_review_that_was_seen_is_returned(post, judge, draft, flag):
    judge(flag, "accepted")
    assert post("return", draft, json={"version": 0}).status_code == 422
    assert [post("return", draft, json={"version": 1}).status_code for _ in range(2)] == [200, 200]
    draft.refresh_from_db()
    assert draft.returned_at


def test_returning_goes_round_to_the_next_waiting_essay(post, flagged, draft, classmate, enrol):
    ben, cleo = flagged(classmate, TEXT), flagged(enrol("Cleo"), TEXT)
    onward = [post("return", d, json={"version": 0}).json()["next"] for d in (ben, cleo, draft)]
    assert onward == [
        reverse("review:review", args=[cleo.pk]),
        reverse("review:review", args=[draft.pk]),
        reverse("review:queue", args=[draft.essay.assignment_id]),
    ]


def test_a_returned_essay_changes_only_once_taken_back(post, send, edit, draft, flag):
    post("return", draft, json={"version": 0})
    assert "has been returned" in send(draft, edit(flag, verdict="accepted")).json()["problem"]
    post("take_back", draft)
    assert send(draft, edit(flag, verdict="accepted")).status_code == 200


def test_a_revised_essay_cannot_be_taken_back(post, draft):
    post("return", draft, json={"version": 0})
    save_draft(draft.essay, "ねこは寝ています。", "second")
    assert "already revised" in post("take_back", draft).text
    draft.refresh_from_db()
    assert draft.returned_at


@pytest.mark.parametrize(
    ("key", "fields", "problem"),
    [
        ("own-2-2", {}, "Select the wrong words"),
        ("own-0-999", {}, "Select the wrong words"),
        ("flag-987654", {}, "Select the wrong words"),
        ("own-0-2", {"category": "nonsense"}, "Kind of error"),
        ("own-0-2", {"fix": "あ" * 40_001}, "Fix: Ensure"),
        ("own-0-2", {"comment": "\0"}, "Null characters"),
        ("own-0-2", {"comment": "\ud83d"}, "could not be read"),
        ("own-2-3", {"is_rule": True}, "too short"),
    ],
)
def test_a_bad_flag_is_refused_with_its_cause(send, own, draft, key, fields, problem):
    change = own(draft, "ねこ", "いぬ") | {"key": key}
    change["after"] |= fields
    reply = send(draft, change).json()
    assert problem in reply["problem"]
    assert (draft.flags.count(), reply["state"]["version"]) == (2, 0)


@pytest.mark.parametrize(("verdict", "status"), [("open", 200), ("accepted", 422)])
def test_a_correction_may_lie_over_an_undecided_flag_but_not_an_accepted_one(
    send, own, draft, verdict, status
):
    draft.flags.update(verdict=verdict)
    response = send(draft, own(draft, "ねこは寝っ", "いぬ"))
    assert response.status_code == status
    assert ("overlaps another" in response.json().get("problem", "")) == (status == 422)
    assert {flag.verdict for flag in draft.flags.filter(source="checker")} == {verdict}


@pytest.mark.parametrize("body", ["{", "[]", {"changes": 3}, {"changes": [1]}, {"changes": [{}]}])
def test_an_unreadable_request_is_refused(post, draft, body):
    assert "could not be read" in post("change", draft, json=body).json()["problem"]


def test_a_late_check_leaves_the_teachers_marks_alone(send, own, essay):
    pending = save_draft(essay, TEXT, "pending")
    send(pending, own(pending, "寝っています", "ねています"))
    checking.check_draft(pending)
    assert [flag.fix[:3] for flag in pending.flags.all()] == ["ねてい", "ぼうし"]


def test_verdicts_follow_unchanged_sentences_into_the_next_draft(judge, essay):
    judge(submit(essay, TEXT, "first").flags.first(), "accepted", comment="2グループ")
    second = submit(essay, "こんにちは。" + TEXT, "second")
    assert [(f.verdict, f.comment) for f in second.flags.all()] == [
        ("accepted", "2グループ"),
        ("open", ""),
    ]


def test_saved_comments_belong_to_one_teacher(client_of, teacher, other_teacher, student):
    url = reverse("review:save_comment")
    for _ in range(2):
        client_of(teacher).post(url, {"text": "いいですね。"})
    delete = reverse("review:delete_comment", args=[teacher.saved_comments.get().pk])
    assert client_of(student).post(url, {"text": "x"}).status_code == 404
    assert client_of(other_teacher).post(delete).status_code == 404
    assert "いいですね" not in client_of(teacher).post(delete).text
