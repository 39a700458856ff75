"""Edits that put in, exchange or take out a particle."""

import re

from feedback.checker.explanations.reasons.change import Change, word_at
from feedback.checker.explanations.reasons.nouns import Noun, noun_before, noun_from
from feedback.checker.explanations.reasons.phrases import Phrase
from feedback.checker.explanations.reasons.predicates import (
    SET_PHRASE,
    own_predicate,
    predicate_at,
)
from feedback.checker.explanations.reasons.reason import Name, Reason, of_particle
from feedback.checker.explanations.reasons.roles import TIME, role_of
from feedback.checker.explanations.reasons.subjects import question_word, why_ga, why_wa
from feedback.checker.grammar.word_classes import (
    is_i_adjective,
    is_plain,
    is_te,
    starts_noun_phrase,
)

PARTICLES = re.compile("(?:から|まで|より|について|[はがをにでとのもへや]){0,2}")
_QUOTING = re.compile("思|おも[いうっわ]|言|い[いうっわ]|考え|かんがえ")
_PHRASES = re.compile(f"{SET_PHRASE.pattern}|と(共|とも|一緒|いっしょ)に|に(違|ちが)い|にすぎ")
_AFTER_NO = ("為", "様", "御陰", "所為", "時", "前", "後", "間")

_SET = of_particle("{phrase} is a set phrase, with {particle}.", "{phrase}は、決まった言い方です。")
_MEANINGS = {
    "について": Name("“about”", "話題"),
    "にとって": Name("“for”, from someone's point of view", "だれの立場から見るか"),
    "に対して": Name("“towards”", "向かう相手"),
    "によると": Name("“according to”", "どこから聞いたか"),
}
_MEANT = of_particle(
    "The set phrase {phrase} means {meaning}.", "{phrase}は、{meaning}を表す言い方です。"
)
_UNDER_WA = of_particle(
    "は alone only marks the topic; {particle} before it shows the noun's part in the sentence.",
    "「は」は話題だけを表します。場所や時などを表すには、前に{particle}をつけます。",
)
_JOINS = of_particle(
    "{noun} describes the noun {other}, so の joins them.",
    "名詞（{noun}）が名詞（{other}）を説明するときは、間に「の」を入れます。",
)
_JOINS_ANY = of_particle(
    "の joins a word or phrase to the noun that it describes.",
    "名詞を説明することばと、その名詞を「の」でつなぎます。",
)
_NO_BEFORE = of_particle(
    "A noun takes の before {other}.", "名詞と{other}の間には、「の」を入れます。"
)
_EXAMPLES = of_particle(
    "や joins nouns that are only examples; と is for a complete list.",
    "例をならべるときは「や」、全部をならべるときは「と」を使います。",
)
_LIST = of_particle("と joins nouns in a list.", "名詞をならべるときは、「と」でつなぎます。")
_QUOTE = of_particle(
    "What is thought or said is marked with と.", "思うことや言うことの後には、「と」をつけます。"
)
_ADDED_WA = of_particle(
    "は after {particle} makes the phrase the topic, or sets it against something else.",
    "{particle}の後の「は」は、話題や対比を表します。",
)
_NO_WA = of_particle(
    "は would make this phrase the topic or a contrast.",
    "「は」をつけると、話題や対比の意味になります。",
)
_DEADLINE = of_particle("までに is “by”, for a deadline.", "「までに」は、しめきりを表します。")
_TAME = of_particle(
    "Before the action that it explains, ため takes に.",
    "目的や理由を言うときは、「ために」の形にします。",
)
_TAKES = of_particle(
    "The particle shows how {noun} relates to {verb}.",
    "助詞は、{noun}と{verb}の関係を表します。",
    is_general=True,
)
_NEEDS = of_particle(
    "The particle shows what part this word has in the sentence.",
    "助詞は、そのことばの文の中での役目を表します。",
    is_general=True,
)
_NOT_NEEDED = of_particle("No {old} is needed here.", "ここに{old}はいりません。")
_REPLACED = of_particle(
    "は and も take the place of が and を; they do not stand beside them.",
    "「は」や「も」を使うときは、「が」や「を」をつけません。",
)
_ONE_ONLY = of_particle("One particle is enough here.", "ここの助詞は、一つだけです。")
_ADVERB = of_particle(
    "{word} is an adverb, and needs no {old}.", "{word}は副詞なので、{old}はいりません。"
)
_SURU = of_particle(
    "{verb} is one verb here, with no {old} inside it.",
    "{verb}で一つの動詞です。{old}は入れません。",
)
_BARE = {
    "length": of_particle(
        "{noun} says how long, and a length of time takes no {old}.",
        "{noun}は時間の長さなので、{old}をつけません。",
    ),
    "relative time": of_particle(
        "Time words like {noun} take no {old}, unlike dates and times on the clock.",
        "{noun}のような時のことばには、{old}をつけません。",
    ),
    "quantity": of_particle(
        "{noun} gives an amount, and goes before the verb with no {old}.",
        "{noun}は数や量なので、動詞の前で{old}をつけません。",
    ),
}


