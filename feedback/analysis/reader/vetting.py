"""Which edits of a usable reply are worth a teacher's time."""

import re

from rapidfuzz.distance import Indel

from corpus.text.folding import fold
from corpus.text.kana import has_kanji, is_hiragana, is_katakana
from corpus.text.morphology import Word
from corpus.text.readings import to_kana
from corpus.text.spans import Edit, apply_edits, touch
from feedback.analysis.compare import diagnose_edit, find_edits
from feedback.analysis.compare.classifying import sound_of
from feedback.analysis.compare.difference import Difference, place_of
from feedback.analysis.compare.merging import letters_of
from feedback.analysis.reader.client import Reply
from feedback.analysis.reader.replies import Flaw, Unusable, corrected_text
from feedback.checker.finding import SURE_FROM
from feedback.checker.models import load_models
from feedback.checker.pool.shared import check_now

_LONGEST_FIX = 25
"""Anything longer is the model's own prose."""
_MOST_LOSS = 4.0
"""In log10 of the 4-gram's probability, for a whole reply. Each edit may lose 1 more."""
_MOST_LOSS_OF_ONE = 7.0
_MOST_DELETED = 6
_EDITS_FOR_A_WILD_ONE = 5
_TITLE = re.compile("さん|くん|ちゃん|君|様|氏|先生|と(?:申|もう|言い|いい)し?ます")
_INTRODUCTION = re.compile("(?:名前|なまえ|私|わたし|僕|ぼく)[はわ]、?$")


def edits_in(sent: str, reply: Reply) -> list[Edit]:
    """In order. Raises `Unusable` where the whole reply is dropped."""
    corrected = corrected_text(sent, reply)
    edits = find_edits(sent, corrected)
    _corrected, undoing = apply_edits(sent, edits)
    pairs = zip(edits, undoing, strict=True)
    kept = [edit for edit, undo in pairs if _is_a_correction(corrected, undo)]
    if not kept:
        return []
    loss = _fluency(sent) - _fluency(apply_edits(sent, kept)[0])
    if loss > _MOST_LOSS + len(kept):
        raise Unusable(Flaw.BROKEN)
    wild = [edit for edit in edits if _is_wild(sent, edit)]
    if _EDITS_FOR_A_WILD_ONE * len(wild) > len(edits):
        raise Unusable(Flaw.FAR)
    return _without_new_errors(sent, [edit for edit in kept if edit not in wild])


def is_discredited(dropped: int, passages: int) -> bool:
    """Where a model botches most of an essay, its other replies only happened to pass."""
    return dropped > max(passages / 2, 1)


def _is_wild(sent: str, edit: Edit) -> bool:
    """A weak model skips phrases, and puts in words that cannot stand there."""
    old, new = letters_of(sent[edit.start : edit.end]), letters_of(edit.replacement)
    if old == new:
        return False
    sounds = to_kana(old), to_kana(new)
    is_skipped = min(len(old) - len(new), len(sounds[0]) - len(sounds[1])) >= _MOST_DELETED
    is_unrelated = (
        min(len(old), len(new)) > 4
        and len(old + new) > 14
        and Indel.normalized_similarity(*sounds) < 0.3
    )
    is_broken = _fluency(edit.apply(sent)) < _fluency(sent) - _MOST_LOSS_OF_ONE
    return is_skipped or is_unrelated or is_broken


def _is_a_correction(corrected: str, undo: Edit) -> bool:
    kind, _reason = diagnose_edit(corrected, undo)
    if kind in ("punctuation", "rewrite") or (
        undo.end - undo.start > _LONGEST_FIX and kind != "word-order"
    ):
        return False
    difference = Difference(place_of(corrected, undo))
    return not (_only_respells(difference) or _changes_a_name(difference))


def _only_respells(difference: Difference) -> bool:
    """Kana for kanji, kanji for kana, or another width. One kanji for another is a correction."""
    change = difference.change
    if difference.old == difference.new:
        return True
    old, new = (set(filter(has_kanji, side)) for side in (change.old, change.new))
    is_same_sound = sound_of(difference.old_words) == sound_of(difference.new_words)
    return (old < new or new < old) and is_same_sound


def _changes_a_name(difference: Difference) -> bool:
    old, new = difference.texts
    if re.findall("[0-9]+", old) not in ([], re.findall("[0-9]+", new)) and re.search("[0-9]", new):
        return True  # A figure is the writer's own, as a name is.
    gone = [word for word in difference.old_words if word.surface not in new]
    if not gone or all(word.pos in ("助詞", "助動詞") or word.conjugation for word in gone):
        return False
    start = difference.written.offsets[difference.index]
    before, after = difference.written.text[:start], difference.written.text[start + len(old) :]
    is_introduced = _INTRODUCTION.search(before) and after.startswith("です") and is_katakana(old)
    is_titled = _TITLE.match(after) and not load_models().dictionary.is_word(new + after[:2])
    is_titled = is_titled and (is_katakana(old) or any(w.pos2 == "固有名詞" for w in gone))
    return bool(is_introduced or is_titled) or any(_is_a_name(word, old, new) for word in gone)


def _is_a_name(word: Word, old: str, new: str) -> bool:
    """A misspelt word often parses as a name, but then its correction is an ordinary word."""
    if word.surface.isascii():
        return len(word.surface) > 2 and word.surface[0].isupper()
    if word.pos2 != "固有名詞" or is_hiragana(word.surface) or word.surface != old:
        return False
    is_respelt = Indel.normalized_similarity(old, new) > 0.5
    is_place = word.pos3 == "地名" and is_katakana(old)
    return not (is_respelt and (is_place or new in load_models().dictionary.by_spelling))


def _fluency(text: str) -> float:
    """Over what a text of its length usually scores, so that adding a word costs nothing."""
    plain = fold(text).text.replace("\n", "")
    return sum(score for score, _n, _oov in load_models().characters.scores(plain)) + len(plain)


def _without_new_errors(sent: str, edits: list[Edit]) -> list[Edit]:
    corrected, undoing = apply_edits(sent, edits)
    sure = [
        f for f in check_now(corrected) if f.confidence >= SURE_FROM and f.replacement is not None
    ]
    if not sure:
        return edits
    known = {(sent[f.start : f.end], f.replacement) for f in check_now(sent)}
    new = [f.span for f in sure if (corrected[f.start : f.end], f.replacement) not in known]
    pairs = zip(edits, undoing, strict=True)
    return [edit for edit, undo in pairs if not any(touch(undo.span, span) for span in new)]
