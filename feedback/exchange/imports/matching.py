"""Finding the student that a name or a file's name means. In doubt, the teacher chooses."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

from corpus.text.kana import has_japanese, to_hiragana
from feedback.accounts.models import User, fold_name

_WORD = re.compile(r"[0-9]+|[a-z]+|[^\W_0-9a-z]+")
_ACCENT = re.compile("[\u0300-\u036f]")
_NAMESAKE_NUMBER = re.compile(r" \(\d+\)$")
_MOST_WORDS = 24


def words(text: str) -> list[str]:
    """Without case, width, accents, punctuation or the difference between the two kana."""
    bare = _ACCENT.sub("", unicodedata.normalize("NFKD", text[:300]).casefold())
    return _WORD.findall(to_hiragana(unicodedata.normalize("NFC", bare)))[:_MOST_WORDS]


def _spellings(name: str) -> set[str]:
    """The family name may come first or last, and Anna (2) is called Anna too."""
    forms = (words(name), words(_NAMESAKE_NUMBER.sub("", name)))
    return {"".join(parts[cut:] + parts[:cut]) for parts in forms for cut in range(len(parts))}


class Directory:
    """Students by what they may be called, so that a look-up does not grow with the class."""

    def __init__(self, students: Iterable[User]) -> None:
        self._by_username: dict[str, User] = {}
        self._by_name: dict[str, list[User]] = defaultdict(list)
        self._by_login: dict[str, list[User]] = defaultdict(list)
        self._by_part: dict[str, list[User]] = defaultdict(list)
        for student in students:
            self._by_username[student.username] = student
            self._by_login["".join(words(student.username))].append(student)
            for spelling in _spellings(student.display_name):
                self._by_name[spelling].append(student)
            for part in set(words(student.display_name)):
                self._by_part[part].append(student)

    def with_username(self, username: str) -> User | None:
        return self._by_username.get(fold_name(username))

    def called(self, name: str) -> list[User]:
        return self._by_name.get("".join(words(name)), [])

    def meant_by(self, clue: str) -> tuple[list[User], bool]:
        """Those who fit best, and whether the clue is nothing but their name or username."""
        parts = words(clue)
        if whole := self._known_as("".join(parts)):
            return whole, True
        return self._inside(parts) or self._by_a_part(parts), False

    def _known_as(self, key: str) -> list[User]:
        # Of two Annas, one has the username anna. That does not make "Anna" hers.
        return list(dict.fromkeys(self._by_name.get(key, []) + self._by_login.get(key, [])))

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
                if end > reached and telling and (students := self._known_as(key)):
                    found += students
                    reached = end
        return list(dict.fromkeys(found))

    def _by_a_part(self, parts: list[str]) -> list[User]:
        """A given or a family name alone. With more beside it, it may be someone else's."""
        names = [part for part in parts if not part.isdecimal()]
        return self._by_part.get(names[0], []) if len(names) == 1 else []
