import json

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from feedback.essays.models import Draft
from feedback.essays.submitting import submit
from feedback.exchange.exports.personal import personal_data
from feedback.review import changes
from feedback.review.queueing import undecided_flags
from feedback.review.state import is_sure, judgement_of, key_of
from tests.accessibility import assert_accessible
from tests.browsing import wait_until_ready
from tests.review.test_in_a_browser import press, saved
from tests.second_reader.conftest import TEXT
from tests.site.servers import wait_until


@pytest.fixture
def judge(classroom):
    def judge(flag, verdict):
        before = judgement_of(flag)
        change = changes.Change(key_of(flag), before, before | {"verdict": verdict})
        changes.apply_changes(flag.draft, classroom, [change])

    return judge


def test_the_teacher_has_one_flag_for_each_place(read, draft, assignment):
    same, added, other = undecided_flags(assignment, [read(draft)])
    assert (same.source, same.reader_agrees, is_sure(same)) == ("checker", True, True)
    assert (added.source, added.category, is_sure(added)) == ("reader", "word-choice", False)
    assert (other.source, other.fix, other.alternatives) == ("reader", "ふとん", ["ぼうし"])


def test_a_student_sees_only_what_the_teacher_accepted(read, draft, student, client_of, judge):
    def seen():
        pages = (
            reverse("essays:draft", args=[draft.pk]),
            reverse("essays:write", args=[draft.essay.assignment_id]),
        )
        data = json.dumps(personal_data(student), default=str, ensure_ascii=False)
        text = data + "".join(client_of(student).get(page).text for page in pages)
        return [fix for fix in ("ひろいました", "ふとん", "ぼうし") if fix in text]

    judge(read(draft).flags.get(replacement="ひろいました"), "accepted")
    assert seen() == ["ぼうし"]
    changes.return_draft(draft, Draft.objects.get().version)
    assert "ひろいました" in seen() and "ふとん" not in seen()


def test_a_decided_place_gets_no_new_flag(read, draft, judge):
    judge(draft.flags.get(replacement="ぼうし"), "accepted")
    judge(draft.flags.get(replacement="寝て"), "rejected")
    decided = list(draft.flags.values_list("verdict", flat=True))
    assert [flag.fix for flag in read(draft).flags.filter(source="reader")] == ["ひろいました"]
    assert list(draft.flags.filter(source="checker").values_list("verdict", flat=True)) == decided


@pytest.mark.parametrize(("verdict", "again"), [("accepted", ["accepted"]), ("rejected", [])])
def test_a_verdict_holds_in_the_revision(read, draft, essay, judge, verdict, again):
    judge(read(draft).flags.get(replacement="ひろいました"), verdict)
    revision = read(submit(essay, TEXT + "またね。", "second"))
    assert [flag.verdict for flag in revision.flags.filter(replacement="ひろいました")] == again


def test_the_rules_tab_says_how_often_she_agreed(read, draft, judge, client_of, teacher, classroom):
    read(draft)
    for fix, verdict in (
        ("寝て", "accepted"),
        ("ひろいました", "accepted"),
        ("ふとん", "rejected"),
    ):
        judge(draft.flags.get(replacement=fix), verdict)
    page = client_of(teacher).get(reverse("review:rules", args=[classroom.pk]))
    assert "<strong>67%</strong> of its fixes: 2 of the 3" in page.text


def test_people_are_told_of_the_host_while_it_is_on(
    reader, client_of, student, teacher, assignment
):
    def told():
        pages = (
            client_of(student).get(reverse("essays:write", args=[assignment.pk])),
            client_of(student).get(assignment.classroom.get_absolute_url()),
            client_of(teacher).get(assignment.classroom.get_absolute_url()),
        )
        return {"language model on 127.0.0.1" in page.text for page in pages}

    assert told() == {True}
    assignment.classroom.switched_off_rules.create(rule="second-reader")
    assert told() == {False}


@pytest.fixture
def page(open_page, teacher, draft, reader):
    page = open_page(teacher, reverse("review:review", args=[draft.pk]))
    wait_until_ready(page)
    return page


def test_the_flag_that_she_is_on_stays_until_she_leaves_it(page, read, draft):
    current = page.locator("[aria-current=true] .fix")
    press(page, "j")
    read(draft)
    expect(page.get_by_text("has read this essay")).to_be_visible()
    expect(page.locator(".finding")).to_have_count(3)
    expect(current).to_contain_text("ほうし → ぼうし")
    press(page, "k j")
    expect(current).to_contain_text("ほうし → ふとん")
    assert_accessible(page)
    press(page, "2")
    saved(page)
    chosen = draft.flags.get(verdict="accepted")
    assert (chosen.fix, chosen.category) == ("ぼうし", "voicing")
    expect(page.locator(".finding")).to_have_count(3)


def test_one_key_rejects_both_fixes_and_one_undoes_that(page, read, draft):
    read(draft)
    expect(page.locator(".finding")).to_have_count(3)
    press(page, "j j x")
    saved(page)
    assert draft.flags.filter(verdict="rejected").count() == 2
    expect(page.locator(".finding")).to_have_count(3)
    press(page, "u")
    saved(page)
    assert not draft.flags.exclude(verdict="open").exists()


def test_the_review_says_when_the_reader_is_down_and_goes_on(page, reader, sender, draft):
    reader.__exit__()
    wait_until(sender.step)
    expect(page.get_by_text("is not answering")).to_be_visible()
    press(page, "a")
    saved(page)
    assert draft.flags.get(verdict="accepted").fix == "寝て"
