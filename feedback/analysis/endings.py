"""The endings of a correct sentence, cut and named as Watanuki's conjugation tables have them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corpus.text.morphology import Word
from feedback.checker.sentence import Sentence

# By the start of UniDic's conjugation type. Auxiliaries go with the words they conjugate like.
_CLASSES = {
    "上一段": "b", "下一段": "b", "助動詞-レル": "b",
    "五段": "s", "カ行変格": "kr", "サ行変格": "sr",
    "形容詞": "i", "助動詞-ナイ": "i", "助動詞-タイ": "i", "助動詞-ラシイ": "i",
    "助動詞-ダ": "n", "助動詞-デス": "n", "助動詞-マス": "ms",
}  # fmt: skip
_BASIC_FORMS = {
    "終止形": "k", "連体形": "k", "命令形": "m", "意志推量形": "i", "仮定形": "z", "連用形": "y",
}  # fmt: skip
_TA_FORMS = {
    "た": "k", "だ": "k", "たら": "z", "だら": "z", "て": "t", "で": "t", "たり": "r", "だり": "r",
}  # fmt: skip
# By sound and not by row, which puts 行って with 取って.
_SOUND_CHANGES = {"し": "1", "い": "2", "ん": "4", "っ": "5"}
_LONGEST_RUN = 4


class Ending(NamedTuple):
    tag: str
    """Empty for a stem that the tables leave to its suffix, as in 行か・ない."""
    start: int
    end: int
    opens: int
    """Where an error in it may start: before an auxiliary's stem too."""


def own_endings(sentence: Sentence) -> list[Ending]:
    """One for each word that conjugates. A ru-verb's is empty before ます."""
    found: list[Ending] = []
    for index, word in enumerate(sentence.words):
        start = sentence.offsets[index]
        if found and start < found[-1].end:
            continue
        if word.pos == "連体詞" and word.surface in ("大きな", "小さな"):
            found.append(Ending("kit", start + 2, start + 3, start + 2))
        elif kind := _class_of(word):
            tag, tail = _name(kind, sentence.words, index)
            stem_end = start + _stem_length(word, kind)
            opens = start if _is_auxiliary(word) else stem_end
            found.append(Ending(tag, stem_end, sentence.offsets[index + 1] + len(tail), opens))
    return found


def ending_runs(sentence: Sentence) -> Iterator[Ending]:
    """Each ending alone, and with those that follow it: かった, and かったです."""
    endings = own_endings(sentence)
    for first, ending in enumerate(endings):
        run: list[Ending] = []
        for last in endings[first : first + _LONGEST_RUN]:
            if run and not _runs_on(sentence.text, run[-1], last):
                break
            run.append(last)
            if tag := _tag_of_run(run):
                for start in dict.fromkeys((ending.start, ending.opens)):
                    yield Ending(tag, start, last.end, start)
                    if _is_te_form(last) and sentence.text.startswith(("は", "も"), last.end):
                        yield Ending(tag, start, last.end + 1, start)


def _runs_on(text: str, ending: Ending, following: Ending) -> bool:
    between = text[ending.end : following.opens]
    return not between or not ending.tag or (_is_te_form(ending) and between == "い")


def _is_te_form(ending: Ending) -> bool:
    return ending.tag.startswith("t") and ending.tag.endswith("t")


def _tag_of_run(run: Sequence[Ending]) -> str:
    """A stem only carries what follows it, so きました is a past of ます."""
    tags = [ending.tag for ending in run]
    return next((tag for tag in tags if tag and not tag.endswith("y")), tags[-1])


def _class_of(word: Word) -> str:
    return next((kind for name, kind in _CLASSES.items() if word.conjugation.startswith(name)), "")


def _is_auxiliary(word: Word) -> bool:
    """いい counts, since its stem changes too."""
    return word.pos == "助動詞" or word.base in ("ない", "いい", "よい")


def _stem_length(word: Word, kind: str) -> int:
    if kind in ("n", "ms"):
        return 0
    return len(word.base) - (2 if word.base.endswith(("する", "くる")) and "r" in kind else 1)


def _name(kind: str, words: Sequence[Word], index: int) -> tuple[str, str]:
    """The tag, and what the analyser splits off that the thesis counts as the same ending."""
    word, form = words[index], words[index].form.partition("-")[0]
    after = words[index + 1] if index + 1 < len(words) else None
    tail = after.surface if after and after.pos in ("助詞", "助動詞") else ""
    before = "".join(other.surface for other in words[max(index - 2, 0) : index])
    if word.base == "ある" and index and words[index - 1].tag == "で/連用形":
        kind = "n"
    if form == "連用形" and tail in _TA_FORMS and after and after.pos2 != "格助詞":
        return f"t{_ta_class(kind, word, before)}{_TA_FORMS[tail]}", tail
    if word.surface == "ない" and tail == "で":
        return "tit", tail
    if form == "未然形":
        return _before_negation(kind, words[index + 1 : index + 3])
    if word.conjugation == "助動詞-ダ" and word.surface in ("で", "じゃ", "な"):
        return ("knt" if word.surface == "な" else "tn1t"), ""
    letter = _BASIC_FORMS.get(form)
    return (f"k{kind}{letter}" if letter else ""), tail * (tail == "ば")


def _ta_class(kind: str, word: Word, before: str) -> str:
    if kind == "s":
        is_voiced = word.conjugation == "五段-ガ行"
        return kind + ("3" if is_voiced else _SOUND_CHANGES.get(word.surface[-1], "5"))
    if word.conjugation == "助動詞-デス":
        return "mn" if before == "ません" else "n3"
    if kind == "n":
        return "n2" if word.pos == "動詞" else "n1"
    return kind


def _before_negation(kind: str, following: Sequence[Word]) -> tuple[str, str]:
    """ません, ず and ずに, which the analyser does not file under ます and ない."""
    surfaces = [word.surface for word in following]
    if kind == "ms" and surfaces[:1] == ["ん"]:
        return "kmsk", "ん"
    if surfaces == ["ず", "に"]:
        return "tit", "ずに"
    return ("kiy", "ず") if surfaces[:1] == ["ず"] else ("", "")
