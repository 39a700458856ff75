"""Finding the student that a name or a file's name means. In doubt, the teacher chooses."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from corpus.models.character_forms import read_character_forms
from corpus.models.manifest import SHIPPED
from corpus.text.kana import has_japanese, to_hiragana
from feedback.accounts.models import User, fold_name
from feedback.classes.models import Membership

_WORD = re.compile(r"[0-9]+|[a-z]+|[^\W_0-9a-z]+")
_ACCENT = re.compile("[\u0300-\u036f\ufe00-\ufe0f\U000e0100-\U000e01ef'’]")
_NAMESAKE_NUMBER = re.compile(r" \(\d+\)$")
_SEGMENT_END = re.compile(r" [-–—] |[()\[\]（）【】0-9]+|\bcopy of\b", re.I)
_MOST_WORDS = 24
# Letters whose marks Unicode does not take apart, and how people type them without.
_BARE = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
# Forms that only names keep.
_NAME_KANJI = dict(
    zip(
        "髙﨑嵜𠮷邊邉齋齊斎濵濱德栁桒嶋嶌冨槗萠",
        "高崎崎吉辺辺斉斉斉浜浜徳柳桑島島富橋萌",
        strict=True,
    )
)


def words(text: str) -> list[str]:
    """Without case, width, accents, punctuation or the difference between the two kana."""
    bare = _ACCENT.sub("", unicodedata.normalize("NFKD", text[:300]).casefold()).translate(_BARE)
    return _WORD.findall(to_hiragana(unicodedata.normalize("NFC", bare)))[:_MOST_WORDS]


def _loose_words(text: str) -> list[str]:
    """Also without the differences between Chinese, old and everyday forms of a kanji."""
    return [word.translate(_everyday_kanji()) for word in words(text)]


@cache
def _everyday_kanji() -> dict[int, str]:
    forms = {k: form.japanese[0] for k, form in read_character_forms(SHIPPED).forms.items()}
    return {ord(k): _NAME_KANJI.get(v, v) for k, v in (forms | _NAME_KANJI).items()}


def _spellings(name: str, split: Callable[[str], list[str]] = words) -> set[str]:
    """The family name may come first or last, and Anna (2) is called Anna too."""
    forms = (split(name), split(_NAMESAKE_NUMBER.sub("", name)))
    orders = [parts[cut:] + parts[:cut] for parts in forms for cut in range(len(parts))]
    return {"".join(parts) for parts in (*orders, forms[1][::-1]) if parts}


def _loose_spellings(name: str) -> set[str]:
    """Müller is Mueller too, and Mller to a platform that drops what it cannot store."""
    lower = unicodedata.normalize("NFC", name).lower()
    others = (lower, lower.translate(_SPELT_OUT), re.sub("[\u00c0-\u024f\u1e00-\u1eff]", "", lower))
    return {spelling for other in others for spelling in _spellings(other, _loose_words)}


class Match(NamedTuple):
    students: list[User]
    """Those who fit best."""
    is_exact: bool = False
    """The clue is nothing but their name, username or ID."""


class Directory:
    """Students by what they may be called, so that a look-up does not grow with the class."""

    def __init__(self, students: Iterable[User], memberships: Iterable[Membership] = ()) -> None:
        self._by_username: dict[str, User] = {}
        self._by_name: dict[str, list[User]] = defaultdict(list)
        self._by_loose_name: dict[str, list[User]] = defaultdict(list)
        self._by_login: dict[str, list[User]] = defaultdict(list)
        self._by_part: dict[str, list[User]] = defaultdict(list)
        self._parts: dict[User, set[str]] = {}
        ids = {one.student_id: (one.lms_id, one.email.partition("@")[0]) for one in memberships}
        for student in students:
            self._add(student, ids.get(student.pk, ()))

    def _add(self, student: User, ids: tuple[str, ...]) -> None:
        name = student.display_name
        self._by_username[student.username] = student
        self._parts[student] = set(_loose_words(_NAMESAKE_NUMBER.sub("", name)))
        for index, keys in (
            (self._by_login, {"".join(words(login)) for login in (student.username, *ids)} - {""}),
            (self._by_name, _spellings(name)),
            (self._by_loose_name, _loose_spellings(name)),
            (self._by_part, self._parts[student]),
        ):
            for key in keys:
                index[key].append(student)

    def with_username(self, username: str) -> User | None:
        return self._by_username.get(fold_name(username))

    def called(self, name: str) -> list[User]:
        return self._by_name.get("".join(words(name)), [])

    def knows(self, file_name: str) -> bool:
        """Whether some name that is not in ASCII is in it, which shows that it was read rightly."""
        found = self._inside(_loose_words(file_name))
        return any(not student.display_name.isascii() for student in found)

    def meant_by(self, clue: str) -> Match:
        key = "".join(words(clue))
        # Of two Annas, one has the username anna. That does not make "Anna" hers.
        if whole := _once(self._by_name.get(key, []) + self._by_login.get(key, [])):
            return Match(whole, is_exact=True)
        segments = (_loose_words(segment) for segment in _SEGMENT_END.split(clue[:300]))
        return Match(
            self._inside(_loose_words(clue))
            or _once([student for parts in segments for student in self._by_parts(set(parts))])
        )

    def _inside(self, parts: list[str]) -> list[User]:
        """Everyone who is named in it, unless only as part of another's longer name."""
        text = "".join(parts)
        edges, place = {0}, 0
        for part in parts:
            # Japanese has no spaces, so a name may end anywhere: 山田花子の作文.
            edges.update(range(place, place + len(part)) if has_japanese(part) else ())
            edges.add(place := place + len(part))
        places = sorted(edges)[:80]
        found, reached = [], 0
        for start in places:
            for end in reversed(places):
                key = text[start:end]
                # "Essay 2" is not by the student whose number is 2.
                telling = len(key) > 3 if key.isdecimal() else len(key) > 1
                students = self._by_loose_name.get(key, []) + self._by_login.get(key, [])
                if end > reached and telling and students:
                    found += students
                    reached = end
        return _once(found)

    def _by_parts(self, parts: set[str]) -> list[User]:
        """Some of a name's parts, or all and a middle name. Other words may be someone else's."""
        sharing = _once(
            [student for part in sorted(parts) for student in self._by_part.get(part, [])]
        )
        return [
            student
            for student in sharing
            if parts <= (own := self._parts[student]) or (len(own) > 1 and own <= parts)
        ]


def _once(students: list[User]) -> list[User]:
    return list(dict.fromkeys(students))
