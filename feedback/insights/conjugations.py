"""Naming the conjugated forms in a text, by kind of word and by form, as textbooks do."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from corpus.text.morphology import Word
from feedback.essays.words import PlacedWord, words_by_sentence

GROUPS = {
    "godan-u": _("Group 1, 〜う"),
    "godan-tsu": _("Group 1, 〜つ"),
    "godan-ru": _("Group 1, 〜る"),
    "godan-mu": _("Group 1, 〜む"),
    "godan-bu": _("Group 1, 〜ぶ"),
    "godan-nu": _("Group 1, 〜ぬ"),
    "godan-ku": _("Group 1, 〜く"),
    "godan-gu": _("Group 1, 〜ぐ"),
    "godan-su": _("Group 1, 〜す"),
    "ichidan": _("Group 2"),
    "irregular": _("する and 来る"),
    "i-adjective": _("い-adjectives"),
    "copula": _("だ, です and な-adjectives"),
}
FORMS = {
    "plain": _("Dictionary form"),
    "stem": _("ます or く form"),
    "negative": _("ない-form"),
    "te": _("Te-form"),
    "ta": _("Ta-form"),
    "tara": _("たら-form"),
    "tari": _("たり-form"),
    "ba": _("ば-form"),
    "volitional": _("Volitional"),
    "imperative": _("Imperative"),
}
TA_SERIES = ("te", "ta", "tara", "tari")

# By how UniDic's names for them begin.
_GROUP_OF = {
    "五段-ワ": "godan-u", "五段-タ": "godan-tsu", "五段-ラ": "godan-ru", "五段-マ": "godan-mu",
    "五段-バ": "godan-bu", "五段-ナ": "godan-nu", "五段-カ": "godan-ku", "五段-ガ": "godan-gu",
    "五段-サ": "godan-su", "上一段-": "ichidan", "下一段-": "ichidan", "サ行変格": "irregular",
    "カ行変格": "irregular", "形容詞": "i-adjective", "助動詞-ダ": "copula", "助動詞-デ": "copula",
}  # fmt: skip
_FORM_OF = {
    "終止形": "plain", "連体形": "plain", "連用形": "stem", "未然形": "negative", "仮定形": "ba",
    "意志推": "volitional", "命令形": "imperative",
}  # fmt: skip


class Conjugated(NamedTuple):
    start: int
    cut: int
    """Where its ending begins: 読|んで, 食べ|て, and with no ending 食べ|."""
    end: int
    group: str
    form: str


def conjugated_words(text: str) -> Iterator[Conjugated]:
    for sentence in words_by_sentence(text):
        for index, (word, start, end) in enumerate(sentence):
            group = _GROUP_OF.get(word.conjugation[:5]) or _GROUP_OF.get(word.conjugation[:4])
            form = _FORM_OF.get(word.form[:3])
            if not (group and form):
                continue
            cut = max(start, end - _ending_length(word, group))
            if form == "stem" and (series := _ta_series(sentence[index + 1 : index + 2])):
                form, end = series, sentence[index + 1].end
            elif form == "stem" and word.surface == "で":
                form = "te"
            yield Conjugated(start, cut, end, group, form)


def _ending_length(word: Word, group: str) -> int:
    """How much of the word is not the stem that all its forms share."""
    if group == "copula" or word.lemma == "為る":
        return len(word.surface)
    return len(word.surface) - len(word.base) + 1


def _ta_series(following: list[PlacedWord]) -> str | None:
    for word, _start, _end in following:
        if word.conjugation == "助動詞-タ":
            return "tara" if word.form.startswith("仮定形") else "ta"
        if word.pos == "助詞" and word.lemma in ("て", "たり"):
            return "te" if word.lemma == "て" else "tari"
    return None
