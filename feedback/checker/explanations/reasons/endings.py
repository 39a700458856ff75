"""Why a verb or an i-adjective has the form that it has in the corrected sentence."""

import re

from feedback.checker.explanations.conjugations import describe
from feedback.checker.explanations.reasons.change import Change
from feedback.checker.explanations.reasons.inflected import Inflection, inflection_of
from feedback.checker.explanations.reasons.reason import Name, Reason
from feedback.checker.grammar.conjugation import ENDINGS
from feedback.checker.grammar.word_classes import starts_noun_phrase

_PLAIN = ("dictionary", "past", "negative", "negative-past")
_NAMES = {
    "dictionary": Name("dictionary form", "辞書形"),
    "masu-stem": Name("masu-stem", "ます形（「ます」の前の形）"),
    "nai-stem": Name("nai-stem", "ない形（「ない」の前の形）"),
    "te": Name("te-form", "て形"),
    "past": Name("plain past", "た形"),
    "negative": Name("plain negative", "ない形"),
    "negative-past": Name("plain past negative", "なかった形"),
    "tara": Name("たら form", "「たら」の形"),
    "tari": Name("たり form", "「たり」の形"),
    "conditional": Name("ば form", "ば形"),
    "volitional": Name("volitional form", "意向形"),
    "adverb": Name("く form", "「く」の形"),
    "root": Name("form without い", "「い」を取った形"),
    "polite": Name("polite form", "ていねいな形"),
    "polite-past": Name("polite past", "ていねいな過去の形"),
    "polite-negative": Name("polite negative", "ていねいな否定の形"),
    "polite-negative-past": Name("polite past negative", "ていねいな過去の否定の形"),
}
# What asks for each form: how it starts in the text, and what it is called.
_DEMANDS = {
    "masu-stem": {
        "ま[すしせ]": "ます", "た[いく]|たかっ": "たい", "ながら": "ながら", "[す過]ぎ": "すぎる",
        "やす": "やすい", "にく": "にくい", "なさい": "なさい", "方|かた": "方",
        "に(行|い[きくっ])": "に行く", "に来": "に来る",
    },
    "nai-stem": {"な[いかくけ]": "ない"},
    "te": {
        "い[るたてなま]": "いる", "あ[るりっ]": "ある", "ください|下さい": "ください",
        "くれ": "くれる", "もら": "もらう", "あげ": "あげる", "しま[ういっ]": "しまう",
        "み[るたてま]": "みる", "ほし|欲し": "ほしい", "もいい": "もいい", "はいけ": "はいけない",
    },
    "dictionary": {
        "前に|まえに": "前に", "こと[がは](でき|出来)": "ことができる", "つもり": "つもり",
        "べき": "べき",
    },
    "past": {"後|あと": "後", "(ほう|方)がいい": "ほうがいい"},
    "adverb": {
        "な[るりっられ]": "なる", "な[いかく]|ありません": "ない", "す[るれ]|し[たてま]": "する",
    },
    "root": {"[す過]ぎ": "すぎる", "そう": "そう"},
}  # fmt: skip
_AFTER_PLAIN = re.compile(
    "と思|とおも|でしょう|だろう|かもしれ|んです|のです|はず|ように|の[はがを]"
)
_CALLED = {"と思": "と思う", "とおも": "と思う", "かもしれ": "かもしれない"}
_VOICES = {
    "passive": Name(
        "The passive says that something is done to the subject.",
        "受身の形は、主語が何かをされることを表します。",
    ),
    "potential": Name(
        "The potential form says what can or cannot be done.",
        "可能の形は、できる・できないを表します。",
    ),
    "causative": Name(
        "The causative says that someone makes or lets another do it.",
        "使役の形は、だれかにさせることを表します。",
    ),
}
_RARERU = Name(
    "られる says that it can be done, or is done to the subject.",
    "「られる」は、可能や受身を表します。",
)

_FORM = Reason("", "The {form} is needed here.", "ここは{form}です。")
_THAT_IS = Reason("", "That is its {form}.", "これが{form}です。")
_DEMANDED = Reason("", "{next} follows the {form}.", "{next}の前は、{form}です。")
_PLAIN_BEFORE = Reason(
    "pattern", "Before {next}, use a plain form.", "{next}の前は、ふつう形です。"
)
_BEFORE_NOUN = Reason("modifier", "Before a noun, use a plain form.", "名詞の前は、ふつう形です。")
_KEEPS_I = Reason(
    "modifier",
    "{word} is an i-adjective, and keeps its final い here.",
    "{word}はい形容詞です。ここでは「い」で終わります。",
)
_JOINING = Reason(
    "modifier",
    "The te-form joins this to what follows.",
    "次のことばにつなぐときは、て形を使います。",
)
_ADVERB = Reason(
    "modifier",
    "To describe a verb, an i-adjective ends in く.",
    "動詞を説明するとき、い形容詞は「く」で終わります。",
)
_SURU = Reason(
    "verb-form",
    "{noun} needs する to be a verb, and here する is {made}.",
    "{noun}は「する」をつけて動詞にします。ここは{made}です。",
)
_PAST = Reason(
    "tense",
    "The past form tells of what is already over.",
    "もう終わったことには、過去の形を使います。",
)
_NOT_PAST = Reason(
    "tense",
    "The non-past form is for what is always so, or is not over yet.",
    "いつものことや、まだ終わっていないことには、過去の形を使いません。",
)
_NO_TE_IRU = Reason(
    "tense",
    "ている is for what goes on or lasts, not for an event.",
    "「ている」は、続いていることに使います。",
)
_EXPERIENCE = Reason(
    "pattern",
    "An experience is the plain past and ことがある.",
    "経験は、た形と「ことがある」で表します。",
)
_NOT_DESU = Reason(
    "copula",
    "A verb is made polite with ます, not です.",
    "動詞には「です」ではなく「ます」をつけます。",
)
_UNNAMED = Reason("", "The {form} of this verb is {made}.", "この動詞の{form}は{made}です。")


