"""Whether an answer is right."""

import re
import unicodedata

from corpus.text.folding import fold
from corpus.text.kana import KANJI, has_kanji
from corpus.text.morphology import Word, split_words
from corpus.text.readings import spell_in_kana
from feedback.drills.asking import options_of
from feedback.drills.lines import Line
from feedback.drills.models import Kind, Question
from feedback.drills.right_forms import other_right_forms


def is_right(question: Question, given: list[str]) -> bool:
    """Of several to choose, all must be chosen and no other."""
    if question.kind == Kind.REPAIR:
        return repairs(question.lines[0], given[0])
    return set(given) == {option.value for option in options_of(question) if option.is_key}


def repairs(line: Line, typed: str) -> bool:
    """In kana or kanji, at any width, and with as much of the sentence round it as was typed."""
    return any(_repairs(one, typed) for one in (line, *other_right_forms(line)))


def _repairs(line: Line, typed: str) -> bool:
    typed, before, after = plain(typed), plain(line.before), plain(line.after)
    starts = [n for n in range(len(typed)) if before.endswith(typed[:n])]
    ends = [n for n in range(1, len(typed) + 1) if after.startswith(typed[n:])]
    parts = {typed[start:end] for start in starts for end in ends if start < end}
    # The fix may be a piece of the error, and the rest of the error may look like its neighbour.
    if typed == plain(line.marked):
        return typed in map(plain, line.fixes)
    return any(_is_same_word(line, part, plain(fix)) for part in parts for fix in line.fixes)


def accepted_spellings(line: Line) -> list[str]:
    """For a program that can only compare strings: each right form as it is, and in kana."""
    fixes = [fix for one in (line, *other_right_forms(line)) for fix in one.fixes]
    in_kana = (_read(line, plain(fix))[0] for fix in fixes if has_kanji(fix))
    return [word for word in dict.fromkeys([*fixes, *in_kana]) if word != line.marked]


def plain(text: str) -> str:
    """Folded, and without punctuation or line breaks."""
    return "".join(c for c in fold(text).text if unicodedata.category(c)[0] not in "PC")


def _is_same_word(line: Line, typed: str, fix: str) -> bool:
    if typed == fix:
        return True
    if typed == plain(line.marked):
        return False
    (sound, words), (right_sound, right_words) = _read(line, typed), _read(line, fix)
    if sound != right_sound:
        return False
    if not has_kanji(typed):
        return True
    if any(map(_lacks_its_ending, words)) or _has_other_okurigana(typed, fix):
        return False
    # 着て sounds like 来て, but is another word.
    same_lemmas = [word.lemma for word in words] == [word.lemma for word in right_words]
    return not has_kanji(fix) or _kanji(typed) <= _kanji(fix) or same_lemmas


def _lacks_its_ending(word: Word) -> bool:
    """The analyser reads 持て as もって and 買たい as かいたい, as old books spelt them."""
    return word.conjugation.startswith(("五段", "文語")) and has_kanji(word.surface[-1])


def _has_other_okurigana(typed: str, fix: str) -> bool:
    """After the same last kanji, the kana must be the same."""
    one, other = (re.search(f"[{KANJI}][^{KANJI}]*$", text) for text in (typed, fix))
    return bool(one and other and one[0][0] == other[0][0] and one[0] != other[0])


def _kanji(text: str) -> set[str]:
    return set(re.findall(f"[{KANJI}]", text))


def _read(line: Line, word: str) -> tuple[str, list[Word]]:
    """The kana and the analysis of a word in its sentence, which decides how 来 or 行 is read."""
    before = fold(line.before).text.replace("\n", "")
    words = split_words(before + word + fold(line.after).text.replace("\n", ""))
    inside, place = [], -len(before)
    for token, kana in zip(words, spell_in_kana(words), strict=True):
        if 0 <= place < len(word):
            inside.append((token, kana))
        place += len(token.surface)
    if "".join(token.surface for token, _kana in inside) != word:
        words = split_words(word)
        inside = list(zip(words, spell_in_kana(words), strict=True))
    return "".join(kana for _token, kana in inside), [token for token, _kana in inside]
