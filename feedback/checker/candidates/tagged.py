"""The edits that the tagger itself suggests, and what it makes of those that rules propose."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache

from corpus.models.tagger import RARE_EDITS, Tagger, Tags
from corpus.text.kana import is_hiragana
from corpus.text.spans import narrowed, smallest_edit
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

_LEAST_ODDS = -4.0
_MOST = 4
_RARE_ODDS = -3.0
"""One rare edit is only a small part of the label that it shares."""
_PARTICLES = re.compile("(?:から|まで|より|[はがをにでとのもへや])*")


Odds = tuple[int, float, bool]
"""The word where an edit starts, the edit's ln P if that word is wrong, and whether it is rare."""


@lru_cache(maxsize=20_000)
def _trimmed(tagger: Tagger, written: str, meant: str) -> tuple[int, int, str, int, bool]:
    """The span that changes, the character that it could slide over, and `Tagger.code_of`."""
    edit = smallest_edit(written, meant)
    wrong, right = written[edit.start : edit.end], edit.replacement
    slides_over = "" if wrong and right else (wrong + right)[:1]
    return edit.start, edit.end, slides_over, *tagger.code_of(wrong, right)


class Tagged:
    """A sentence with the tagger's view of it."""

    def __init__(self, tagger: Tagger, sentence: Sentence, tags: Tags) -> None:
        self._tagger, self._sentence, self._edits = tagger, sentence, tags.edits
        self._offsets = sentence.offsets
        self.error_odds: list[float] = tags.error.tolist()
        """For each word, and last for the end."""

    def places(self, least_odds: float, before: int = 0) -> set[int]:
        """Every position of a word that is so likely to be wrong, and some before it."""
        offsets = [*self._sentence.offsets, len(self._sentence.text)]
        return {
            position
            for slot, odds in enumerate(self.error_odds)
            if odds > least_odds
            for position in range(offsets[slot] - before, max(offsets[slot + 1], offsets[slot] + 1))
        }

    def odds_of(self, candidate: Candidate) -> Odds:
        text, start = self._sentence.text, candidate.start
        head, tail, slides_over, code, is_rare = _trimmed(
            self._tagger, text[start : candidate.end], candidate.replacement
        )
        if slides_over and text.startswith(slides_over, start + tail):
            edit = narrowed(text, start, candidate.end, candidate.replacement)
            code, is_rare = self._tagger.code_of(text[edit.start : edit.end], edit.replacement)
            head = edit.start - start
        slot = bisect_right(self._offsets, start + head) - 1
        return slot, self._edits.item(slot, code) + _RARE_ODDS * is_rare, is_rare

    def suggestions(self) -> Iterator[Candidate]:
        for slot, odds in enumerate(self.error_odds):
            if odds > _LEAST_ODDS:
                row = self._edits[slot]
                codes = (row > _LEAST_ODDS - min(odds, 0)).nonzero()[0].tolist()
                for code in sorted(codes, key=row.item, reverse=True)[:_MOST]:
                    if code >= len(RARE_EDITS):
                        yield from self._placed(slot, *self._tagger.labels[code].split(">", 1))

    def _placed(self, slot: int, wrong: str, right: str) -> Iterator[Candidate]:
        """The tagger names the word, and not the place in it."""
        sentence, text = self._sentence, self._sentence.text
        first = sentence.offsets[slot]
        is_particle = bool(_PARTICLES.fullmatch(wrong + right))
        word = sentence.word_starting_at.get(first)
        width = len(word.surface) if word and (wrong or not is_particle) else 1
        for start in range(first, first + width):
            if text.startswith(wrong, start):
                end = start + len(wrong)
                is_whole = start == first and sentence.is_boundary(end)
                if is_whole and is_particle:
                    rule = "likely-particle"
                else:
                    is_word = is_whole and wrong and word and word.pos not in ("助詞", "助動詞")
                    is_word = is_word or not is_hiragana(wrong + right)
                    rule = "likely-word" if is_word else "likely-ending"
                yield Candidate(all_rules()[rule], start, end, right)
