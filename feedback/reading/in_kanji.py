"""A draft's kana words in kanji: all of them for its teacher, the safe ones for its writer."""

from typing import NamedTuple

from feedback.analysis.kanji import LEVELS, Adaptation, Spelling, suggest
from feedback.classes.models import Reveal
from feedback.essays.models import Draft, Flag, Verdict
from feedback.essays.spans import SpanSet, without_overlaps
from feedback.essays.visibility import reveal_level
from feedback.essays.words import words_by_sentence
from feedback.reading.dictionary import adaptation_for

_LONGEST_ENDING = 10


class Piece(NamedTuple):
    text: str
    word: Spelling | None = None
    flag: Flag | None = None


class Suggestion(NamedTuple):
    word: Spelling
    ending: str
    """The ます of 食べます, without which a stem looks like an error."""


def converted(draft: Draft, adaptation: Adaptation) -> list[Piece]:
    """The whole text. Flagged words stay as written: ほうし for ぼうし would become 胞子."""
    text, flags = draft.text, _standing_flags(draft)
    flagged = SpanSet(text, (flag.span for flag in flags))
    words = [w for w in suggest(text, None, adaptation) if not flagged.overlaps(w.start, w.end)]
    parts = [(word.start, word.end, Piece(word.kanji, word=word)) for word in words]
    parts += [
        (flag.start, flag.end, Piece(flag.written, flag=flag))
        for flag in without_overlaps(text, flags)
    ]
    pieces, place = [], 0
    for start, end, piece in sorted(parts, key=lambda part: part[0]):
        pieces += [Piece(text[place:start]), piece]
        place = end
    return [piece for piece in (*pieces, Piece(text[place:])) if piece.text]


def offers_kanji(draft: Draft) -> bool:
    """Suggestions are fixes of a kind, and the words that they skip hint at withheld flags."""
    is_flagged = bool(draft.checked_at or draft.returned_at)
    return is_flagged and reveal_level(draft) == Reveal.FIXES


def suggestions(draft: Draft) -> list[Suggestion]:
    """Each sure word once, if it is within the class's level and clear of every flag."""
    if not offers_kanji(draft):
        return []
    text, assignment = draft.text, draft.essay.assignment
    adaptation = adaptation_for(assignment.classroom, text) if assignment else {}
    flagged = SpanSet(text, (flag.span for flag in _standing_flags(draft)))
    found: dict[str, Suggestion] = {}
    for word in suggest(text, _level(draft), adaptation):
        if word.sure and word.kanji not in found:
            ending = _ending(word, text)
            if not flagged.overlaps(word.start, word.end + len(ending)):
                found[word.kanji] = Suggestion(word, ending)
    return list(found.values())


def _standing_flags(draft: Draft) -> list[Flag]:
    return list(draft.flags.exclude(verdict=Verdict.REJECTED))


def _level(draft: Draft) -> str | None:
    """Free writing follows the class that its writer joined last."""
    if assignment := draft.essay.assignment:
        return assignment.classroom.kanji_level or None
    joined = draft.essay.student.memberships.order_by("pk").last()
    return (joined.classroom.kanji_level or None) if joined else LEVELS[0]


def _ending(word: Spelling, text: str) -> str:
    phrase = word.kanji + text[word.end : word.end + _LONGEST_ENDING]
    end, conjugates = len(word.kanji), False
    for part, start, stop in next(words_by_sentence(phrase), []):
        if start >= end:
            is_ending = part.pos == "助動詞" or part.lemma in ("て", "たり", "ば")
            if start > end or not (conjugates and is_ending):
                break
            end = stop
        conjugates = bool(part.conjugation)
    return phrase[len(word.kanji) : end]
