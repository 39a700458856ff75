from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.spans import Edit, narrowed, smallest_edit

TEXTS = st.text("あいの", max_size=6)


@settings(derandomize=True, max_examples=400)
@given(TEXTS, TEXTS, TEXTS, TEXTS)
def test_edits_with_one_result_are_narrowed_to_one_edit(before, wrong, right, after):
    text, fixed = before + wrong + after, before + right + after
    edit = narrowed(text, len(before), len(before + wrong), right)
    assert edit.apply(text) == fixed
    assert text == fixed or edit == smallest_edit(text, fixed)


def test_a_doubled_kana_is_taken_from_the_right():
    assert narrowed("赤いい車", 1, 2, "") == Edit(2, 3, "")
