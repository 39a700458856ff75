import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from feedback.drills.lines import Line
from feedback.drills.marking import repairs


def line(before, marked, fixes, after):
    return Line(before=before, marked=marked, fixes=fixes.split("/"), after=after)


COME = line("あしたは九時に", "来って", "来て", "ください。")
HAT = line("赤い", "ほうし", "ぼうし", "をかぶります。")
COFFEE = line("毎朝", "コヒー", "コーヒー", "を飲みます。")
CHEAP = line("", "高いじゃない", "高くない/高くありません", "。")
SHORT = line("この線は", "短かい", "短い", "です。")
RED = line("", "赤いの", "赤い", "のりものです。")


@pytest.mark.parametrize(
    ("question", "typed", "is_right"),
    [
        (COME, "来て", True),
        (COME, "　きて ", True),
        (COME, "来てください。", True),
        (COME, "あしたは九時に来てください", True),
        (COME, "着て", False),
        (COME, "来って", False),
        (COME, "来", False),
        (COME, "来て来って", False),
        (COME, "。", False),
        (line("本を", "もちて", "もって", "います。"), "持て", False),
        (HAT, "帽子", True),
        (HAT, "ほ゛うし", True),
        (HAT, "ほ\u3099うし", True),
        (HAT, "ぽうし", False),
        (COFFEE, "ｺｰﾋｰ", True),
        (COFFEE, "こーひー", False),
        (CHEAP, "たかくありません", True),
        (CHEAP, "高い", False),
        (SHORT, "みじかい", True),
        (SHORT, "短かい", False),
        (SHORT, "短かいです", False),
        (RED, "赤い", True),
        (RED, "赤いの", False),
    ],
)
def test_a_typed_fix(question, typed, is_right):
    assert repairs(question, typed) == is_right


@settings(derandomize=True, deadline=None)
@given(st.text(max_size=30))
def test_text_without_the_word_is_never_right(typed):
    assert not repairs(COME, typed.replace("て", ""))


@pytest.mark.parametrize(
    ("shown", "fix", "right", "wrong"),
    [
        (
            "きのうは[いそがしいでした]。",
            "いそがしかった",
            ["いそがしかったです"],
            ["いそがしいです"],
        ),
        (
            "へやは[きれくなかった]です。",
            "きれいじゃなかった",
            [
                "きれいではありませんでした",
                "きれいではなかった",
                "へやはきれいじゃありませんでした。",
            ],
            ["きれいではありません", "きれいでした"],
        ),
        (
            "あまり[高いじゃない]。",
            "高くない",
            ["たかくありません", "高くないです"],
            ["高くなかった"],
        ),
        ("肉は[食べるません]。", "食べません", ["たべないです", "食べない"], ["食べます"]),
        ("[飲みた]ジュースは甘い。", "飲んだ", [], ["飲みました"]),
    ],
)
def test_every_form_with_the_same_meaning_is_right(shown, fix, right, wrong):
    before, marked, after = re.split(r"[\[\]]", shown)
    line = Line(before=before, marked=marked, after=after, fixes=[fix])
    assert [typed for typed in right + wrong if repairs(line, typed)] == right
