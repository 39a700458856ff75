import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from feedback.analysis.clauses import noun_clauses


def listed(text):
    return [
        (text[c.start : c.end], text[c.noun_start : c.noun_end], c.relation)
        for c in noun_clauses(text)
    ]


@pytest.mark.parametrize(
    ("text", "clause"),
    [
        ("魚を焼く人がいます。", ("魚を焼く", "人", "inner")),
        ("魚を焼くにおいがします。", ("魚を焼く", "におい", "outer")),
        ("さかなを　やく　においが　します", ("さかなを　やく", "におい", "outer")),
        ("😀はい。\n私は昨日買った本を読みました。", ("昨日買った", "本", "inner")),
        ("母が作ってくれたおいしいｹｰｷです。", ("母が作ってくれた", "ｹｰｷ", "inner")),
        ("友達から聞いた話です。", ("友達から聞いた", "話", "inner")),
        ("彼が結婚するという話です。", ("彼が結婚するという", "話", "outer")),
        ("日本へ行く予定です。", ("日本へ行く", "予定", "outer")),
        ("寝る前に歯をみがきます。", ("寝る", "前", "outer")),
        ("あそこに立っている方は先生です。", ("あそこに立っている", "方", "inner")),
    ],
)
def test_a_clause_is_listed_with_its_noun_and_relation(text, clause):
    assert listed(text) == [clause]


@pytest.mark.parametrize(
    "text",
    [
        "",
        "赤い花です。",
        "本を読むのが好きです。",
        "さくらという店です。",
        "学校へ行きます明日は休みです",
    ],
)
def test_other_modifiers_are_not_clauses(text):
    assert listed(text) == []


PIECES = [
    "焼く",
    "た",
    "ている",
    "という",
    "する",
    "勉強",
    "魚",
    "を",
    "お",
    "「",
    "な",
    " ",
    "。",
    "𠮷",
]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=15).map("".join))
def test_a_clause_stands_before_its_noun_in_any_text(text):
    for clause in noun_clauses(text):
        assert 0 <= clause.start < clause.end <= clause.noun_start < clause.noun_end <= len(text)
        assert 0 <= clause.degree <= 1
