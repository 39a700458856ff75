"""Reviewed sentences, without names, in the two forms that `kanacheck tune` reads."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.db.models import QuerySet

from corpus.text.folding import fold
from corpus.text.kana import has_japanese
from corpus.text.spans import Edit
from feedback.analysis.error_tags import tag_edits
from feedback.classes.models import Classroom
from feedback.essays.models import Draft, Essay, Flag, Verdict
from feedback.essays.names import has_sign_of_a_name, may_name_someone, people_in, spellings_of
from feedback.essays.spans import without_overlaps
from feedback.exchange.exports.sentences import FlaggedSentence, flagged_sentences

# Signs that mean something in these files. Reading folds their full-width forms back.
_AS_TEXT = str.maketrans('<>/,;|"\t\n', "＜＞／，；｜＂  ")
_LATIN_TO_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
_FORMULA_START = tuple("=+-@＝＋－＠")


class Piece(NamedTuple):
    written: str
    meant: str


Sentence = tuple[Piece, ...]


def reviewed_sentences(classroom: Classroom, essays: QuerySet[Essay]) -> list[Sentence]:
    """Sentences of returned drafts in which every flag was rejected, or accepted with a fix."""
    names = spellings_of(people_in(classroom))
    drafts = Draft.objects.filter(essay__in=essays, essay__keep_out_of_drills=False)
    found = []
    for draft in drafts.exclude(returned_at=None).prefetch_related("flags"):
        for sentence in flagged_sentences(draft.text, draft.flags.all()):
            pieces = tuple(_pieces(draft.text, sentence))
            if all(map(_is_settled, sentence.flags)) and _can_be_shared(pieces, names):
                found.append(pieces)
    return found


def as_pairs(sentences: Iterable[Sentence]) -> str:
    return _lines(
        "\t".join(side.translate(_AS_TEXT) for side in _sides(sentence)) for sentence in sentences
    )


def as_tagged(sentences: Iterable[Sentence]) -> str:
    return _lines(map(_tagged, sentences))


def _lines(lines: Iterable[str]) -> str:
    # Sorted, so that neighbouring lines do not add up to one student's essay.
    return "".join(f"{line}\n" for line in sorted(set(lines)))


def _is_settled(flag: Flag) -> bool:
    return flag.is_fixed or flag.verdict == Verdict.REJECTED


def _pieces(text: str, sentence: FlaggedSentence) -> Iterator[Piece]:
    place, end = sentence.start, sentence.start + len(sentence.text)
    accepted = (flag for flag in sentence.flags if flag.verdict == Verdict.ACCEPTED)
    for flag in without_overlaps(text, accepted):
        yield Piece(text[place : flag.start], text[place : flag.start])
        yield Piece(flag.written, flag.fix or "")
        place = flag.end
    yield Piece(text[place:end], text[place:end])


def _sides(sentence: Sentence) -> tuple[str, str]:
    return "".join(p.written for p in sentence), "".join(p.meant for p in sentence)


def _can_be_shared(sentence: Sentence, names: set[str]) -> bool:
    sides = [fold(side).text for side in _sides(sentence)]
    if not all(map(has_japanese, sides)) or any(s.startswith(_FORMULA_START) for s in sides):
        return False
    written, corrected = sides
    return not (has_sign_of_a_name(written, names) or may_name_someone(corrected, names))


def _tagged(sentence: Sentence) -> str:
    written, edits = "", []
    for piece in sentence:
        edits.append(Edit(len(written), len(written) + len(piece.written), piece.meant))
        written += piece.written
    line, place = "", 0
    for tag, edit in tag_edits(written, edits):
        line += written[place : edit.start].translate(_AS_TEXT)
        line += _tag(tag, written[edit.start : edit.end], edit.replacement)
        place = edit.end
    return line + written[place:].translate(_AS_TEXT)


def _tag(name: str, *sides: str) -> str:
    # Latin letters would be read as part of the tag's name.
    wrong, right = (side.translate(_AS_TEXT).translate(_LATIN_TO_WIDE) for side in sides)
    return f"<{name}{wrong}/{right}>"
