"""The queue, shared errors and the red-pen copy."""

import pytest
from django.urls import reverse

from feedback.essays.models import Essay, Flag

SLEEP = ("寝って", "寝て")


@pytest.fixture
def get(client_of, teacher):
    def get(route, thing, user=teacher, **query):
        return client_of(user).get(reverse(f"review:{route}", args=[thing.pk]), query)

    return get


def test_the_queue_filters_by_status(get, assignment, flagged, returned_draft, student, enrol):
    flagged(student, "ねこは寝っています。", SLEEP)
    returned_draft(enrol("Ben"), "はい。")
    returned_draft(cleo := enrol("Cleo"), "はい。")
    flagged(cleo, "いいえ。")
    enrol("Dan")
    names = {"submitted": "Anna", "returned": "Ben", "revised": "Cleo", "not-started": "Dan"}
    for status, name in names.items():
        (row,) = get("queue", assignment, status=status).context["rows"]
        assert (str(row.student), row.undecided) == (name, int(name == "Anna"))


def test_settling_skips_what_was_judged_returned_or_is_not_in_the_assignment(
    post, judge, flagged, enrol, assignment, classroom
):
    drafts = [flagged(enrol(name), "ねこは寝っています。", SLEEP) for name in "ABCD"]
    flags = [draft.flags.get() for draft in drafts]
    judge(flags[1], "accepted")
    post("return", drafts[2], json={"version": 0})
    elsewhere = classroom.assignments.create(title="別")
    Essay.objects.filter(pk=drafts[3].essay_id).update(assignment=elsewhere)
    sent = {"flags": [flag.pk for flag in flags], "before": "open", "after": "rejected"}
    assert post("settle", assignment, json=sent).json() == {"moved": [flags[0].pk]}
    assert [f.verdict for f in Flag.objects.all()] == ["rejected", "accepted", "open", "open"]
    assert classroom.dismissals.get().flag == flags[0]
    assert post("return", drafts[0], json={"version": 0}).status_code == 422


def test_a_student_gets_the_red_pen_copy_only_once_returned(get, post, judge, flagged, student):
    draft = flagged(student, "<b>ねこ</b>は寝っています。ほうしです。", SLEEP, ("ほうし", "ぼうし"))
    judge(draft.flags.first(), "accepted", comment="2グループ")
    assert "2グループ" not in get("print", draft, student).text
    post("return", draft, json={"version": 1})
    page = get("print", draft, student).text
    assert "<rt>寝て</rt>" in page
    assert "2グループ" in page
    assert "ぼうし" not in page
    assert "<b>ねこ" not in page


def test_an_assignment_prints_each_students_last_returned_draft(
    get, assignment, flagged, returned_draft, student, classmate
):
    returned_draft(student, "一回目。")
    last = returned_draft(student, "二回目。")
    flagged(student, "三回目。")
    flagged(classmate, "まだ。")
    assert [copy["draft"] for copy in get("print_assignment", assignment).context["copies"]] == [
        last
    ]


def test_a_revised_draft_is_reviewed_beside_its_changes(get, flagged, returned_draft, student):
    first = returned_draft(student, "ねこは寝っています。", (*SLEEP, "te-form"))
    assert "Changes since draft 1" in get("review", flagged(student, "ねこは寝ています。")).text
    assert "submitted a newer draft" in get("review", first).text


def test_returning_tells_of_undecided_flags_and_leads_back(post, flagged, student):
    student.display_name = "<b>Anna"
    student.save()
    draft = flagged(student, "ねこは寝っています。", SLEEP)
    onward = post("return", draft, json={"version": 0})
    page = onward.client.get(onward.json()["next"]).text
    url = reverse("review:review", args=[draft.pk])
    assert f'Returned to &lt;b&gt;Anna. 1 undecided flag was left out. <a href="{url}">' in page
    assert page.count("Make a drill") == 1


def test_a_finished_queue_leads_to_the_next_one(get, returned_draft, student, assignment):
    returned_draft(student, "はい。")
    assert "Next to review" not in get("queue", assignment).text
    other = assignment.classroom.assignments.create(title="家族")
    other.essays.create(student=student).drafts.create(number=1, text="母です。")
    assert "Next to review: 家族" in get("queue", assignment).text


def test_the_retune_preview_can_be_opened_again(get, classroom):
    assert get("retune", classroom).status_code == 200
    assert not classroom.tunings.exists()


def test_shared_errors_are_grouped_by_rule_as_well_as_by_words(
    flagged, student, classmate, assignment, client_of, teacher
):
    te, odd = {"rule": "verb-te"}, {"rule": "likely-word"}
    flagged(
        student,
        "寝って、飲みて、あか。",
        ("寝って", "寝て", te),
        ("飲みて", "飲んで", te),
        ("あか", "赤", odd),
    )
    flagged(classmate, "寝って、しろ。", ("寝って", "寝て", te), ("しろ", "白", odd))
    page = client_of(teacher).get(reverse("review:groups", args=[assignment.pk]))
    (group,) = page.context["groups"]
    assert [line.flag.written for line in group.lines] == ["寝って", "寝って", "飲みて"]
    assert "→ 飲んで" in page.text
