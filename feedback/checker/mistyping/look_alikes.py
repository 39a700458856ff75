"""A character of the wrong script: 力 for カ, ヘ for へ, a dash for ー, or one stray kana."""

import re
from collections.abc import Iterator
from itertools import islice, product

from corpus.text.kana import (
    HIRAGANA,
    KATAKANA,
    has_kanji,
    is_hiragana,
    to_hiragana,
    to_katakana,
)
from corpus.text.spans import Edit, smallest_edit
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.mistyping.judging import (
    SLIGHT,
    gain,
    slip,
)
from feedback.checker.mistyping.swap import TWINS, Swap, katakana_around
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

# Each kanji, the katakana that it resembles, and its meaning.
_KANJI = {
    "一": ("ー", "one"), "二": ("ニ", "two"), "三": ("ミ", "three"), "八": ("ハ", "eight"),
    "千": ("チ", "thousand"), "力": ("カ", "power"), "口": ("ロ", "mouth"), "工": ("エ", "craft"),
    "夕": ("タ", "evening"), "卜": ("ト", "divination"), "才": ("オ", "talent or age"),
    "匕": ("ヒ", "spoon"), "干": ("チ", "dry"), "又": ("ヌ", "again"), "刀": ("カ", "sword"),
}  # fmt: skip
_DASHES = "-‐‑‒–—―−─━~〜"
_AS_KATAKANA = {kanji: kana for kanji, (kana, _) in _KANJI.items()} | dict.fromkeys(_DASHES, "ー")
_AS_KANJI = {kana: kanji for kanji, (kana, _) in _KANJI.items() if kanji not in "卜匕干又刀"}
_AS_KANJI |= dict.fromkeys(_DASHES[:-2], "一")

_SHAPES = re.escape("".join(_AS_KATAKANA))
_KATAKANA_LIKE = re.compile(f"[{KATAKANA}{_SHAPES}]+")
_HIRAGANA_AT_KATAKANA = re.compile(f"(?<=[{KATAKANA}])[{HIRAGANA}]|[{HIRAGANA}](?=[{KATAKANA}])")
_MOST_SPELLINGS = 64


def look_alikes(sentence: Sentence, models: Models) -> Iterator[Candidate]:
    text = sentence.text
    edits = [
        edit for run in _KATAKANA_LIKE.finditer(text) for edit in _in_run(sentence, run, models)
    ]
    for match in _HIRAGANA_AT_KATAKANA.finditer(text):
        edits += _hiragana_in_loanword(sentence, match.start(), models)
    taken: set[int] = set()
    chosen = []
    for edit in sorted(edits, key=lambda edit: -gain(text, edit, models)):
        if taken.isdisjoint(range(edit.start - 1, edit.end + 1)):
            taken.update(range(*edit.span))
            chosen.append(edit)
    for edit in sorted(chosen, key=lambda edit: edit.start):
        yield _as_slip(text, edit, models)


def _in_run(sentence: Sentence, run: re.Match[str], models: Models) -> Iterator[Edit]:
    """The changes that are called for in a run of katakana and of what resembles them."""
    text = sentence.text
    if len(run[0]) > 2 and run[0] in models.vocabulary.loanwords:
        return
    options = [_options(text, at, run) for at in range(*run.span())]
    if all(len(option) == 1 for option in options):
        return
    spellings = {*map("".join, islice(product(*options), 1, _MOST_SPELLINGS))}
    spellings.add("".join(_AS_KATAKANA.get(character, character) for character in run[0]))
    edits = [_narrowed(run, spelling) for spelling in sorted(spellings - {run[0]})]
    ranked = sorted(((gain(text, edit, models), edit) for edit in edits), key=lambda p: -p[0])
    for gained, edit in ranked[:3]:
        if gained > 0 and _is_called_for(sentence, edit, gained, models):
            yield edit
            return


def _narrowed(run: re.Match[str], spelling: str) -> Edit:
    edit = smallest_edit(run[0], spelling)
    return Edit(run.start() + edit.start, run.start() + edit.end, edit.replacement)


def _options(text: str, at: int, run: re.Match[str]) -> str:
    """The character itself, and then what it may stand for."""
    character, is_edge = text[at], at in (run.start(), run.end() - 1)
    options = character
    if character in _AS_KATAKANA:
        if len(run[0]) > 1 or (character == "一" and is_hiragana(text[at - 1 : at])):
            options += _AS_KATAKANA[character]
        options += "か" * (character == "力" and is_hiragana(text[at + 1 : at + 2]))
    elif is_edge and (len(run[0]) <= 2 or to_hiragana(character) in TWINS + "かが"):
        options += to_hiragana(character) * (character != "ー")
    if character in _AS_KANJI and (len(run[0]) <= 3 or is_edge):
        options += _AS_KANJI[character]
    return options


def _is_called_for(sentence: Sentence, edit: Edit, gained: float, models: Models) -> bool:
    fixed = Sentence(edit.apply(sentence.text))
    changed = (at for at in range(*edit.span) if fixed.text[at] != sentence.text[at])
    return all(Swap(sentence, fixed, at, gained, models).is_called_for() for at in changed)


def _hiragana_in_loanword(sentence: Sentence, at: int, models: Models) -> Iterator[Edit]:
    text = sentence.text
    before, after = katakana_around(text, at)
    edit = Edit(at, at + 1, to_katakana(text[at]))
    if text[at] in TWINS or before + edit.replacement + after in models.vocabulary.loanwords:
        gained = gain(text, edit, models)
        if gained > SLIGHT and _is_called_for(sentence, edit, gained, models):
            yield edit


def _as_slip(text: str, edit: Edit, models: Models) -> Candidate:
    changes = zip(text[edit.start : edit.end], edit.replacement, strict=True)
    pairs = list(dict.fromkeys((written, meant) for written, meant in changes if written != meant))
    names = [(_name(written), _name(meant, is_shown=True)) for written, meant in pairs]
    english = (
        f"{written} here is {was[0]}; this word needs {needed[0]} {meant}."
        for (written, meant), (was, needed) in zip(pairs, names, strict=True)
    )
    japanese = (
        f"この「{written}」は{was[1]}です。ここは、{needed[1]}の「{meant}」を使います。"
        for (written, meant), (was, needed) in zip(pairs, names, strict=True)
    )
    return slip(_rule(*pairs[0]), text, edit, (" ".join(english), "".join(japanese)), models)


def _rule(written: str, meant: str) -> str:
    if meant == "ー":
        return "long-vowel-look-alike"
    if has_kanji(meant):
        return "kana-for-kanji"
    if has_kanji(written):
        return "kanji-for-kana"
    return "stray-katakana" if is_hiragana(meant) else "stray-hiragana"


def _name(character: str, is_shown: bool = False) -> tuple[str, str]:
    """`is_shown` if the character itself will follow its name."""
    if character in _KANJI:
        return f"the kanji for {_KANJI[character][1]}" + "," * is_shown, "漢字"
    if character == "ー":
        return "the long-vowel mark", "のばす音の記号"
    if character in _DASHES:
        return "a dash", "ダッシュなどの記号"
    script, script_ja = (
        ("hiragana", "ひらがな") if is_hiragana(character) else ("katakana", "カタカナ")
    )
    return "the " * is_shown + script, script_ja