def about_particle(change: Change) -> Reason | None:
    old, new = change.old, change.new
    if reason := _set_phrase(change):
        return reason
    if not (change.is_whole and PARTICLES.fullmatch(new) and PARTICLES.fullmatch(old)):
        # Learners join nouns with the な of na-adjectives.
        return _with_no(change) if change.is_whole and (old, new) == ("な", "の") else None
    if not new:
        return _removed(change)
    if change.word.pos not in ("助詞", "助動詞") or is_te(change.word):
        return None
    return _with_no(change) if new == "の" else _added(change)


def _set_phrase(change: Change) -> Reason | None:
    """One that is put in, or takes the place of another."""
    for phrase, meaning in _MEANINGS.items():
        start = change.fixed.text.find(phrase, max(change.end - len(phrase), 0))
        is_slip = start < change.start and len(change.new) < 2
        if change.new and 0 <= start <= change.start and not is_slip:
            return _MEANT.about(phrase=phrase, meaning=meaning)
    return None


def _noun(change: Change) -> Noun | None:
    return noun_before(change.fixed, change.index, change.models.dictionary)


def _added(change: Change) -> Reason | None:
    particle, noun = change.new, _noun(change)
    if phrase := _PHRASES.match(change.fixed.text, change.start):
        return _SET.about(phrase=phrase[0], particle=particle)
    if particle == "と" and _QUOTING.match(change.tail) and not (noun and noun.kind == "person"):
        return _QUOTE
    previous = change.previous
    if particle == "は" and not change.old and previous.pos2 == "格助詞":
        return _ADDED_WA.about(particle=previous.surface)
    if particle == "に" and previous.surface == "まで":
        return _DEADLINE
    if noun is None:
        return _NEEDS
    if particle == "は":
        return why_wa(change, noun)
    if particle == "や":
        return _EXAMPLES
    if particle == "に" and noun.last.lemma == "為":
        return _TAME
    return question_word(change, noun) or _with_predicate(change, noun)


def _with_predicate(change: Change, noun: Noun) -> Reason:
    particle = change.new.removesuffix("は")
    predicate = own_predicate(change.fixed, change.next_index, particle)
    if predicate is not None:
        phrase = Phrase(change, noun, particle, predicate)
        if reason := why_ga(phrase) if particle == "が" else role_of(phrase):
            return reason
        if not phrase.between and predicate.kind != "noun":
            return phrase.say(_TAKES)
    if particle == "に" and noun.kind == "time":
        return TIME.about(noun=noun.name, particle=particle)
    if change.fixed.text.startswith(("には", "では"), change.start) and change.old in (
        "",
        "の",
        "が",
    ):
        return _UNDER_WA.about(particle=particle)
    if particle == "と" and starts_noun_phrase(change.following):
        other = noun_from(change.fixed, change.next_index, change.models.dictionary)
        if other and noun.kind and other.kind == noun.kind:
            return _LIST
    return _NEEDS


def _with_no(change: Change) -> Reason | None:
    noun, following = _noun(change), change.following
    if noun and (following.lemma in _AFTER_NO or following.surface == "よう"):
        return _NO_BEFORE.about(other=following.surface)
    if is_plain(change.previous):
        return None
    if not starts_noun_phrase(following):
        return _JOINS_ANY if following.pos in ("形容詞", "形状詞", "連体詞") else _NEEDS
    other = noun_from(change.fixed, change.next_index, change.models.dictionary)
    if noun and other and noun.is_sure and other.is_sure and change.previous == noun.last:
        return _JOINS.about(noun=noun.name, other=other.text)
    return _JOINS_ANY


def _removed(change: Change) -> Reason | None:
    old, previous, following = change.old, change.previous, change.following
    beside = {word.surface for word in (previous, following) if word.pos == "助詞"}
    if old == "は" and previous.surface in ("に", "で", "へ", "と"):
        return _NO_WA
    if (old in "がを" and beside & {"は", "も"}) or (old in "はも" and beside & {"が", "を"}):
        return _REPLACED
    if beside & {"が", "を", "に", "で", "へ", "は", "の"}:
        return _ONE_ONLY
    if noun := _noun(change):
        return _bare_noun(change, noun) or _NOT_NEEDED.about(old=old)
    if previous.pos == "副詞" and old in ("に", "で", "を", "が"):
        return _ADVERB.about(word=previous.surface, old=old)
    is_grammar = previous.pos in ("動詞", "助動詞", "助詞", "副詞") or is_i_adjective(previous)
    return _NOT_NEEDED.about(old=old) if is_grammar else None


def _bare_noun(change: Change, noun: Noun) -> Reason | None:
    old, kind = change.old, noun.kind
    verb = predicate_at(change.fixed, change.index - 1)
    if verb and verb.kind == "verb":
        return _SURU.about(verb=verb.name, old=old)
    if kind == "quantity" and noun.text.endswith(("日", "年", "分")):
        # 三日 is a date as well, but then it would keep its に.
        kind = "length"
    particles = ("に", "で") if kind == "relative time" else ("に", "で", "を", "が")
    is_compound = word_at(change.fixed, change.index).pos == "接尾辞"
    if kind in _BARE and old in particles and not is_compound:
        return _BARE[kind].about(noun=noun.text, old=old)
    return None
