from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.build.substrings import count_substrings


@settings(derandomize=True, deadline=None)
@given(st.text("あい𠮷", max_size=30), st.sets(st.text("あい𠮷", min_size=1, max_size=5)))
def test_counts_equal_those_of_a_plain_search(text, wanted):
    assert count_substrings(text, wanted) == {
        string: sum(text.startswith(string, start) for start in range(len(text)))
        for string in wanted
    }
