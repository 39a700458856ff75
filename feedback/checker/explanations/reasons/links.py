"""The small words that join one word to the next, by its class: だ, な, の, こと."""

import re

from corpus.text.morphology import Word
from feedback.checker.explanations.reasons.change import Change, word_at
from feedback.checker.explanations.reasons.reason import Name, Reason
from feedback.checker.grammar.word_classes import (
    is_i_adjective,
    is_na_adjective,
    is_noun,
    is_plain,
    starts_noun_phrase,
)

_AFTER_DA = re.compile(
    "と(?=思|おも|言|い[いうっわ]|考|かんが|聞|感じ)|から|けれど|けど|し、|そうです"
)
_AFTER_NA = re.compile("ので|のに|んです|んだ|のだ")
_COPULA = re.compile("です|でした|でしょう|だろう|だった|じゃ|かもしれ")
_QUOTE = re.compile("と(思|おも|考|かんが)")
_POLITE = re.compile("[んの]?で(す|しょう)")
_NOMINAL = Name("a noun or na-adjective", "名詞やな形容詞")

_STRAIGHT = Reason(
    "modifier",
    "{kind} goes straight before the noun that it describes, with no {old}.",
    "{kind}は、そのまま名詞の前に置きます。{old}はいりません。",
)
_NO_DA = Reason(
    "copula",
    "{kind} needs no {old} after it: that is for nouns and na-adjectives.",
    "{kind}の後に{old}はつけません。名詞やな形容詞につけます。",
)
_NO_NI = Reason(
    "pattern",
    "Before a verb, an i-adjective ends in く, with no に.",
    "動詞の前のい形容詞は「く」で終わります。「に」はいりません。",
)
_DIRECTLY = Reason(
    "copula",
    "{next} follows {kind} directly, with no {old}.",
    "{next}は、{kind}にそのままつけます。{old}はいりません。",
)
_PLAIN = Reason("pattern", "Before と思う, use the plain form.", "「と思う」の前は、ふつう形です。")
_NEEDS = Reason(
    "pattern", "Before {next}, {kind} takes {new}.", "{next}の前では、{kind}に{new}をつけます。"
)
_NA = Reason(
    "modifier",
    "{word} works as a na-adjective: before a noun, it takes な.",
    "{word}はな形容詞です。名詞の前では「な」をつけます。",
)
_YOU_NA = Reason(
    "modifier", "Before a noun, {word} takes な.", "名詞の前では、{word}に「な」をつけます。"
)
_NI = Reason(
    "modifier",
    "{word} describes a verb or adjective here, so it takes に.",
    "{word}が動詞や形容詞を説明するときは、「に」をつけます。",
)
_BECOMES = Reason(
    "pattern",
    "{word} is a na-adjective: before なる and する, it takes に.",
    "{word}はな形容詞です。「なる」「する」の前では「に」をつけます。",
)
_AND = Reason(
    "modifier", "To say “and”, {kind} takes で.", "{kind}を次につなぐときは、「で」を使います。"
)
_NOT = Reason(
    "adjective",
    "The negative of {kind} is じゃない or ではない.",
    "{kind}の否定は、「じゃない」「ではない」です。",
)
_MAKES_NOUN = Reason(
    "pattern",
    "{new} turns what comes before it into a noun, so that {next} can follow.",
    "{next}の前には名詞がいるので、{new}をつけて名詞にします。",
)
_WITHOUT = Reason(
    "pattern",
    "“Without doing” is ないで, not なくて.",
    "何かをしないままのときは、「なくて」ではなく「ないで」です。",
)
_KOTO = Reason(
    "pattern",
    "This pattern takes こと, not の.",
    "この文型では、「の」ではなく「こと」を使います。",
)
_PERCEIVED = Reason(
    "pattern",
    "What is seen, heard or waited for takes の, not こと.",
    "見たり、聞いたり、待ったりすることには、「こと」ではなく「の」を使います。",
)


