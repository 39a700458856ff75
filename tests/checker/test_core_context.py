"""The three rules of the thesis that ask more of a sentence than their letters."""

import pytest

from feedback.checker import all_rules, check


@pytest.mark.parametrize("name", ["tbz-taga-tara", "tmsz-ma-mashitara", "tik-i-katta"])
def test_core_fixes_the_rules_first_examples(name):
    for example in all_rules()[name].examples[:3]:
        (finding,) = check(example.wrong, "core")
        fixed = example.wrong[: finding.start] + finding.replacement + example.wrong[finding.end :]
        assert (finding.rule, fixed) == (name, example.right)


@pytest.mark.parametrize(
    "text",
    [
        "たくさん寝たが、まだねむい。",
        "店に行きましたが、休みでした。",
        "この映画は楽しいです。",
        "去年の写真はなつかしいです。",
        "きのう買った本はおもしろいです。",
        "きのうは寝ていないからねむいです。",
        "きのうは何もしていない。",
    ],
)
def test_they_leave_good_japanese_alone(text):
    assert check(text, "core") == []


def test_without_a_request_the_likelier_ending_wins():
    assert [f.rule for f in check("きのう駅に着きま。", "core")] == ["tmsk-ma-mashita"]
