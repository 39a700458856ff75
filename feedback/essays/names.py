"""Whether a sentence may name a person, and so must stay out of drills and exports.

Losing a good sentence costs little.
"""

import re
from collections.abc import Iterable

from django.db.models import Q

from corpus.text.folding import fold
from corpus.text.kana import KATAKANA, is_katakana, to_hiragana
from corpus.text.morphology import Word, split_words
from feedback.accounts.models import User
from feedback.checker.models import load_models
from feedback.classes.models import Classroom
from feedback.essays.models import Essay

_EVERYDAY_COUNT = 20
_NOT_NAMES = re.compile(
    "お(?:父|母|兄|姉|客|医者|子|とう|かあ|にい|ねえ|きゃく|じい|ばあ|じ|ば)(?:さん|ちゃん)"
    "|(?:皆|みな|たく|奥|店員)さん|(?:赤|あか)ちゃん|さんぽ"
)
_SIGNS = re.compile(
    "さん|くん|ちゃん|君|様|名前|なまえ|申し|もうし|という|[A-Za-z@]|[0-9]{5}"
    "|と(?:申|もう|言い|いい)し?ます"
    f"|^(?:私|わたし|僕|ぼく)[はわ]、?[{KATAKANA}・]+です"
    "|(?<![のはがとにもでへを、])(?<!^)(?:先生|せんせい)"
    f"|(?:友だち|友達|ともだち|[兄弟姉妹]|あに|あね|おとうと|いもうと|彼|彼女)の[{KATAKANA}]+[はがとも]"
)


def people_in(classroom: Classroom) -> list[str]:
    """The names of everyone who is, or has written, in the class."""
    people = (
        Q(pk__in=classroom.students.values("pk"))
        | Q(pk__in=classroom.teachers.values("pk"))
        | Q(pk__in=Essay.objects.filter(assignment__classroom=classroom).values("student"))
    )
    return list(User.objects.filter(people).values_list("display_name", flat=True))


def spellings_of(names: Iterable[str]) -> set[str]:
    """Each part of each name, as it is compared. The 2 of "Anna (2)" is not one."""
    parts = (part for name in names for part in re.split(r"[\s・･,、.()（）]+", name))
    return {plain for part in parts if (plain := _plain(fold(part).text)) and not plain.isdecimal()}


def may_name_someone(sentence: str, class_names: set[str]) -> bool:
    """The sentence must be folded, and corrected: an error often parses as a name."""
    return has_sign_of_a_name(sentence, class_names) or any(
        map(_may_be_a_name, split_words(sentence.replace("\n", "")))
    )


def has_sign_of_a_name(sentence: str, class_names: set[str]) -> bool:
    """What can be told without parsing, and so of a sentence with errors too."""
    plain = _plain(sentence)
    return bool(_SIGNS.search(_NOT_NAMES.sub("、", sentence))) or any(
        name in plain for name in class_names
    )


def _plain(text: str) -> str:
    return to_hiragana(text).casefold()


def _may_be_a_name(word: Word) -> bool:
    if word.pos2 == "固有名詞":
        return word.pos3 != "地名"
    if is_katakana(word.surface):
        # The analyser cuts a foreign name into whatever rare words it can find.
        return load_models().vocabulary.loanwords.get(word.surface, 0) < _EVERYDAY_COUNT
    return not word.known and not word.surface.isascii()
