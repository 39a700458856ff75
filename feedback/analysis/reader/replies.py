"""Whether a reply is the sentences that were sent, corrected, and nothing else."""

import re
from enum import StrEnum

from rapidfuzz.distance import Indel

from corpus.text.folding import fold
from corpus.text.kana import HIRAGANA, has_japanese
from corpus.text.readings import to_kana
from corpus.text.sentences import written_sentences
from feedback.analysis.compare.merging import letters_of
from feedback.analysis.reader.client import Reply

_THOUGHTS = re.compile(r"\A(?:.*</think>)", re.DOTALL)
_WRAPPING = re.compile(r"```\w*\n(.*)\n```|「([^「」]*)」|\"([^\"]*)\"", re.DOTALL)
_TALK = re.compile(
    r"申し訳|お手伝い|お答え|修正|訂正|添削|校正|正しくは|以下|原文|説明|解説|誤り|[→⇒*#:`<>]|[A-Za-z]{3,}"
)
_HIRAGANA = re.compile(f"[{HIRAGANA}]")
_CLOSED = re.compile(r"[。!?.」』)]$")
_LEAST_LIKENESS = 0.6
_LEAST_KEPT = 0.4
"""Of a sentence's characters, for the reply to hold that sentence at all."""


class Unusable(Exception):
    """The reply is dropped. The argument is its `Flaw`."""


class Flaw(StrEnum):
    CUT_SHORT = "cut short"
    TRANSLATED = "not in Japanese"
    TALK = "a refusal or a commentary"
    FAR = "far from what was sent"
    BROKEN = "worse Japanese than was sent"


def corrected_text(sent: str, reply: Reply) -> str:
    text = _unwrapped(sent, _THOUGHTS.sub("", reply.text).strip())
    if flaw := Flaw.CUT_SHORT if not (reply.is_finished and text) else _flaw(sent, text):
        raise Unusable(flaw)
    return text


def _unwrapped(sent: str, text: str) -> str:
    match = _WRAPPING.fullmatch(text)
    if not match or sent.startswith(text[0]):
        return text
    return next(part for part in match.groups() if part is not None).strip()


def _flaw(sent: str, text: str) -> Flaw | None:
    before, after = fold(sent).text, fold(text).text
    old, new = letters_of(sent), letters_of(text)
    if (
        not has_japanese(after)
        or 3 * len(_HIRAGANA.findall(after)) < len(_HIRAGANA.findall(before)) - 6
    ):
        return Flaw.TRANSLATED
    is_far = len(new) > 2 * len(old) + 10 or _likeness(old, new) < _LEAST_LIKENESS
    added = set(_TALK.findall(after)) - set(_TALK.findall(before))
    # A learner's sentence may well need 以下 or 説明, but not in a line or sentence of its own.
    has_more = not is_far and _has_a_stranger(text, sent)
    if (added and is_far) or has_more or any(word.isascii() or len(word) == 1 for word in added):
        return Flaw.TALK
    if is_far:
        return Flaw.CUT_SHORT if old.startswith(new) else Flaw.FAR
    lacks_its_end = _CLOSED.search(before) and not _CLOSED.search(after) and len(new) < len(old)
    return Flaw.CUT_SHORT if lacks_its_end or _has_a_stranger(sent, text) else None


def _likeness(old: str, new: str) -> float:
    """Kana that were turned into kanji are still the same words."""
    if (plain := Indel.normalized_similarity(old, new)) >= _LEAST_LIKENESS:
        return plain
    return Indel.normalized_similarity(to_kana(old), to_kana(new))


def _has_a_stranger(text: str, other: str) -> bool:
    """Whether the text has more sentences than the other, and one with no counterpart there."""
    spans = written_sentences(text)
    if len(spans) <= len(written_sentences(other)):
        return False
    sentences = [to_kana(letters_of(text[start:end])) for start, end in spans]
    whole = "".join(sentences)
    kept = bytearray(len(whole))
    for block in Indel.opcodes(whole, to_kana(letters_of(other))).as_matching_blocks():
        if block.size > 1:
            kept[block.a : block.a + block.size] = b"\1" * block.size
    place = 0
    for sentence in sentences:
        share = sum(kept[place : place + len(sentence)])
        place += len(sentence)
        if len(sentence) > 2 and share < _LEAST_KEPT * len(sentence):
            return True
    return False