def about_ending(change: Change) -> Reason | None:
    found = inflection_of(change)
    if found is None:
        return None
    if (
        reason := _of_voice(found)
        or _of_tense(found)
        or _of_aspect(found)
        or _of_suru(change, found)
    ):
        return reason
    if found.is_verb and found.form.startswith("polite") and "で" in change.old:
        return _NOT_DESU
    if not found.is_verb and found.form == "dictionary" and not found.old_ending:
        return _KEEPS_I.about(word=found.lexeme.base)
    why, how = _why(change, found), how_to_make(found)
    if found.old_forms and found.old_ending:
        return _joined(why or _named(found), how)
    # The student aimed at the right form and made it wrongly, so why it is needed is no news.
    is_stem = found.form in ("masu-stem", "nai-stem", "adverb", "root") or not found.old_ending
    if why and (is_stem or why.category == "modifier"):
        return _joined(why, how)
    name = _NAMES.get(found.form) if how and found.is_sure and "irregular" not in how.en else None
    reason = _joined(how, _THAT_IS.about(form=name) if name else None)
    return reason and reason._replace(category=reason.category or _category(found))


def _joined(why: Reason | None, how: Reason | None) -> Reason | None:
    if why is None or how is None:
        return why or how
    return Reason(why.category, f"{why.en} {how.en}", why.ja + how.ja)


def how_to_make(found: Inflection) -> Reason | None:
    """With no category, since that depends on why the form is needed."""
    if not found.is_sure:
        name, made = _NAMES.get(found.form), found.lexeme.conjugate(found.form)
        return name and _UNNAMED.about(form=name, made=made)
    if found.form in ("dictionary", "attributive") and found.old_forms:
        return None
    return Reason("", *describe(found.lexeme, found.form))


def _category(found: Inflection) -> str:
    if found.form in ("past", "polite-past", "tara", "tari"):
        return "past-form"
    if not found.is_verb:
        return "adjective"
    return "te-form" if found.form == "te" else "verb-form"


def _named(found: Inflection) -> Reason | None:
    name = _NAMES.get(found.form)
    if name is None:
        return Reason(_category(found), "Another form is needed here.", "ここは別の形です。")
    return _FORM.about(form=name)._replace(category=_category(found))


def _voice(forms: list[str]) -> str:
    return next((v for v in _VOICES if any(form.startswith(v) for form in forms)), "")


def _of_voice(found: Inflection) -> Reason | None:
    new, old = _voice([found.form]), _voice(found.old_forms)
    # Before て and た, only the first kana of a u-verb's ending is replaced.
    is_chosen = found.old_forms or found.old_ending in ("っ", "ん", "い")
    if new == old or not is_chosen or (found.form.startswith("potential") and not found.old_forms):
        return None
    is_either = found.lexeme.group in ("ru-verb", "kuru", "kuru-kanji")
    en, ja = _RARERU if is_either and (new or old) != "causative" else _VOICES[new or old]
    if new:
        return Reason("verb-form", en, ja)
    return Reason("verb-form", f"{en} That is not meant here.", f"{ja}ここでは使いません。")


def _of_tense(found: Inflection) -> Reason | None:
    for present, past in (("polite", "polite-past"), ("polite-negative", "polite-negative-past")):
        if found.form == past and present in found.old_forms:
            return _PAST
        if found.form == present and past in found.old_forms:
            return _NOT_PAST
    return None


def _of_aspect(found: Inflection) -> Reason | None:
    te = ENDINGS[found.lexeme.group]["te"]
    return _NO_TE_IRU if found.is_verb and found.old_ending.startswith(te + "い") else None


def _of_suru(change: Change, found: Inflection) -> Reason | None:
    if found.lexeme != ("", "suru") or found.old_ending or change.previous.pos != "名詞":
        return None
    return _SURU.about(noun=change.previous.surface, made=found.lexeme.conjugate(found.form))


def _why(change: Change, found: Inflection) -> Reason | None:
    text, form = change.fixed.text, found.form
    for pattern, name in _DEMANDS.get(form, {}).items():
        if re.match(pattern, text[found.end :]):
            is_basic = name in ("ます", "ない")
            reason = _DEMANDED.about(next=name, form=_NAMES[form])
            return reason._replace(category=_category(found) if is_basic else "pattern")
    if form == "past" and text.startswith(("ことがあ", "ことはあ"), found.end):
        return _EXPERIENCE
    after = _AFTER_PLAIN.match(text, found.end)
    if after and form in _PLAIN and not {*found.old_forms} & {*_PLAIN}:
        return _PLAIN_BEFORE.about(next=_CALLED.get(after[0], after[0]))
    return _by_next_word(change, found)


def _by_next_word(change: Change, found: Inflection) -> Reason | None:
    following, form = change.fixed.word_starting_at.get(found.end), found.form
    if following is None:
        return None
    if form == "dictionary" and not found.is_verb and starts_noun_phrase(following):
        return _KEEPS_I.about(word=found.lexeme.base)
    was_plain = {*found.old_forms} & {*_PLAIN}
    if form in _PLAIN and found.old_forms and starts_noun_phrase(following):
        return None if was_plain else _BEFORE_NOUN
    if form == "adverb" and following.pos == "動詞":
        return _ADVERB
    is_chosen = found.old_forms or not found.is_verb
    return _JOINING if form == "te" and is_chosen and following.pos != "助詞" else None
