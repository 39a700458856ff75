"""Errors that put one real word for another, where the sentence alone settles which is right."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from corpus.models.manifest import model_folder
from corpus.text.morphology import Word
from corpus.text.readings import to_kana
from feedback.analysis.clauses import open_case_pairs
from feedback.analysis.phrases import Phrase, phrases_of
from feedback.checker import all_rules
from feedback.checker.rules import tables
from feedback.drills.making.corrections import Mistake

# These give a verb's nouns other particles: 窓を閉まらせる, 窓が閉めたい.
_OTHER_VOICES = ("れる", "られる", "せる", "させる", "たい")
_SINCE = re.compile(
    "(?:さっき|けさ|今朝|ゆうべ|きのう|昨日|先週|先月|去年|[年月]前)から(?!の)(?:ずっと|、)?"
    "(?:[^、はがもをにで]+[がをにで]){0,2}$"
)
_NOW = re.compile("(?:^|は、?)(?:今|いま)[、は]")
_STATES = ("住む", "勤める")


class Ruling(NamedTuple):
    category: str
    reason: str
    reason_ja: str


class _Frame(NamedTuple):
    nouns: list[str]
    particles: list[str]
    wrong: list[str]
    right: str


class _Swap(NamedTuple):
    """A predicate as written and as corrected, with the noun and particle just before it."""

    noun: Word
    particle: str
    wrong: Word
    right: Word


def settled_by_sentence(mistake: Mistake) -> Ruling | None:
    swap = _swap_of(mistake)
    of_words = swap and (_homophone(swap) or _transitivity(swap) or _collocation(swap))
    return of_words or _verb_particle(mistake) or _lasting_state(mistake)


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("frames.toml").read_text("utf-8"))


@cache
def _frames(name: str) -> list[_Frame]:
    rows = ([cell.split() for cell in row.split("|")] for row in _data()[name])
    return [_Frame(nouns, particles, wrong, right) for nouns, particles, wrong, (right,) in rows]


@cache
def _in_kana(spelling: str) -> str:
    return to_kana(spelling)


def _is_one_of(word: Word, spellings: Iterable[str]) -> bool:
    """In kanji, in kana or half in each, as with 友だち."""
    return any(
        spelling in (word.base, word.lemma) or word.base == _in_kana(spelling)
        for spelling in spellings
    )


def _is_spelt(word: Word, spellings: Iterable[str]) -> bool:
    """Not by its lemma, which the analyser shares between 帰る and 返る."""
    return any(word.base in (spelling, _in_kana(spelling)) for spelling in spellings)


def _neighbours(mistake: Mistake) -> tuple[list[Phrase], list[Phrase]]:
    phrases, first, last = phrases_of(mistake.sentence), mistake.phrases[0], mistake.phrases[-1]
    return (
        [phrase for phrase in phrases if phrase.end <= first.start],
        [phrase for phrase in phrases if phrase.start >= last.end],
    )


def _is_active(phrase: Phrase) -> bool:
    return not any(word.lemma in _OTHER_VOICES for word in phrase.words)


def _swap_of(mistake: Mistake) -> _Swap | None:
    right, (before, after) = mistake.phrases[0], _neighbours(mistake)
    before = [phrase for phrase in before if phrase.head.pos != "副詞"]
    faulty = phrases_of(mistake.before + mistake.wrong + mistake.after)
    wrong = next((p for p in faulty if (p.start, p.text) == (right.start, mistake.wrong)), None)
    if not wrong or len(before) < 2 or len(mistake.phrases) > 1 or not _is_active(wrong):
        return None
    # The noun may belong to a later verb: ドアを壊れるまでたたく, 友達に合う服をあげる.
    if wrong.words[-1].pos != "助詞" and after and after[0].head.pos != "補助記号":
        return None
    return _Swap(before[-2].words[-1], before[-1].text, wrong.head, right.head)


def _fits(swap: _Swap, frame: _Frame) -> bool:
    return (
        swap.particle in frame.particles
        and _is_spelt(swap.right, [frame.right])
        and _is_spelt(swap.wrong, frame.wrong)
        and _is_one_of(swap.noun, frame.nouns)
    )


def _homophone(swap: _Swap) -> Ruling | None:
    noun, wrong, right = swap.noun.surface, swap.wrong.base, swap.right.base
    # Kana is no wrong kanji.
    if not any(_fits(swap, frame) and wrong in frame.wrong for frame in _frames("homophones")):
        return None
    return Ruling(
        "kanji",
        f"{right} and {wrong} sound the same, but differ in meaning. {noun} goes with {right}.",
        f"「{right}」と「{wrong}」は、読み方は同じですが意味がちがいます。"
        f"「{noun}」には「{right}」を使います。",
    )


def _transitivity(swap: _Swap) -> Ruling | None:
    if any(_fits(swap, frame) for frame in _frames("intransitives")):
        return _by_rule("intransitive")
    lacks_object = swap.particle == "を" and any(
        by_itself in _data()["without_object"].split()
        and _is_spelt(swap.wrong, [by_itself])
        and _is_spelt(swap.right, [with_object])
        for by_itself, with_object, *_readings in tables.verb_pairs()
    )
    return _by_rule("transitive") if lacks_object else None


def _collocation(swap: _Swap) -> Ruling | None:
    """Only a verb with its object. Adjectives are a matter of degree: 人口が大きい is in print."""
    if swap.particle != "を" or not any(
        _fits(swap, _Frame(row.nouns, [row.particle], row.wrong, row.right))
        for row in tables.collocations()
    ):
        return None
    noun, wrong, right = swap.noun.surface, swap.wrong.base, swap.right.base
    if _is_attested(swap):
        return None
    return Ruling(
        "word-choice",
        f"{noun} goes with {right}, not with {wrong}.",
        f"「{noun}」には、「{wrong}」ではなく「{right}」を使います。",
    )


def _is_attested(swap: _Swap) -> bool:
    """Native writers have put this noun with the wrong verb, so it may mean something else."""
    return open_case_pairs(model_folder()).is_subject_or_object(swap.noun.lemma, swap.wrong.lemma)


def _verb_particle(mistake: Mistake) -> Ruling | None:
    before, after = _neighbours(mistake)
    if not before or not after or {mistake.wrong, mistake.right} not in ({*"をに"}, {*"をと"}):
        return None
    verb = _last_verb(after)
    for row in tables.valencies() if verb else ():
        if (
            row.predicate in _data()["one_particle"].split()
            and verb in (row.predicate, _in_kana(row.predicate))
            and row.particle == mistake.right
            and _is_one_of(before[-1].words[-1], row.nouns)
        ):
            return Ruling(
                "particle",
                f"{row.predicate} marks {row.role[0]} with {row.particle}.",
                f"「{row.predicate}」は、{row.role[1]}に「{row.particle}」をつけます。",
            )
    return None


def _last_verb(phrases: list[Phrase]) -> str | None:
    """The dictionary form of the verb that they begin with, unless another could claim its noun."""
    first, *rest = phrases
    stem = ""
    if first.head.pos == "名詞" and rest and rest[0].head.lemma == "為る":
        stem, (first, *rest) = first.text, rest
    is_last = all(p.head.pos == "補助記号" or p.head.lemma in ("居る", "下さる") for p in rest)
    is_verb = first.head.pos == "動詞" and _is_active(first)
    return stem + first.head.base if is_verb and is_last else None


def _lasting_state(mistake: Mistake) -> Ruling | None:
    """ます for ています, where the sentence says that it has already begun."""
    verb, (_before, after) = mistake.phrases[0], _neighbours(mistake)
    if not verb.lexeme or verb.head.pos != "動詞" or len(after) != 1:
        return None
    forms = verb.lexeme.conjugate("polite"), verb.lexeme.conjugate("te") + "います"
    if (mistake.wrong, mistake.right) != forms or verb.head.pos2 != "一般":
        return None
    is_so_now = _NOW.search(mistake.before) and verb.head.lemma in _STATES
    return _by_rule("needs-te-iru") if is_so_now or _SINCE.search(mistake.before) else None


def _by_rule(rule_id: str) -> Ruling:
    rule = all_rules()[rule_id]
    return Ruling(rule.category, rule.explanation, rule.explanation_ja)
