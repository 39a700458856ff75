"""The kind of an edit that keeps a verb, adjective or copula, and changes what follows its stem."""

import re
from collections.abc import Iterator

from feedback.analysis.compare.difference import Difference
from feedback.analysis.compare.forms import FINITE, VOICES, Form, longest_form
from feedback.checker.explanations.reasons.change import word_at
from feedback.checker.grammar.conjugation import VERBS, Lexeme, lexeme_of
from feedback.checker.grammar.word_classes import is_na_adjective, is_noun
from feedback.checker.models import load_models

_REACH = 7
"""How many words before the edit its predicate may start."""
_NEEDS_NEGATIVE = re.compile(
    "あまり|ぜんぜん|全然|しか|めったに|決して|(?:[何誰一]|なに|だれ|どこ).{0,3}も"
)
_IN_PATTERN = re.compile("前|まえ|まま|つもり|ため|ように|に[行い来き]|と[すし]|こと[がは]で")
_NOUN_MAKER = re.compile("こと|の(?![でに])")
_AFTER_FINITE = re.compile("ので|のに|から|けれども?|けど|なら|とき|時|としても|としたら|[がとし]")
_LINKING_FORMS = ("te", "negative-te", "without", "tara", "conditional")
_FIRST_KANA = {"suru": "さしすせでら", "kuru": "きくこ", "aru": "あな", "ii": "いよ"}
_AS_I_ADJECTIVE = re.compile("かっ|く|けれ")


def kind_of_ending(difference: Difference) -> str | None:
    """None unless both sentences have the same predicate there."""
    change = difference.change
    if is_na_adjective(change.word) and _AS_I_ADJECTIVE.match(change.old):
        return "adjective"  # きれかった, for きれいだった
    kinds = (_kind(difference, stem_end, lexeme) for stem_end, lexeme in _predicates(difference))
    return next(filter(None, kinds), None)


def _kind(difference: Difference, stem_end: int, lexeme: Lexeme) -> str | None:
    old_text, new_text = (s.text[stem_end:] for s in (difference.written, difference.fixed))
    old, new = longest_form(lexeme.group, old_text), longest_form(lexeme.group, new_text)
    if new is None or stem_end + new.length < difference.change.start:
        return None
    old_rest, new_rest = old_text[old.length if old else 0 :], new_text[new.length :]
    if old and old_rest == new_rest:
        return _another_form(difference, lexeme, old, new, new_rest)
    if is_another_word(difference, stem_end - len(lexeme.stem), lexeme):
        return "word-choice"
    if old and _after_link(old, old_rest) == _after_link(new, new_rest) is not None:
        is_and = new.name == "te" and lexeme.group not in VERBS and old_rest.startswith("と")
        return _misformed(lexeme, new) if is_and else "conjunction"
    makes_noun = _NOUN_MAKER.match(new_rest) and not old_rest.strip("ですたし")
    if old and (new.name == "tari" or makes_noun):
        return "pattern"
    is_sound = old == new or (new.name == "te" and old_text[: new.length] == new_text[: new.length])
    has_stray_ni = lexeme.group == "i-adjective" and old_rest.startswith("に")
    return None if is_sound and not has_stray_ni else _misformed(lexeme, new)


def _predicates(difference: Difference) -> Iterator[tuple[int, Lexeme]]:
    """The words whose ending the edit may be in, farthest first, and where their stems end."""
    change, fixed = difference.change, difference.fixed
    last = min(change.index, len(fixed.words) - 1)
    for index in range(max(last - _REACH, 0), last + 1):
        word, start = fixed.words[index], fixed.offsets[index]
        written = difference.written.word_starting_at.get(start)
        # The analyser has 言える for a verb of its own, where a student sees a form of 言う.
        twin = written if written and written.lemma == word.lemma else word
        lexemes = [lexeme_of(one) for one in (word, twin) if one.pos in ("動詞", "形容詞")]
        if word.base in ("よい", "良い") and difference.written.text.startswith("い", start):
            lexemes = [Lexeme("", "ii")]
        if word_at(fixed, index + 1).conjugation in ("助動詞-ダ", "助動詞-デス") or (
            is_na_adjective(word) and change.old not in ("", *"がをはとも")
        ):
            group = "na-adjective" if is_na_adjective(word) else "noun" if is_noun(word) else ""
            lexemes += [Lexeme(word.surface, group)] if group else []
        for lexeme in filter(None, dict.fromkeys(lexemes)):
            stem_end = start + len(lexeme.stem)
            first = difference.written.text[start : start + 1]
            if stem_end <= change.start and (lexeme.stem or first in _FIRST_KANA[lexeme.group]):
                yield stem_end, lexeme


def is_another_word(difference: Difference, start: int, lexeme: Lexeme) -> bool:
    """Whether a sound form of another verb or adjective stands there: 残って, for 残して."""
    word = difference.written.word_starting_at.get(start)
    other = lexeme_of(word) if word and word.pos in ("動詞", "形容詞") else None
    if not other or other.base == lexeme.base or not load_models().vocabulary.count(other):
        return False
    rests = []
    for one, sentence in ((other, difference.written), (lexeme, difference.fixed)):
        text = sentence.text[start + len(one.stem) :]
        form = longest_form(one.group, text)
        rests.append(form and (form.name, text[form.length :]))
    return rests[0] == rests[1] is not None


def _after_link(form: Form, rest: str) -> str | None:
    """The next clause, if this form and the word after it lead to one."""
    if form.name in _LINKING_FORMS:
        return rest.removeprefix("も").removeprefix("、")
    link = _AFTER_FINITE.match(rest) if form.name in (*FINITE, "attributive") else None
    return rest[link.end() :].removeprefix("、") if link else None


def _another_form(difference: Difference, lexeme: Lexeme, old: Form, new: Form, rest: str) -> str:
    changed = set(old.steps) ^ set(new.steps)
    if changed & set(VOICES):
        return "verb-form"
    if changed & {"ongoing", "done"}:
        return "tense"
    if "tai" in changed or "tari" in (old.name, new.name):
        return "pattern"
    if old.name in _LINKING_FORMS and new.name in _LINKING_FORMS:
        return "te-form" if rest.startswith(("くだ", "下さ", "ほし")) else "conjunction"
    if {old.name, new.name} == {"volitional", "polite-volitional"}:
        return "style"
    if old.name in FINITE and new.name in FINITE:
        negative, past = (FINITE[old.name][at] != FINITE[new.name][at] for at in (1, 2))
        if negative or past:
            return "pattern" if negative and _NEEDS_NEGATIVE.search(difference.head) else "tense"
        if not rest.strip("」ねよか") or rest.startswith(("が", "から", "けど", "し、")):
            return "style"
    return "pattern" if _IN_PATTERN.match(rest) else _misformed(lexeme, new)


def _misformed(lexeme: Lexeme, form: Form) -> str:
    if lexeme.group == "noun":
        return "copula"
    if form.name in ("past", "polite-past", "tara", "tari") and "ongoing" not in form.steps:
        return "past-form"
    if lexeme.group not in VERBS:
        return "adjective"
    return "te-form" if form.name == "te" or "ongoing" in form.steps else "verb-form"
