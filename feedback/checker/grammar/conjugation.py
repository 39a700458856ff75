"""Every form of every verb, adjective and noun with its copula.

A word is a stem that never changes, and an ending. An irregular word such as する has an empty
stem, and its endings are whole.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from corpus.models.lexicon import NA_ADJECTIVE, Entry, entry_of
from corpus.text.morphology import Word

Endings = Mapping[str, str]

_ROWS = {
    "う": "わいうえお", "く": "かきくけこ", "ぐ": "がぎぐげご", "す": "さしすせそ",
    "つ": "たちつてと", "ぬ": "なにぬねの", "ぶ": "ばびぶべぼ", "む": "まみむめも",
    "る": "らりるれろ",
}  # fmt: skip
_TE = {"く": "いて", "ぐ": "いで", "す": "して", "ぬ": "んで", "ぶ": "んで", "む": "んで"}
_VOICES = ("potential", "passive", "causative")
_HONORIFICS = ("いらっしゃる", "おっしゃる", "くださる", "なさる", "ござる")


def _verb(nai: str, masu: str, dictionary: str, te: str, **others: str) -> dict[str, str]:
    past = te[:-1] + ("た" if te.endswith("て") else "だ")
    return {
        "dictionary": dictionary, "nai-stem": nai, "masu-stem": masu, "te": te, "past": past,
        "negative": nai + "ない", "negative-past": nai + "なかった",
        "negative-te": nai + "なくて",
        "polite": masu + "ます", "polite-past": masu + "ました",
        "polite-negative": masu + "ません", "polite-negative-past": masu + "ませんでした",
        "polite-volitional": masu + "ましょう", "tai": masu + "たい",
        "tara": past + "ら", "tari": past + "り",
        **others,
        **{f"{voice}-stem": others[voice][:-1] for voice in _VOICES},
    }  # fmt: skip


def _u_verb(last: str, te: str = "", masu: str = "") -> dict[str, str]:
    a, i, u, e, o = list(_ROWS[last])
    return _verb(
        *(a, masu or i, u, te or _TE.get(last, "って")),
        potential=e + "る",
        passive=a + "れる",
        causative=a + "せる",
        volitional=o + "う",
        conditional=e + "ば",
        imperative=masu or e,
    )


def _ru_verb(imperative: str) -> dict[str, str]:
    return _verb(
        *("", "", "る", "て"),
        potential="られる",
        passive="られる",
        causative="させる",
        volitional="よう",
        conditional="れば",
        imperative=imperative,
    )


def _aru(written: str) -> dict[str, str]:
    endings = {form: written + ending for form, ending in _u_verb("る").items()}
    for form in ("nai-stem", "negative", "negative-past", "negative-te"):
        endings[form] = endings[form].removeprefix(written + "ら")
    return {form: ending for form, ending in endings.items() if not form.startswith(_VOICES)}


def _i_adjective(root: str, dictionary: str) -> dict[str, str]:
    return {
        "root": root, "dictionary": dictionary, "attributive": dictionary,
        "adverb": root + "く", "te": root + "くて", "past": root + "かった",
        "negative": root + "くない", "negative-past": root + "くなかった",
        "negative-te": root + "くなくて",
        "polite": dictionary + "です", "polite-past": root + "かったです",
        "polite-negative": root + "くないです", "polite-negative-past": root + "くなかったです",
        "conditional": root + "ければ", "tara": root + "かったら", "tari": root + "かったり",
    }  # fmt: skip


def _copula(attributive: str) -> dict[str, str]:
    return {
        "root": "", "dictionary": "だ", "attributive": attributive, "adverb": "に", "te": "で",
        "negative-stem": "じゃ",
        "past": "だった", "negative": "じゃない", "negative-past": "じゃなかった",
        "negative-te": "じゃなくて", "polite": "です", "polite-past": "でした",
        "polite-negative": "じゃありません", "polite-negative-past": "じゃありませんでした",
        "conditional": "なら", "tara": "だったら", "tari": "だったり",
    }  # fmt: skip


U_VERBS = {f"u-verb-{last}": _u_verb(last) for last in _ROWS}
VERBS: dict[str, Endings] = {
    **U_VERBS,
    "iku": _u_verb("く", te="って"),
    "honorific": _u_verb("る", masu="い"),
    "aru": _aru("あ"),
    "ru-verb": _ru_verb("ろ"),
    "kuru-kanji": _ru_verb("い"),
    "kuru": _verb(
        *("こ", "き", "くる", "きて"),
        potential="こられる",
        passive="こられる",
        causative="こさせる",
        volitional="こよう",
        conditional="くれば",
        imperative="こい",
    ),
    "suru": _verb(
        *("し", "し", "する", "して"),
        potential="できる",
        passive="される",
        causative="させる",
        volitional="しよう",
        conditional="すれば",
        imperative="しろ",
    ),
}
ENDINGS: dict[str, Endings] = {
    **VERBS,
    "i-adjective": _i_adjective("", "い"),
    "ii": _i_adjective("よ", "いい"),
    "na-adjective": _copula("な"),
    "noun": _copula("の"),
}
"""For each group of words, the ending of each form that it has."""

_IRREGULAR = {"する": "suru", "くる": "kuru", "ある": "aru", "いい": "ii"}


class Lexeme(NamedTuple):
    """A word in one spelling, ready to conjugate."""

    stem: str
    group: str

    @property
    def base(self) -> str:
        """As a dictionary lists it."""
        takes_copula = self.group in ("na-adjective", "noun")
        return self.stem if takes_copula else self.conjugate("dictionary")

    def conjugate(self, form: str) -> str:
        """Raises KeyError for a form that this word lacks, such as the passive of 高い."""
        return self.stem + ENDINGS[self.group][form]


IRREGULAR_LEXEMES = tuple(Lexeme("", group) for group in _IRREGULAR.values())


def make_lexeme(entry: Entry, spelling: str) -> Lexeme | None:
    """`spelling` is the entry's base or its reading. None for classical and dialect words."""
    if entry.kind == NA_ADJECTIVE:
        return Lexeme(spelling, "na-adjective")
    if entry.kind in ("形容詞", "助動詞-タイ", "助動詞-ナイ") and spelling.endswith("い"):
        is_ii = spelling in ("いい", "かっこいい")
        return Lexeme(spelling[:-2], "ii") if is_ii else Lexeme(spelling[:-1], "i-adjective")
    if entry.kind == "カ行変格" and spelling.endswith("来る"):
        return Lexeme(spelling[:-1], "kuru-kanji")
    if entry.kind in ("カ行変格", "サ行変格") or (spelling == "ある" and "五段" in entry.kind):
        group = _IRREGULAR.get(spelling[-2:])
        return Lexeme(spelling[:-2], group) if group else None
    if entry.kind.startswith(("上一段", "下一段", "助動詞-レル")) and spelling.endswith("る"):
        return Lexeme(spelling[:-1], "ru-verb")
    if entry.kind.startswith("五段") and spelling[-1] == entry.base[-1] in _ROWS:
        return Lexeme(spelling[:-1], _u_group(entry))
    return None


def _u_group(entry: Entry) -> str:
    if entry.reading in _HONORIFICS:
        return "honorific"
    is_iku = entry.base.endswith("行く") or entry.base == "いく"
    return "iku" if is_iku else f"u-verb-{entry.base[-1]}"


@lru_cache(maxsize=20_000)
def lexeme_of(word: Word) -> Lexeme | None:
    """The conjugating word that the analyser saw, spelt as it was written."""
    entry = entry_of(word)
    return entry and make_lexeme(entry, entry.base)
