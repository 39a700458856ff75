"""What the rest of an essay says about one of its sentences: its tense, style and spelling."""

from collections.abc import Sequence
from typing import NamedTuple

from feedback.checker.grammar.endings import Ending, final_ending
from feedback.checker.sentence import Sentence

UNKNOWN = -1.0
_AN_ESSAY = 120
_REACH = 12
"""Sentences on either side. A limit keeps the time of a check in step with its length."""


class Surroundings(NamedTuple):
    others: str = ""
    """The text of the sentences around this one."""
    polite_share: float = UNKNOWN
    past_share: float = UNKNOWN
    previous_is_past: float = UNKNOWN
    next_is_past: float = UNKNOWN

    @property
    def solitude(self) -> float:
        return solitude(len(self.others))


def solitude(others: int) -> float:
    """From the length of the other sentences: 1 for one alone, and 0 for one in an essay."""
    return max(1 - others / _AN_ESSAY, 0)


def surroundings_of(sentences: Sequence[Sentence]) -> list[Surroundings]:
    if len(sentences) == 1:
        return [Surroundings()]
    endings = [final_ending(sentence) for sentence in sentences]
    found = []
    for index in range(len(sentences)):
        before, after = slice(max(index - _REACH, 0), index), slice(index + 1, index + 1 + _REACH)
        earlier, later = _known(endings[before]), _known(endings[after])
        found.append(
            Surroundings(
                "\n".join(other.text for other in (*sentences[before], *sentences[after])),
                _share([ending.is_polite for ending in earlier + later]),
                _share([ending.is_past for ending in earlier[-4:] + later[:3]]),
                _share([ending.is_past for ending in earlier[-1:]]),
                _share([ending.is_past for ending in later[:1]]),
            )
        )
    return found


def _known(endings: Sequence[Ending | None]) -> list[Ending]:
    return [ending for ending in endings if ending]


def _share(facts: list[bool]) -> float:
    return sum(facts) / len(facts) if facts else UNKNOWN
