"""A flag's span is never empty, so words that are put in take a neighbour with them."""

from collections.abc import Sequence

from corpus.text.spans import Span, overlap
from feedback.analysis.compare.aligning import tokens_of

_REACH = 20


def neighbour_of(text: str, place: int, room: Span, flagged: Sequence[Span] = ()) -> Span | None:
    """A word rather than a mark, one that is not flagged, and the one before rather than after."""
    left, right = max(place - _REACH, room[0]), min(place + _REACH, room[1])
    before, after = tokens_of(text[left:place], left), tokens_of(text[place:right], place)
    choices = []
    for token in before[-1:] + after[:1]:
        span = token.start, token.start + len(token.text)
        choices.append((not token.is_word, any(overlap(span, one) for one in flagged), span))
    return min(choices)[-1] if choices else None
