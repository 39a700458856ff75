"""Retuning and switching rules, with the real checker."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from feedback.essays.class_rules import ClassChecker, findings_for
from feedback.essays.submitting import submit
from feedback.review import observations
from tests.accessibility import assert_accessible
from tests.browsing import press

# A class in western Japan, whose teacher is happy with the local 〜とる for 〜ている.
DIALECT = (
    "雨が降っとる。兄は東京に住んどる。父は新聞を読んどる。母は外で待っとる。妹は歌を歌っとる。"
    "犬が走っとる。弟は公園で遊んどる。姉は銀行で働いとる。祖父はお茶を飲んどる。風が吹いとる。"
    "先生は名前を知っとる。店はもう閉まっとる。"
)
LATER_DIALECT = (
    "赤ちゃんが泣いとる。花が咲いとる。友だちは手紙を書いとる。みんな笑っとる。"
    "子どもが海で泳いどる。おばは料理を作っとる。電車が止まっとる。"
)
ERRORS = "ねこは寝っています。ほうしをかぶります。"
DROPPED_PARTICLES = {
    "卵": "買います", "ドア": "開けます", "小説": "書きます", "メール": "書きます",
    "箱": "開けます", "英語": "習います", "靴": "買います", "名前": "書きます",
    "ピアノ": "習います", "顔": "洗います",
    "テレビ": "見ます", "水": "飲みます", "くつ": "買いました", "パン": "食べます",
    "本": "読みます", "音楽": "聞きます", "写真": "撮ります", "ごはん": "作ります",
    "映画": "見ました", "お茶": "飲みました", "切符": "買います", "部屋": "そうじします",
}  # fmt: skip


def count(text, classroom, profile="teacher"):
    return len(findings_for(text, profile, classroom))


@pytest.fixture
def reviewed(essay, send, edit, post):
    draft = submit(essay, DIALECT + ERRORS, "dialect")
    verdicts = [
        edit(flag, verdict="rejected" if flag.start < len(DIALECT) else "accepted")
        for flag in draft.flags.all()
    ]
    send(draft, *verdicts)
    post("return", draft, json={"version": 1})
    return draft


@pytest.fixture
def retune(post, classroom):
    def retune():
        preview = post("retune", classroom).context
        current = preview["tuning"].pk if preview["tuning"] else ""
        return post("apply_tuning", classroom, proposal=preview["proposal"], current=current)

    return retune


def test_retuning_reduces_false_flags_on_later_different_essays(
    reviewed, retune, post, classroom, other_teacher
):
    returned = list(reviewed.flags.values())
    before, for_students = count(LATER_DIALECT, classroom), count(LATER_DIALECT, None, "student")
    retune()
    assert count(LATER_DIALECT, classroom) < before
    assert count(LATER_DIALECT, classroom, "student") < for_students
    assert count("朝ごはんを食べって、へんきょうします。", classroom) == 2
    assert count(LATER_DIALECT, other_teacher.classes_taught.get()) == before
    assert list(reviewed.flags.values()) == returned
    post("undo_tuning", classroom, current=classroom.tunings.get().pk)
    assert count(LATER_DIALECT, classroom) == before


def test_added_errors_make_the_checker_find_more_for_the_teacher_only(
    essay, send, own, edit, post, retune, classroom
):
    text = "".join(f"{noun}{verb}。" for noun, verb in DROPPED_PARTICLES.items())
    draft = submit(essay, text, "dropped")
    changes = [edit(flag, verdict="rejected") for flag in draft.flags.all()]
    changes += [own(draft, noun, f"{noun}を") for noun in DROPPED_PARTICLES]
    assert send(draft, *changes).status_code == 200
    post("return", draft, json={"version": 1})
    retune()
    assert count(text, classroom) > count(text, None)
    assert count(text, classroom, "student") == count(text, None, "student")


def test_a_preview_applies_only_to_its_class_and_to_what_was_in_force(
    reviewed, retune, post, classroom, teacher
):
    proposal = post("retune", classroom).context["proposal"]
    assert not classroom.tunings.exists()
    second = teacher.classes_taught.create(name="Second")
    assert "could not be read" in post("apply_tuning", second, proposal=proposal).text
    retune()
    for route in ("apply_tuning", "undo_tuning", "reset_tuning"):
        assert "adjusted elsewhere" in post(route, classroom, proposal=proposal).text
    post("reset_tuning", classroom, current=classroom.tunings.get().pk)
    assert count(LATER_DIALECT, classroom) == count(LATER_DIALECT, None)


def test_the_rules_page_retunes_undoes_and_switches(open_page, teacher, reviewed, classroom):
    page = open_page(teacher, reverse("review:rules", args=[classroom.pk]))
    expect(page.locator(".rule-table tbody tr").first).to_contain_text("0%")
    press(page, "Adjust to my marking")
    before, after = page.get_by_role("row", name="False flags").locator("td").all_inner_texts()
    assert int(after) < int(before)
    assert_accessible(page)
    press(page, "Make these changes")
    expect(page.locator(".rule-table tbody tr").first).to_contain_text("default")
    press(page, "Undo")
    expect(page.get_by_text("as they were before")).to_be_visible()
    assert not classroom.tunings.exists()

    rule = reviewed.flags.get(replacement="ぼうし").rule
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.locator(f"[name=rule][value='{rule}'] + input").uncheck()
    assert [f.replacement for f in findings_for(ERRORS, "teacher", classroom)] == ["寝て"]


def test_drafts_are_checked_again_whole_and_within_the_budget(
    returned_draft, enrol, classroom, monkeypatch
):
    checked = []
    monkeypatch.setattr(
        observations, "check_now", lambda text, *_, **__: checked.append(text) or []
    )
    text = "きのう海へ行きました。" * 200 + "たくさん泳ぎます。"
    for number in range(8):
        errors = [("泳ぎます", "泳ぎました", "tense")] if number % 2 else []
        returned_draft(enrol(f"Writer {number}"), text, *errors).flags.update(source="teacher")
    observations.gather(ClassChecker(classroom))
    assert set(checked) == {text}
    assert observations.MAX_RECHECKED - len(text) < len("".join(checked))
    assert len("".join(checked)) <= observations.MAX_RECHECKED


def test_an_added_error_that_the_checker_can_find_counts_for_its_rule(
    returned_draft, student, classroom
):
    draft = returned_draft(student, "雨でした。よく寝っています。", ("寝って", "寝て", "te-form"))
    draft.flags.update(source="teacher")
    judged = observations.gather(ClassChecker(classroom))
    errors = [(one.flag.rule, one.flag.written) for one in judged if one.observation.is_error]
    assert errors == [("verb-te", "寝って")]
