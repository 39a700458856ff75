"""The built-in sentences, one file a category. docs/drills.md gives the format."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from feedback.drills.making.items import Item
from feedback.ui.categories import LISTED_CATEGORIES

_FOLDER = Path(__file__).with_name("sentences")
_SENTENCE = re.compile(r"([^\[\]]*)\[([^\[\]|]+)\|([^\[\]]+)\]([^\[\]]*)")


class Point(NamedTuple):
    """Something to practise, such as the te-forms that end in んで."""

    category: str
    form: str


@cache
def _files() -> dict[str, dict[str, Any]]:
    paths = {category: _FOLDER / f"{category}.toml" for category in LISTED_CATEGORIES}
    return {
        category: tomllib.loads(path.read_text("utf-8"))
        for category, path in paths.items()
        if path.exists()
    }


def drill_categories() -> list[str]:
    return list(_files())


@cache
def bank_of(category: str) -> tuple[Item, ...]:
    file = _files().get(category, {})
    return tuple(
        _item(category, sentence, {**file, **point})
        for point in file.get("point", [])
        for sentence in point["sentences"]
    )


def _item(category: str, sentence: str, settings: dict[str, Any]) -> Item:
    if not (match := _SENTENCE.fullmatch(sentence)):
        raise ValueError(f"{category}.toml: {sentence} needs one [right|wrong] part")
    before, rights, wrongs, after = match.groups()
    right, *also_right = rights.split("/")
    return Item(
        category=category,
        before=before,
        right=right,
        after=after,
        wrongs=tuple(wrongs.split("|")),
        also_right=tuple(also_right),
        typed=settings.get("typed", True),
        reason=settings["reason"],
        reason_ja=settings["reason_ja"],
    )


def form_of(category: str, word: str) -> str | None:
    """The category's longest form that ends the word: って for both 行って and 寝って.

    It is "" in a category without forms, such as spelling, and None if no form fits.
    """
    if category not in _files():
        return None
    forms = _files()[category].get("forms", [""])
    return max((form for form in forms if word.endswith(form)), key=len, default=None)


def point_of(category: str, right: str) -> Point:
    return Point(category, form_of(category, right) or "")
