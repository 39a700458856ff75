"""The tags of section 2.3 of Watanuki's thesis, worked out from a sentence and its correction.

An ending's tag is its series (k basic, t with た), its word's class and its form, all read from
the corrected sentence, which parses. `z` is a particle, `+` a missing voicing mark and `-` an
extra one. The class and form letters are those of the thesis's tables 5.1 to 5.4.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from typing import NamedTuple

from corpus.text.folding import fold
from corpus.text.kana import has_japanese, is_hiragana
from corpus.text.spans import Edit, smallest_edit
from feedback.analysis.endings import Ending, ending_runs, own_endings
from feedback.checker.sentence import Sentence

_PARTICLES = re.compile(
    "(?:から|まで|より|だけ|しか|など|ので|のに|けれど|けど|ほど|[くぐ]らい|について|として"
    "|にとって|によって|[がをにへとでのはもやかしねよ]){1,2}"
)
# How する and くる begin in each of their forms.
_IRREGULAR_ROWS = {"サ行変格": "さしすせそ", "カ行変格": "かきくけこ"}


class Tagged(NamedTuple):
    tag: str
    """Empty for what the thesis counts as other errors."""
    edit: Edit
    """Into the written sentence. It spans the whole ending or particle."""


def tag_error(written: str, corrected: str) -> Tagged:
    """The one error by which the two sentences differ."""
    before, after = fold(written), fold(corrected)
    untagged = Tagged("", smallest_edit(written, corrected))
    if before.text == after.text or not (before.text and after.text):
        return untagged
    found = _tag_folded(before.text, Sentence(after.text))
    if found is None:
        return untagged
    # Spaces that the correction also changes have to lie inside the tag.
    start, end = before.original_span(*found.edit.span)
    start, end = min(start, untagged.edit.start), max(end, untagged.edit.end)
    return Tagged(found.tag, _edit_at(written, corrected, start, end))


def tag_edits(written: str, edits: Sequence[Edit]) -> list[Tagged]:
    """The errors of a sentence, from its corrections. Both are in order, and never overlap."""
    parts = [part for edit in _trimmed(written, edits) for part in _errors_in(written, edit)]
    found: list[Tagged] = []
    for index, part in enumerate(parts):
        tag, whole = _among_fixes(written, parts, index)
        floor = found[-1].edit.end if found else 0
        ceiling = parts[index + 1].start if index + 1 < len(parts) else len(written)
        found.append(Tagged(tag, whole if floor <= whole.start <= whole.end <= ceiling else part))
    return found


def _trimmed(written: str, edits: Sequence[Edit]) -> Iterator[Edit]:
    for edit in edits:
        if (wrong := written[edit.start : edit.end]) != edit.replacement:
            yield _moved(smallest_edit(wrong, edit.replacement), edit.start)


def _moved(edit: Edit, shift: int) -> Edit:
    return replace(edit, start=edit.start + shift, end=edit.end + shift)


def _errors_in(written: str, edit: Edit) -> list[Edit]:
    """One correction may mend several errors: ほうしをかぶて has two."""
    matcher = SequenceMatcher(None, written[edit.start : edit.end], edit.replacement, False)
    parts = [
        _moved(Edit(start, end, edit.replacement[low:high]), edit.start)
        for kind, start, end, low, high in matcher.get_opcodes()
        if kind != "equal"
    ]
    if len(parts) == 1 or tag_error(written, edit.apply(written)).tag:
        return [edit]
    are_errors = (
        _among_fixes(written, parts, index).tag
        or not has_japanese(written[part.start : part.end] + part.replacement)
        for index, part in enumerate(parts)
    )
    return parts if all(are_errors) else [edit]


def _among_fixes(written: str, edits: Sequence[Edit], index: int) -> Tagged:
    """Another error nearby would mislead the analyser, so all the others are mended first."""
    text = written
    for other in reversed([*edits[:index], *edits[index + 1 :]]):
        text = other.apply(text)
    shift = sum(len(edit.replacement) - (edit.end - edit.start) for edit in edits[:index])
    own = _moved(edits[index], shift)
    tag, whole = tag_error(text, own.apply(text))
    return Tagged(tag, _moved(whole, -shift) if tag else edits[index])


def _edit_at(written: str, corrected: str, start: int, end: int) -> Edit:
    return Edit(start, end, corrected[start : end + len(corrected) - len(written)])


def _tag_folded(written: str, corrected: Sentence) -> Tagged | None:
    voicing, ending = _voicing(written, corrected.text), _ending(written, corrected)
    if voicing:
        # The thesis counts 読んて with the て-forms, but あそひます with the voicing marks.
        return ending if ending and ending.tag.startswith("t") else voicing
    return _particle(written, corrected) or ending


def _voicing(written: str, corrected: str) -> Tagged | None:
    edit = smallest_edit(written, corrected)
    if edit.end - edit.start != 1 or len(edit.replacement) != 1:
        return None
    wrong, right = (
        unicodedata.normalize("NFD", k) for k in (written[edit.start], edit.replacement)
    )
    if wrong[0] != right[0] or not has_japanese(right):
        return None
    return Tagged("+" if len(right) > 1 else "-", edit)


def _written_for(written: str, corrected: str, start: int, end: int) -> Edit | None:
    """The edit that gives this span of the correction, if nothing outside the span changes."""
    stop = end + len(written) - len(corrected)
    if stop >= start and written[:start] == corrected[:start] and written[stop:] == corrected[end:]:
        return Edit(start, stop, corrected[start:end])
    return None


def _ending(written: str, corrected: Sentence) -> Tagged | None:
    for ending in sorted(ending_runs(corrected), key=lambda run: run.end - run.start):
        edit = _written_for(written, corrected.text, ending.start, ending.end)
        if edit and not _is_other_word(written, edit, corrected):
            return Tagged(ending.tag, edit)
    return None


def _is_other_word(written: str, edit: Edit, corrected: Sentence) -> bool:
    """An ending is kana. する and くる have no stem to show that the verb is still the same."""
    wrong = written[edit.start : edit.end]
    if not wrong:
        return False
    if not is_hiragana(wrong):
        return True
    meant = corrected.word_starting_at.get(edit.start)
    row = _IRREGULAR_ROWS.get(meant.conjugation) if meant else None
    if row is None or wrong[0] in row:
        return False
    word = Sentence(written).word_starting_at.get(edit.start)
    return word is not None and word.pos == "動詞"


def _particle(written: str, corrected: Sentence) -> Tagged | None:
    for start, end in _particle_places(corrected):
        if edit := _written_for(written, corrected.text, start, end):
            wrong = written[edit.start : edit.end]
            if (wrong, edit.replacement) == ("な", "の"):
                return Tagged("knt", edit)  # table 2.1 has both as the copula before a noun
            is_slip = start < end and (not wrong or (len(wrong) == 1 and is_hiragana(wrong)))
            if _PARTICLES.fullmatch(wrong) or (is_slip and wrong != "だ"):
                return Tagged("z", edit)
    return None


def _particle_places(sentence: Sentence) -> Iterator[tuple[int, int]]:
    """The gaps between words, where a particle was taken out; then particles; then pairs."""
    endings = own_endings(sentence)
    offsets = sentence.offsets
    for at, word in zip(offsets, [*sentence.words, None], strict=True):
        # What stood between a stem and ます was meant as an ending, whatever it looks like.
        is_bound = word and word.conjugation == "助動詞-マス"
        if not is_bound and not any(ending.start < at < ending.end for ending in endings):
            yield at, at
    found = [i for i in range(len(sentence.words)) if _is_particle(sentence, i, endings)]
    yield from ((offsets[index], offsets[index + 1]) for index in found)
    yield from ((offsets[index], offsets[index + 2]) for index in found if index + 1 in found)
    for index in found:  # the analyser reads について and ので as several words
        if match := _PARTICLES.match(sentence.text, offsets[index]):
            yield match.span()


def _is_particle(sentence: Sentence, index: int, endings: Sequence[Ending]) -> bool:
    word, before = sentence.words[index], sentence.words[index - 1]
    if word.conjugation == "助動詞-ダ" and word.surface in ("で", "に"):
        # After a plain noun the analyser often takes these particles for the copula.
        return before.pos != "形状詞" and not before.pos3.endswith("形状詞可能")
    start = sentence.offsets[index]
    return word.pos == "助詞" and not any(e.start <= start < e.end for e in endings)
