"""Why a noun takes が, or は."""

from feedback.checker.explanations.reasons.change import Change, word_at
from feedback.checker.explanations.reasons.nouns import Noun
from feedback.checker.explanations.reasons.phrases import Phrase
from feedback.checker.explanations.reasons.predicates import (
    is_subordinate,
    modifies_noun,
    predicates_from,
)
from feedback.checker.explanations.reasons.reason import Reason, of_particle
from feedback.checker.explanations.reasons.roles import listed_role

_FELT = (
    "好き",
    "大好き",
    "嫌い",
    "大嫌い",
    "上手",
    "下手",
    "得意",
    "苦手",
    "欲しい",
    "分かる",
    "要る",
)
_QUESTION = of_particle(
    "A question word cannot be the topic, so it takes が, not は.",
    "疑問詞には「は」ではなく「が」をつけます。",
)
_IN_MODIFIER = of_particle(
    "{noun} is the subject of {verb} inside a clause that describes a noun, so it takes が.",
    "{noun}は、名詞を説明する部分の中の主語（{verb}）なので、「が」をつけます。",
)
_IN_CLAUSE = of_particle(
    "{noun} is the subject only of the clause with {verb}, not of the whole sentence: use が.",
    "{noun}は、文全体ではなく{verb}の部分だけの主語なので、「が」をつけます。",
)
_OF_FEELING = of_particle(
    "{verb} marks what it is about ({noun}) with が.",
    "{verb}の対象の{noun}には、「が」をつけます。",
)
_OF_POTENTIAL = of_particle(
    "With a potential verb, what can be done ({noun}) takes が.",
    "可能の文では、できること（{noun}）に「が」をつけます。",
)
_EXISTS = of_particle(
    "With {verb}, the one that is there or is missing ({noun}) takes が.",
    "{verb}の文では、「何が」「だれが」にあたる{noun}に「が」をつけます。",
)
_OF_PASSIVE = of_particle(
    "{verb} is passive, so {noun} is its subject and takes が.",
    "{verb}は受身の形なので、{noun}は主語です。「が」をつけます。",
)
_OF_INTRANSITIVE = of_particle(
    "{verb} is intransitive: {noun} is its subject and takes が.",
    "{verb}は自動詞です。{noun}は主語なので、「が」をつけます。",
)
_CHOSEN = of_particle(
    "What is picked out in a comparison ({noun}) takes が.",
    "くらべて選ぶもの（{noun}）には、「が」をつけます。",
)
_UNDER_TOPIC = of_particle(
    "The sentence already has a topic with は. {noun} is the subject of {verb}, and takes が.",
    "前に「は」があります。{noun}は{verb}の主語なので、「が」をつけます。",
)
_SUBJECT = of_particle(
    "{noun} is the subject of {verb}, so it takes が.",
    "{noun}は{verb}の主語なので、「が」をつけます。",
)
_NOT_TOPIC = of_particle(
    "が marks {noun} as the subject of {verb}; は would make it the topic or a contrast.",
    "{noun}は{verb}の主語です。「は」をつけると、話題や対比の意味になります。",
)
_DESCRIBED = of_particle(
    "The sentence says something about {noun}, so that is the topic and takes は.",
    "{noun}について説明する文です。話題には「は」をつけます。",
)
_TOPIC = of_particle(
    "は marks {noun} as the topic, or sets it against something else.",
    "「は」は、{noun}が話題であることや、ほかとくらべることを表します。",
)


def why_ga(phrase: Phrase) -> Reason | None:
    for_wa = phrase.change.old == "は"
    reason = (_not_wa(phrase) if for_wa else None) or _by_predicate(phrase)
    if reason is None and _can_be_subject(phrase):
        reason = (_under_topic(phrase) or _NOT_TOPIC) if for_wa else _SUBJECT
    return reason and phrase.say(reason)


def question_word(change: Change, noun: Noun) -> Reason | None:
    # だれか and どの国でも ask nothing.
    if change.previous != noun.last:
        return None
    before = word_at(change.fixed, noun.first - 1).surface
    asks = noun.kind == "question" or before in ("どの", "どんな")
    return _QUESTION if asks and (change.old, change.new) == ("は", "が") else None


def _not_wa(phrase: Phrase) -> Reason | None:
    sentence, predicate = phrase.change.fixed, phrase.predicate
    if phrase.noun.last.lemma == "方" or {"一番", "いちばん"} & {*phrase.between[:1]}:
        return _CHOSEN
    if not _can_be_subject(phrase) or phrase.has(*_FELT):
        return None
    if is_subordinate(sentence, predicate):
        return _IN_CLAUSE
    if modifies_noun(sentence, predicate):
        is_nominalised = word_at(sentence, predicate.end).lemma in ("の", "事")
        return _IN_CLAUSE if is_nominalised else _IN_MODIFIER
    return None


def _by_predicate(phrase: Phrase) -> Reason | None:
    predicate, is_person = phrase.predicate, phrase.noun.kind == "person"
    if phrase.has("有る", "居る", "無い"):
        return _EXISTS
    if "を" in phrase.between or (is_person and phrase.change.old != "を"):
        return None
    if phrase.has(*_FELT):
        return listed_role(phrase, for_any_noun=True) or _OF_FEELING
    if predicate.is_potential or phrase.has("出来る"):
        return _OF_POTENTIAL
    if phrase.change.old == "は":
        return None
    if "れる" in predicate.endings:
        return _OF_PASSIVE
    return _OF_INTRANSITIVE if phrase.transitivity == "vi" else None


def _can_be_subject(phrase: Phrase) -> bool:
    """A thing before a transitive verb is more likely its object, whatever its particle."""
    if phrase.noun.kind in ("person", "animal") or phrase.predicate.kind != "verb":
        return True
    return phrase.transitivity == "vi" or phrase.predicate.has_reru or "を" in phrase.between


def _under_topic(phrase: Phrase) -> Reason | None:
    words = phrase.change.fixed.words[: phrase.noun.first]
    return _UNDER_TOPIC if any(word.tag == "は/係助詞" for word in words) else None


def why_wa(change: Change, noun: Noun) -> Reason:
    ahead = list(predicates_from(change.fixed, change.next_index))
    is_first = not any(word.tag == "は/係助詞" for word in change.fixed.words[: noun.first])
    is_described = is_first and ahead and ahead[-1].kind != "verb"
    return (_DESCRIBED if is_described else _TOPIC).about(noun=noun.name)
