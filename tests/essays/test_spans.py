from hypothesis import given, settings
from hypothesis import strategies as st

from feedback.essays.models import Flag, Verdict
from feedback.essays.spans import segments

TEXT = "𠮷田さんは\n🐈と寝っています。"
SPANS = st.lists(st.integers(0, len(TEXT)), min_size=2, max_size=2, unique=True).map(sorted)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(SPANS, max_size=6))
def test_segments_give_the_text_back_whatever_the_flags(spans):
    pieces = segments(TEXT, [Flag(start=start, end=end) for start, end in spans])
    assert "".join(piece.text for piece in pieces) == TEXT
    assert all(p.text == TEXT[p.flag.start : p.flag.end] for p in pieces if p.flag)
    assert any(piece.flag for piece in pieces) == bool(spans)


def test_a_rejected_flag_gives_way():
    rejected, standing = Flag(start=0, end=3, verdict=Verdict.REJECTED), Flag(start=1, end=2)
    assert [p.text for p in segments(TEXT, [rejected, standing]) if p.flag] == ["田"]
