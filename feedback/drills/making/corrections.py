"""The sentences of a reviewed draft, with the teacher's corrections made."""

from collections.abc import Iterator
from dataclasses import dataclass

from corpus.text.folding import fold
from corpus.text.sentences import punctuated_spans
from corpus.text.spans import common_ends, overlap
from feedback.analysis.phrases import Phrase, kana_word_round, phrases_of
from feedback.essays.layout import without_layout
from feedback.essays.models import Draft, Flag, Verdict
from feedback.essays.spans import without_covered

SPELLING = ("voicing", "spelling", "katakana")
_LONGEST = 200
"""A longer stretch is not analysed at all."""


@dataclass(frozen=True)
class Mistake:
    """One confirmed error, widened to whole words, in a sentence that has no other."""

    flag: Flag
    sentence: str
    """Corrected, and folded."""
    phrases: tuple[Phrase, ...]
    wrong: str

    @property
    def before(self) -> str:
        return self.sentence[: self.phrases[0].start]

    @property
    def right(self) -> str:
        return "".join(phrase.text for phrase in self.phrases)

    @property
    def after(self) -> str:
        return self.sentence[self.phrases[-1].end :]


@dataclass(frozen=True)
class Reviewed:
    text: str
    """Corrected, and folded."""
    mistakes: list[Mistake]
    is_settled: bool
    """Each of its flags was fixed or dismissed, so `text` can be trusted."""


def reviewed_sentences(draft: Draft) -> Iterator[Reviewed]:
    flags = sorted(without_covered(draft.text, draft.flags.all()), key=lambda flag: -flag.start)
    text = without_layout(draft.text)
    for start, end in punctuated_spans(text):
        while flags and flags[-1].end <= start:
            flags.pop()
        if end - start <= _LONGEST:
            inside = [flag for flag in reversed(flags) if overlap(flag.span, (start, end))]
            yield _review(text, start, end, inside)


def _review(text: str, start: int, end: int, flags: list[Flag]) -> Reviewed:
    fixed: list[Flag] = []
    is_settled, place = True, start
    for flag in flags:
        if flag.verdict == Verdict.REJECTED:
            # A teacher may wave through a real error that is not worth marking.
            is_settled &= flag.replacement is None
        elif flag.is_fixed and place <= flag.start and flag.end <= end:
            fixed.append(flag)
            place = flag.end
        else:
            is_settled = False
    corrected = _with_fixes(text, start, end, fixed)
    mistakes = (
        _mistake(
            flag, _with_fixes(text, start, end, [f for f in fixed if f is not flag]), corrected
        )
        for flag in fixed
    )
    return Reviewed(corrected, [mistake for mistake in mistakes if mistake], is_settled)


def _with_fixes(text: str, start: int, end: int, flags: list[Flag]) -> str:
    pieces = []
    for flag in flags:
        pieces += [text[start : flag.start], _plain_fix(flag, text)]
        start = flag.end
    return fold("".join([*pieces, text[start:end]])).text


def _plain_fix(flag: Flag, text: str) -> str:
    """A fix keeps the furigana and line breaks of the words that it replaces."""
    fix = flag.fix or ""
    has_layout = text[flag.start : flag.end] != flag.written
    return without_layout(fix).replace("\n", "").replace("\r", "") if has_layout else fix


def _mistake(flag: Flag, faulty: str, corrected: str) -> Mistake | None:
    if faulty == corrected or not corrected or "\n" in corrected:
        return None
    head, tail = common_ends(faulty, corrected)
    start, end = head, len(corrected) - tail
    if start == end:
        # Something was deleted. It belongs to the word before it, unless nothing is before it.
        start, end = (start - 1, end) if start else (0, 1)
    phrases = tuple(p for p in phrases_of(corrected) if overlap((p.start, p.end), (start, end)))
    if not phrases:
        return None
    if phrases[0].head.pos == "助動詞":
        # です is marked with its noun, as it is in the bank's sentences beside it.
        phrases = (*(p for p in phrases_of(corrected) if p.end == phrases[0].start), *phrases)
    first = Phrase(phrases[0].start, phrases[0].words[:1])
    has_copula = not first.head.conjugation and [w.pos for w in phrases[0].words[1:2]] == ["助動詞"]
    if flag.category in (*SPELLING, "kanji") and has_copula and end <= first.end:
        # じょうず is what was misspelt, and not the です after it.
        phrases = (first,)
    whole = kana_word_round(corrected, start, end) if flag.category in SPELLING else None
    if whole and not any(p.start <= whole.start and whole.end <= p.end for p in phrases):
        phrases = (whole,)
    wrong = faulty[phrases[0].start : len(faulty) - (len(corrected) - phrases[-1].end)]
    return Mistake(flag, corrected, phrases, wrong)
