"""Finding a teacher's words in an essay, whatever their width and the spaces between them."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from corpus.text.folding import Folded, fold
from corpus.text.morphology import split_words
from corpus.text.sentences import after_last_mark, before_first_mark
from corpus.text.spans import Edit, Span, overlap, smallest_edit
from feedback.analysis.compare import diagnose_edit
from feedback.checker import CATEGORIES, Finding
from feedback.checker.explanations.messages import explanation_of, instruction
from feedback.essays.layout import as_read
from feedback.essays.models import MAX_WORD_LENGTH, ClassRule

_NEIGHBOURS = 2
"""The characters on each side that make a flag's context: about a word."""
_WINDOW = 12
_SENTENCE = 30
_SHORT_HIRAGANA = re.compile("[ぁ-ゖ]{1,3}")
_BRACKET = re.compile(r"[()《》\[\]【】〔〕〈〉<>{}]")


class Context(NamedTuple):
    before: str
    written: str
    after: str


def plain(text: str) -> str:
    return fold(text).text


def context_of(text: str, start: int, end: int) -> Context:
    before = after_last_mark(plain(text[max(start - _WINDOW, 0) : start]))
    after = before_first_mark(plain(text[end : end + _WINDOW]))
    written = plain(text[start:end])[:MAX_WORD_LENGTH]
    return Context(before[-_NEIGHBOURS:], written, after[:_NEIGHBOURS])


def _readings(text: str, words: Iterable[str]) -> Iterator[tuple[str, Folded]]:
    """Each word, with the text to seek it in. Only a word given with its furigana needs those."""
    read, typed = as_read(text), fold(text)
    return ((word, typed if _BRACKET.search(word) else read) for word in words)


def spans_of(words: Iterable[str], text: str) -> list[Span]:
    return [
        folded.original_span(start, start + len(word))
        for word, folded in _readings(text, words)
        for start in _starts(word, folded.text)
    ]


def objects_to(word: Span, text: str, span: Span, replacement: str | None) -> bool:
    """Whether a flag is about this word itself, and not about, say, the particle after it."""
    (low, high), (start, end) = word, span
    if replacement is None:
        return 2 * (min(high, end) - max(low, start)) >= min(end - start, 2 * (high - low))
    if low <= start and end <= high:
        return True
    edit = smallest_edit(text[start:end], replacement)
    return overlap(word, (start + edit.start, start + edit.end))


def class_findings(rules: Iterable[ClassRule], text: str) -> list[Finding]:
    """Those of longer rules come first. They may overlap."""
    by_words = {rule.wrong: rule for rule in rules}
    return [
        _finding(by_words[wrong], folded, start)
        for wrong, folded in _readings(text, sorted(by_words, key=len, reverse=True))
        for start in _starts(wrong, folded.text)
        if _applies(by_words[wrong], folded.text, start)
    ]


def _starts(word: str, text: str) -> Iterator[int]:
    start = text.find(word)
    while start >= 0:
        yield start
        start = text.find(word, start + len(word))


def _applies(rule: ClassRule, text: str, start: int) -> bool:
    right = plain(rule.right)
    # コーヒ → コーヒー must leave コーヒー alone.
    if any(text.startswith(right, start - at) for at in _starts(rule.wrong, right) if at <= start):
        return False
    if not _SHORT_HIRAGANA.fullmatch(rule.wrong):
        return True
    # So few kana turn up inside other words by chance.
    left, end = max(start - _WINDOW, 0), start + len(rule.wrong)
    words = split_words(text[left : end + _WINDOW].replace("\n", "。"))
    return {start, end} <= set(accumulate((len(word.surface) for word in words), initial=left))


def _finding(rule: ClassRule, folded: Folded, place: int) -> Finding:
    category = CATEGORIES.get(rule.category, CATEGORIES["other"])
    wrong, right = (one[rule.lead : len(one) - rule.trail] for one in (rule.wrong, rule.right))
    place += rule.lead
    start, end = folded.original_span(place, place + len(wrong))
    head, tail = (
        folded.text[max(place - _SENTENCE, 0) : place],
        folded.text[place + len(wrong) : place + len(wrong) + _SENTENCE],
    )
    kind, reason = diagnose_edit(head + right + tail, Edit(len(head), len(head + right), wrong))
    told = instruction(category.id, wrong, right)
    said = explanation_of([told, reason] if reason and kind == category.id else [told])
    return Finding(
        start=start,
        end=end,
        replacement=right,
        rule=rule.rule_id,
        category=category.id,
        confidence=1,
        message=rule.note or said.message,
        message_ja=rule.note or said.message_ja,
        hint=category.hint,
        hint_ja=category.hint_ja,
        score=1,
        threshold=0,
        forward=0,
        backward=0,
    )
