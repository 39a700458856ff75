"""The checker's rules, arranged for reading."""

import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from corpus.text.kana import to_hiragana
from feedback.checker import CATEGORIES, Category, Rule, all_rules, default_thresholds
from feedback.checker.decision.thresholds import OFF
from feedback.checker.rules.marks import Marked
from feedback.ui.categories import LISTED_CATEGORIES


class Piece(NamedTuple):
    """Words that an example's two sentences share, then the words in which they differ."""

    shared: str
    wrong: str
    right: str


@dataclass(frozen=True)
class Entry:
    rule: Rule
    for_students: bool

    @property
    def examples(self) -> list[list[Piece]]:
        return [_pieces(example) for example in self.rule.examples]


@dataclass(frozen=True)
class Section:
    category: Category
    entries: list[Entry]


def sections(search: str = "") -> list[Section]:
    """The rules that hold every word of `search`, in either language, by category."""
    words = _fold(search).split()
    thresholds = default_thresholds("student")
    by_category = {name: Section(CATEGORIES[name], []) for name in LISTED_CATEGORIES}
    for rule in sorted(all_rules().values(), key=reading_order):
        text = _searchable(rule)
        if all(word in text for word in words):
            by_category[rule.category].entries.append(Entry(rule, thresholds.get(rule.id) != OFF))
    return [section for section in by_category.values() if section.entries]


def reading_order(rule: Rule) -> tuple[int, bool, bool]:
    """Within a category: plain grammar, then what takes context, then "another particle"."""
    is_catch_all = bool(rule.data.get("fallback"))
    return LISTED_CATEGORIES.index(rule.category), is_catch_all, rule.family == "context"


def _searchable(rule: Rule) -> str:
    category = CATEGORIES[rule.category]
    parts = [rule.id, rule.title, rule.title_ja, rule.explanation, rule.explanation_ja]
    parts += [category.name, category.name_ja]
    parts += [f"{example.wrong} {example.right}" for example in rule.examples]
    return _fold(" ".join(parts))


def _fold(text: str) -> str:
    return to_hiragana(unicodedata.normalize("NFKC", text).casefold())


def _pieces(example: Marked) -> list[Piece]:
    text, position, pieces = example.wrong, 0, []
    for edit in example.edits:
        shared, wrong = text[position : edit.start], text[edit.start : edit.end]
        pieces.append(Piece(shared, wrong, edit.replacement))
        position = edit.end
    return [*pieces, Piece(text[position:], "", "")]
