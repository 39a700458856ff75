"""One verb for another, where grammar decides: いる or ある, and 開く or 開ける."""

from functools import cache

from corpus.models.dictionary import Dictionary
from feedback.checker.explanations.reasons.change import Change, word_at
from feedback.checker.explanations.reasons.nouns import Noun, noun_before
from feedback.checker.explanations.reasons.predicates import predicate_at, transitivity
from feedback.checker.explanations.reasons.reason import Reason
from feedback.checker.grammar.word_classes import is_te
from feedback.checker.rules import tables

_REACH = 7
_TE_IRU = Reason(
    "tense",
    "{verb} is intransitive, so its state takes ている. てある follows only transitive verbs.",
    "{verb}は自動詞なので、「ている」を使います。「てある」は他動詞につけます。",
)
_ANY_TE_IRU = Reason(
    "tense",
    "ている is for what goes on or is so; てある is for what someone has left done.",
    "「ている」は続いていることを、「てある」はだれかがしておいたことを表します。",
)
_ALIVE = Reason(
    "word-choice",
    "People and animals take いる; things take ある.",
    "人や動物には「いる」、ものには「ある」を使います。",
)
_NOT_ALIVE = Reason(
    "word-choice",
    "Things and events take ある; people and animals take いる.",
    "ものやできごとには「ある」、人や動物には「いる」を使います。",
)
_DEKIRU = Reason(
    "verb-form",
    "できる is the potential of する: it is only for what can be done.",
    "「できる」は「する」の可能の形です。",
)
_PAIR = Reason(
    "word-choice", "{vt} is transitive and {vi} intransitive.", "{vt}は他動詞、{vi}は自動詞です。"
)
_WITH_OBJECT = Reason(
    "word-choice",
    "{noun} is an object with を, so use the transitive {vt}, not the intransitive {vi}.",
    "{noun}に「を」がついているので、自動詞{vi}ではなく他動詞{vt}を使います。",
)
_BY_ITSELF = Reason(
    "word-choice",
    "{noun} is the subject, with no object, so use the intransitive {vi}, not the transitive {vt}.",
    "{noun}が主語で、目的語がないので、他動詞{vt}ではなく自動詞{vi}を使います。",
)


def about_verb(change: Change) -> Reason | None:
    index = change.index if change.word.pos == "動詞" else change.index - 1
    new = word_at(change.fixed, index)
    if new.pos != "動詞" or change.fixed.offsets[index + 1] < change.start:
        return None
    start = change.fixed.offsets[index]
    if start == change.start and (new.lemma, change.old[:1]) in (("居る", "あ"), ("有る", "い")):
        return _of_being(change, index)
    if {change.old, change.new} in ({"す", "でき"}, {"し", "でき"}):
        return _DEKIRU
    old = change.written.word_starting_at.get(start)
    if old is None or old.pos != "動詞" or not old.surface.startswith(old.base[:-1]):
        return None
    pairs = _pairs(change.models.dictionary)
    if (old.base, new.base) in pairs:
        return _of_pair(change, index, old.base, new.base, "を")
    return (
        _of_pair(change, index, new.base, old.base, "が") if (new.base, old.base) in pairs else None
    )


@cache
def _pairs(dictionary: Dictionary) -> set[tuple[str, str]]:
    rows = tables.verb_pairs()
    return {*dictionary.verb_pairs, *((row[at], row[at + 1]) for row in rows for at in (0, 2))}


def _of_being(change: Change, index: int) -> Reason:
    is_iru = change.fixed.words[index].lemma == "居る"
    if not is_te(word_at(change.fixed, index - 1)):
        return _ALIVE if is_iru else _NOT_ALIVE
    verb = predicate_at(change.fixed, index - 2)
    if is_iru and verb and transitivity(verb, change.models.dictionary) == "vi":
        return _TE_IRU.about(verb=verb.name)
    return _ANY_TE_IRU


def _of_pair(change: Change, index: int, vi: str, vt: str, particle: str) -> Reason:
    noun = _marked(change, index, particle)
    if noun is None or (particle == "が" and _marked(change, index, "を")):
        return _PAIR.about(vi=vi, vt=vt)
    return (_WITH_OBJECT if particle == "を" else _BY_ITSELF).about(noun=noun.name, vi=vi, vt=vt)


def _marked(change: Change, verb: int, particle: str) -> Noun | None:
    """The noun with this particle, since the previous verb."""
    for index in range(verb - 1, max(verb - _REACH, 0), -1):
        word = change.fixed.words[index]
        if word.pos == "動詞" or word.pos2 in ("接続助詞", "読点"):
            break
        if word.surface == particle:
            return noun_before(change.fixed, index, change.models.dictionary)
    return None