def about_link(change: Change) -> Reason | None:
    if change.old == "くて" and change.new == "いで" and change.head.endswith("な"):
        return _WITHOUT
    if change.new in ("", "だ") and _POLITE.fullmatch(change.old) and _QUOTE.match(change.tail):
        return _PLAIN
    if not change.is_whole:
        return None
    previous = change.previous
    if (change.old, change.new) == ("な", "に") and previous.lemma == "本当":
        return _NI.about(word=previous.surface)
    if is_plain(previous):
        return _after_plain(change)
    if is_i_adjective(previous) and (change.old, change.new) == ("に", ""):
        return (
            _NO_NI if previous.surface.endswith("く") and change.following.pos == "動詞" else None
        )
    if is_na_adjective(previous) or previous.pos2 == "助動詞語幹":
        return _after_na_adjective(change) or _after_nominal(change)
    return _after_nominal(change) if is_noun(previous) or previous.lemma == "同じ" else None


def _kind(change: Change) -> Name:
    """Of the word whose plain form ends at the edit."""
    last = change.previous
    if last.lemma in ("ない", "無い", "たい"):
        return Name(f"a form that ends in {last.base}", f"「{last.base}」で終わる形")
    if last.lemma == "た":
        return Name("a plain past form", "た形")
    return Name("an i-adjective", "い形容詞") if is_i_adjective(last) else Name("a verb", "動詞")


def _after_plain(change: Change) -> Reason | None:
    old, new, following = change.old, change.new, change.following
    is_attributive = old in ("の", "な") or (old == "だ" and "連体形" in change.previous.form)
    if not new and is_attributive and starts_noun_phrase(following):
        return _STRAIGHT.about(kind=_kind(change), old=old)
    if not new and old in ("だ", "な"):
        return _NO_DA.about(kind=_kind(change), old=old)
    if (old, new) == ("の", "こと"):
        return _KOTO
    if (old, new) == ("こと", "の"):
        return _PERCEIVED if re.match("[がを](見|聞|待)", change.tail) else None
    if not old and new in ("の", "こと") and following.pos in ("助詞", "助動詞"):
        return _MAKES_NOUN.about(new=new, next=following.surface)
    return None


def _after_na_adjective(change: Change) -> Reason | None:
    word, new, following = _whole(change), change.new, change.following
    is_suffix = change.previous.pos2 == "助動詞語幹"
    if new == "な" and (starts_noun_phrase(following) or _modifies(change, following)):
        return (_YOU_NA if is_suffix else _NA).about(word=word)
    # A word that is a noun too may take に as a noun does: 健康にいい.
    is_adjective = change.previous.pos != "名詞" or change.old in ("な", "く")
    if new == "に" and is_adjective:
        if following.lemma in ("成る", "為る") and not is_suffix:
            return _BECOMES.about(word=word)
        return _NI.about(word=word)
    return None


def _modifies(change: Change, word: Word) -> bool:
    return word.pos in ("形容詞", "形状詞") and change.word.form.startswith("連体形")


def _whole(change: Change) -> str:
    """伝統的, where the analyser has 伝統 and 的."""
    before = word_at(change.fixed, change.index - 2)
    is_joined = change.previous.pos == "接尾辞" or before.pos == "接頭辞"
    return before.surface * is_joined + change.previous.surface


def _after_nominal(change: Change) -> Reason | None:
    old, new, tail = change.old, change.new, change.tail
    before = (
        _AFTER_DA.match(tail) if new == "だ" else _AFTER_NA.match(tail) if new == "な" else None
    )
    if before and old in ("", "な", "の", "だ"):
        following = before[0].rstrip("、") + "思う" * bool(_QUOTE.match(tail))
        return _NEEDS.about(next=following, kind=_NOMINAL, new=new)
    if (
        not new
        and len(old) == 1
        and old in "なだにいのはがをで"
        and (copula := _COPULA.match(tail))
    ):
        following = copula[0].replace("かもしれ", "かもしれない")
        return _DIRECTLY.about(next=following, kind=_NOMINAL, old=old)
    if new == "で" and old in ("くて", "て", "だで", "なで"):
        return _AND.about(kind=_NOMINAL)
    if new in ("じゃ", "では") and tail.startswith(("な", "ありません")) and len(old) < 2:
        return _NOT.about(kind=_NOMINAL)
    return None
