"""One word for another, in the same form: あります → います, 合って → 会って."""

from collections import defaultdict
from collections.abc import Container, Iterator
from functools import cache
from typing import NamedTuple

from corpus.models.dictionary import NOUN, Dictionary
from corpus.text.kana import has_kanji
from corpus.text.readings import to_kana
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.conditions import Conditions, read_conditions
from feedback.checker.candidates.fixes import read_line
from feedback.checker.candidates.partners import noun_before, partners_before, spellings_of
from feedback.checker.grammar.conjugation import VERBS, Lexeme
from feedback.checker.grammar.terms import FIXED, TermIndex, Use, in_kana, term_of
from feedback.checker.models import Models
from feedback.checker.rules import tables
from feedback.checker.rules.rulebook import Rule, all_rules, rules_of
from feedback.checker.rules.tables import Words
from feedback.checker.sentence import Sentence

_MOST_HOMOPHONES = 3
_OF_MOTION = (
    "出る", "上がる", "下がる", "通る", "渡る", "回る", "降りる", "下りる", "離れる", "過ぎる",
    "飛ぶ", "曲がる", "進む", "抜ける", "流れる", "戻る",
)  # fmt: skip


class _Swap(NamedTuple):
    rule: Rule
    wrong: str
    right: str
    conditions: Conditions | None = None
    reason: Words | None = None
    particle: str = ""
    nouns: tuple[str, ...] = ()
    """With `particle`, one of them must belong to the word."""
    neighbours: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())
    """Words that speak for the wrong one, and for the right one."""


class WordSwaps:
    """With `backwards`, it puts in the errors that it otherwise corrects."""

    def __init__(
        self, models: Models, *, backwards: bool = False, with_tables: bool = True, to: str = ""
    ) -> None:
        """With `to`, only the swaps that give this word with a reason, which load far sooner."""
        self._models = models
        self._index: TermIndex[tuple[_Swap, Lexeme]] = TermIndex()
        self._terms: dict[str, tuple[Lexeme, Lexeme]] = {}
        swaps = _explained().get(to, []) if to else list(_of_rules())
        if with_tables and not to:
            swaps += (*_of_verb_pairs(models.dictionary), *_of_collocations(), *_of_confusions())
            swaps += _of_homophones(models.dictionary)
        for swap in dict.fromkeys(swaps):
            self._add(swap._replace(nouns=spellings_of(swap.nouns)), backwards)

    def _add(self, swap: _Swap, backwards: bool) -> None:
        found, put = (swap.right, swap.wrong) if backwards else (swap.wrong, swap.right)
        written, meant = self._spellings(found), self._spellings(put)
        self._index.add(written[0], (swap, meant[0]))
        if written[1] not in (written[0], meant[1]) and (swap.nouns or len(written[1].stem) > 1):
            self._index.add(written[1], (swap, meant[1]))

    def _spellings(self, base: str) -> tuple[Lexeme, Lexeme]:
        """As the table has it, and in kana."""
        if base not in self._terms:
            headword = self._models.dictionary.by_spelling.get(base)
            is_noun = headword is not None and headword.kind == NOUN
            term = Lexeme(base, FIXED) if is_noun else term_of(base, self._models.vocabulary)
            reading = (
                base if not has_kanji(base) else headword.reading if headword else to_kana(base)
            )
            self._terms[base] = term, in_kana(term, reading)
        return self._terms[base]

    def match(
        self, sentence: Sentence, starts: Container[int] | None = None
    ) -> Iterator[Candidate]:
        for use, swaps in self._index.find(sentence, starts):
            for swap, other in swaps:
                exchanged = use.exchanged(other)
                if not exchanged or self._takes_a_path(sentence, use, swap):
                    continue
                if candidate := _candidate(sentence, use, swap, *exchanged):
                    yield candidate

    def _takes_a_path(self, sentence: Sentence, use: Use, swap: _Swap) -> bool:
        """A verb of motion has を for the place that it leaves or crosses, though intransitive."""
        if swap.rule.id != "transitive" or not swap.wrong.endswith(_OF_MOTION):
            return False
        nouns = (one.noun for one in partners_before(sentence, use.start) if one.particle == "を")
        kind = self._models.dictionary.meaning_of(*nouns)
        return not kind or kind.startswith(("場所", "組織", "人工物-乗り物"))


