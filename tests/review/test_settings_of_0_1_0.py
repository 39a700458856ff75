"""What a class taught the checker of 0.1.0, in rows as that release stored them."""

import pytest
from django.urls import reverse

from feedback.checker import check, default_thresholds
from feedback.essays.class_rules import ClassChecker, findings_for
from feedback.essays.models import Verdict
from feedback.essays.thresholds import for_storing

TEXT = "よく寝っています。ほうしをかぶります。毎朝コヒーを飲みます。"
FIXES = ["寝て", "ぼうし", "コーヒー"]
# The rule and the underline that 0.1.0 gave each of them.
FLAGS = {
    "寝て": ("verb-te", "よく", "寝って", "いま"),
    "ぼうし": ("voice-ho-bo", "", "ほうし", "をか"),
    "コーヒー": ("loanword", "毎朝", "コヒー", "を飲"),
}
DOUBTFUL = "卵買います。ドア開けます。小説書きます。英語習います。顔洗います。兄は銀行に働きます。"


def fixes(classroom, profile="teacher", text=TEXT):
    return [finding.replacement for finding in findings_for(text, profile, classroom)]


def without(fix):
    return [other for other in FIXES if other != fix]


@pytest.mark.parametrize("fix", FIXES)
def test_a_rule_stays_switched_off(classroom, fix):
    classroom.switched_off_rules.create(rule=FLAGS[fix][0])
    assert fixes(classroom) == fixes(classroom, "student") == without(fix)


@pytest.mark.parametrize("fix", FIXES)
def test_a_dismissal_still_meets_its_flag(classroom, flagged, student, fix):
    rule, before, written, after = FLAGS[fix]
    draft = flagged(student, TEXT, (written, fix, {"rule": rule, "verdict": Verdict.REJECTED}))
    classroom.dismissals.create(flag=draft.flags.get(), before=before, written=written, after=after)
    assert fixes(classroom) == without(fix)


def test_an_allowed_word_and_a_class_rule_apply(classroom):
    classroom.allowed_words.create(word="ほうし")
    classroom.class_rules.create(wrong="よく", right="ぐっすり", category="other")
    assert fixes(classroom) == ["ぐっすり", "寝て", "コーヒー"]


def test_a_raised_threshold_silences_its_rule(classroom):
    classroom.tunings.create(thresholds={"verb-te": 1.0})
    assert fixes(classroom) == fixes(classroom, "student") == without("寝て")


def test_a_lowered_threshold_shows_the_teacher_more(classroom):
    classroom.tunings.create(thresholds=dict.fromkeys(default_thresholds("teacher"), 0.065))
    found = findings_for(DOUBTFUL, "teacher", classroom)
    assert any(finding.threshold == 0.065 for finding in found)
    assert findings_for(DOUBTFUL, "student", classroom) == check(DOUBTFUL, "student")


@pytest.fixture
def higher_default(monkeypatch):
    defaults = {**default_thresholds("teacher"), "verb-te": 0.8}
    for module in ("thresholds", "class_rules"):
        monkeypatch.setattr(f"feedback.essays.{module}.default_thresholds", lambda _: defaults)


def test_a_raised_threshold_never_undercuts_a_default_that_has_risen_further(
    classroom, higher_default, flagged, student
):
    classroom.tunings.create(thresholds={"verb-te": 0.7})
    (finding,) = findings_for("ねこは寝っています。", "teacher", classroom)
    assert finding.threshold == default_thresholds("teacher")["verb-te"]
    old = flagged(student, TEXT, ("寝って", "寝て", {"rule": "verb-te", "score": 0.6})).flags.get()
    assert ClassChecker(classroom).silenced([old]) == {old.pk}


def test_the_same_value_stored_today_is_a_lowered_one(
    classroom, higher_default, client_of, teacher
):
    classroom.tunings.create(thresholds=for_storing({"verb-te": 0.7}))
    (finding,) = findings_for("ねこは寝っています。", "teacher", classroom)
    assert finding.threshold == 0.7
    page = client_of(teacher).get(reverse("review:rules", args=[classroom.pk]))
    assert "1 rule differs" in page.text
