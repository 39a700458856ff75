"""The other forms that say what a question's fix says: ではありません for じゃないです."""

from collections.abc import Iterator
from dataclasses import replace

from corpus.text.folding import fold
from feedback.analysis.compare.forms import FINITE, spellings
from feedback.checker.grammar.conjugation import Lexeme, lexeme_of
from feedback.checker.sentence import Sentence
from feedback.drills.lines import Line

_REACH = 2
"""How many words before the marked part its predicate may start."""


def other_right_forms(line: Line) -> list[Line]:
    """Lines whose fixes are such forms. One may take in the です after the marked part."""
    before, fix, after = (
        fold(part).text.replace("\n", "") for part in (line.before, line.right, line.after)
    )
    sentence, start, end = Sentence(before + fix + after), len(before), len(before + fix)
    lines = []
    for stem_end, group in _predicates(sentence, start, end):
        for length, endings in _equal_endings(sentence.text[stem_end:], group):
            if stem_end + length >= end:
                taken = sentence.text[end : stem_end + length]
                made = (sentence.text[:stem_end] + ending for ending in endings)
                fixes = [one[start:] for one in made if one.startswith(before) and one != before]
                fixes = [one for one in fixes if one not in (line.marked, line.marked + taken)]
                rest = after[len(taken) :]
                lines.append(replace(line, marked=line.marked + taken, after=rest, fixes=fixes))
    return [one for one in lines if one.fixes]


def _predicates(sentence: Sentence, start: int, end: int) -> Iterator[tuple[int, str]]:
    """Where the stem of each word ends that the marked part is, or is the ending of."""
    first = max(sentence.index_at(start) - _REACH, 0)
    for index in range(first, sentence.index_at(end - 1) + 1):
        word, place = sentence.words[index], sentence.offsets[index]
        if word.pos in ("動詞", "形容詞") or word.lemma == "たい":
            is_ii = word.base in ("よい", "いい")
            lexeme = Lexeme("", "ii") if is_ii else lexeme_of(word)
            # The ない and ある of a negative belong to the word before them.
            is_helper = (
                index and word.lemma in ("無い", "有る") and sentence.words[index - 1].conjugation
            )
            if lexeme and not is_helper:
                yield place + len(lexeme.stem), lexeme.group
        elif word.pos in ("名詞", "代名詞", "形状詞", "接尾辞"):
            yield place + len(word.surface), "noun"


def _equal_endings(text: str, group: str) -> Iterator[tuple[int, list[str]]]:
    """The longest finite ending that the text starts with, and those that could replace it."""
    found = [
        (len(e), form) for form in FINITE for e in spellings(group, form) if text.startswith(e)
    ]
    if found:
        length, form = max(found)
        # At the end of a sentence, nothing says whether it is to be polite or plain.
        is_last = text[length:] in ("", "。", "!")
        forms = [f for f in FINITE if f == form or (is_last and FINITE[f][1:] == FINITE[form][1:])]
        yield length, [ending for one in forms for ending in spellings(group, one)]