def _candidate(sentence: Sentence, use: Use, swap: _Swap, end: int, meant: str) -> Candidate | None:
    reason = swap.reason
    if swap.nouns:
        reason = _about_collocation(sentence, use, swap)
        if reason is None or not (use.is_parsed or not has_kanji(use.term.stem)):
            return None
    elif not use.is_parsed:
        return None
    if swap.conditions and not swap.conditions.hold(sentence, use.start, end):
        return None
    others = sentence.text[: use.start] + " " + sentence.text[end:]
    against, in_favour = (sum(word in others for word in side) for side in swap.neighbours)
    return Candidate(swap.rule, use.start, end, meant, reason=reason, support=in_favour - against)


def _about_collocation(sentence: Sentence, use: Use, swap: _Swap) -> Words | None:
    found = noun_before(sentence, use.start, (swap.particle, "は", "も"), swap.nouns)
    noun = found.noun if found else None
    if noun is None and use.term.group not in VERBS and use.form == "attributive":
        noun = next((noun for noun in swap.nouns if sentence.text.startswith(noun, use.end)), None)
    if noun is None:
        return None
    return (
        f"{noun} goes with {swap.right} here, not with {swap.wrong}.",
        f"ここでは「{noun}」に「{swap.wrong}」ではなく「{swap.right}」を使います。",
    )


@cache
def _explained() -> dict[str, list[_Swap]]:
    """By the word that they give."""
    swaps = defaultdict(list)
    for swap in (*_of_collocations(), *_of_rules(), *_of_confusions(), *_of_listed_homophones()):
        swaps[swap.right].append(swap)
    return dict(swaps)


def _of_rules() -> Iterator[_Swap]:
    for rule in rules_of("verbs"):
        conditions = read_conditions(rule)
        for line in rule.data["swaps"]:
            for wrongs, rights in read_line(rule, line):
                yield from (_Swap(rule, a, b, conditions) for a in wrongs for b in rights)


def _of_verb_pairs(dictionary: Dictionary) -> Iterator[_Swap]:
    to_transitive, to_intransitive = all_rules()["transitive"], all_rules()["intransitive"]
    conditions = read_conditions(to_transitive), read_conditions(to_intransitive)
    for by_itself, with_object, *_ in (*tables.verb_pairs(), *dictionary.verb_pairs):
        yield _Swap(to_transitive, by_itself, with_object, conditions[0])
        yield _Swap(to_intransitive, with_object, by_itself, conditions[1])


def _of_collocations() -> Iterator[_Swap]:
    rule = all_rules()["collocation"]
    for nouns, particle, wrongs, right in tables.collocations():
        yield from (_Swap(rule, w, right, particle=particle, nouns=tuple(nouns)) for w in wrongs)


def _of_confusions() -> Iterator[_Swap]:
    rule = all_rules()["confused-word"]
    for wrong, right, difference in tables.confusions():
        yield _Swap(rule, wrong, right, reason=difference)


def _of_listed_homophones() -> Iterator[_Swap]:
    rule = all_rules()["homophone"]
    for reading, spellings in tables.homophones():
        for wrong in spellings:
            for right in spellings:
                if wrong is not right and (len(wrong.spelling) > 1) == (len(right.spelling) > 1):
                    reason = _about_homophones(reading, wrong, right)
                    neighbours = wrong.neighbours, right.neighbours
                    yield _Swap(
                        rule, wrong.spelling, right.spelling, None, reason, "", (), neighbours
                    )


def _of_homophones(dictionary: Dictionary) -> Iterator[_Swap]:
    rule, swaps = all_rules()["homophone"], list(_of_listed_homophones())
    yield from swaps
    listed = {(swap.wrong, swap.right) for swap in swaps}
    by_reading = defaultdict(list)
    for word in dictionary.headwords:
        is_compound = len(word.spelling) == 2 and all(map(has_kanji, word.spelling))
        if is_compound and (word.is_common or word.level):
            by_reading[word.reading].append(word)
    for reading, words in by_reading.items():
        for meant in (word.spelling for word in words[:_MOST_HOMOPHONES] if word.level > 1):
            for written in (word.spelling for word in words):
                if written != meant and (written, meant) not in listed:
                    yield _Swap(rule, written, meant, reason=_same_sound(reading, written, meant))


def _about_homophones(reading: str, wrong: tables.Homophone, right: tables.Homophone) -> Words:
    return (
        f"Both are read {reading}, but {wrong.spelling} is “{wrong.gloss[0]}” "
        f"and {right.spelling} is “{right.gloss[0]}”.",
        f"どちらも「{reading}」ですが、意味がちがいます。"
        f"{wrong.spelling}：{wrong.gloss[1]}。{right.spelling}：{right.gloss[1]}。",
    )


def _same_sound(reading: str, wrong: str, right: str) -> Words:
    return (
        f"{wrong} and {right} are both read {reading}, but they are different words.",
        f"「{wrong}」も「{right}」も「{reading}」と読みますが、べつのことばです。",
    )
