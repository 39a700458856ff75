"""Where sentences end. The checker reads folded text, and pages read the text as written."""

import re
from collections.abc import Iterator
from itertools import pairwise

from corpus.text.folding import fold
from corpus.text.kana import has_japanese
from corpus.text.morphology import Word, split_words
from corpus.text.spans import Span

MAX_LENGTH = 160
"""Longer stretches are cut, which keeps the time of a check in step with its length."""

FOLDED_MARKS = "。!?."
"""What closes a sentence of a folded text. So does the end of a line."""
_WRITTEN_MARKS = "。｡．！？!?"
"""The same before folding, less the half-width dot, which is mostly part of a number or name."""

_UNMARKED = re.compile(rf"[^{FOLDED_MARKS}\n]+")
_STRETCH = re.compile(rf"(?:[^{FOLDED_MARKS}\n]|(?<=[0-9A-Za-z])\.(?=[0-9A-Za-z]))+")
_PUNCTUATED = re.compile(rf"[^{_WRITTEN_MARKS}\n]+[{_WRITTEN_MARKS}]*")
_END = re.compile(rf"[{_WRITTEN_MARKS}\n]")
_END_WITH_BRACKETS = re.compile(rf"[{_WRITTEN_MARKS}]+[」』）)]*|\n")
_RUN_ON_LENGTH = 50
_POLITE_END = re.compile(
    "(?:ませんでした|ました|ません|ましょう|ます|でした|でしょう|です|ください)[かねよ]?"
)
_OPENERS = ("名詞", "代名詞", "副詞", "接続詞", "連体詞", "感動詞", "接頭辞", "形容詞", "形状詞")
# After these, a polite form is a learner's error inside one sentence, not the end of another.
_CLAUSE_HEADS = ("時", "事", "物", "前", "後", "為", "積もり", "方", "筈", "所", "人", "そう", "様")


def sentence_spans(text: str) -> Iterator[Span]:
    """Each sentence of a folded text that holds Japanese, without its closing mark."""
    for match in _STRETCH.finditer(text):
        start, end = match.span()
        closed = text[end : end + 1] not in ("", "\n")
        breaks = [] if closed and end - start < _RUN_ON_LENGTH else _run_on_breaks(match[0])
        edges = [start, *(start + place for place in breaks), end]
        for left, right in pairwise(edges):
            for span in _cut_to_length(text, left, right):
                if has_japanese(text[span[0] : span[1]]):
                    yield span


def written_sentences(text: str) -> list[Span]:
    """Each sentence as written: with its closing mark, and without the white space around it."""
    folded = fold(text)
    cuts = {0, len(text), *(mark.end() for mark in _END_WITH_BRACKETS.finditer(text))}
    # Sentences that touch had no 。 between them.
    spans = pairwise(sentence_spans(folded.text))
    cuts.update(folded.starts[start] for (_, end), (start, _) in spans if end == start)
    return [
        (end - len(piece.lstrip()), start + len(piece.rstrip()))
        for start, end in pairwise(sorted(cuts))
        if (piece := text[start:end]).strip()
    ]


def punctuated_spans(text: str) -> list[Span]:
    """The sentences that the writer marked off, with their marks. A run-on stays whole."""
    return [match.span() for match in _PUNCTUATED.finditer(text)]


def spans_between_marks(text: str) -> list[Span]:
    """What lies between the marks of a folded text, where even the dot of 3.5 is one."""
    return [match.span() for match in _UNMARKED.finditer(text)]


def after_last_mark(text: str) -> str:
    """Of the words before a span, those that are in its sentence."""
    return _END.split(text)[-1]


def before_first_mark(text: str) -> str:
    """Of the words after a span, those that are in its sentence."""
    return _END.split(text, maxsplit=1)[0]


def _run_on_breaks(stretch: str) -> list[int]:
    """Learners leave out 。, so a polite ending before a fresh word also ends a sentence."""
    breaks = []
    for match in _POLITE_END.finditer(stretch):
        left = max(0, match.start() - 8)
        words = split_words(stretch[left : match.end() + 8])
        # か, ね and よ may be a particle or the first kana of the next word.
        places = [match.end(), match.end() - 1] if match[0][-1] in "かねよ" else [match.end()]
        breaks += [place for place in places if _opens_sentence(words, place - left)][:1]
    return breaks


def _opens_sentence(words: list[Word], place: int) -> bool:
    offset = 0
    for before, word in pairwise(words):
        offset += len(before.surface)
        if offset == place:
            opens = word.pos in _OPENERS or (word.pos == "動詞" and word.pos2 == "一般")
            return before.pos != "名詞" and opens and word.lemma not in _CLAUSE_HEADS
    return False


def _cut_to_length(text: str, start: int, end: int) -> Iterator[Span]:
    while end - start > MAX_LENGTH:
        cut = start + _best_cut(text[start : start + MAX_LENGTH])
        yield start, cut
        start = cut
    yield start, end


def _best_cut(stretch: str) -> int:
    """After the last comma, else after the last particle, of the second half."""
    half = len(stretch) // 2
    if (comma := stretch.rfind("、", half)) >= 0:
        return comma + 1
    offset, cut = 0, len(stretch)
    for word in split_words(stretch)[:-3]:
        offset += len(word.surface)
        if word.pos2 in ("格助詞", "係助詞") and offset > half:
            cut = offset
    return cut
