"""The rules, read from the TOML files under `rules/`."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any

from corpus.models.manifest import ModelError
from feedback.checker.categories import CATEGORIES
from feedback.checker.rules.marks import Marked, parse_marks

RULES = Path(__file__).parent
_A_WORD_LIST = 4
_FIELDS = ("id", "category", "title", "title_ja", "explanation", "explanation_ja", "examples")
_CONDITIONS = ("unless", "before", "earlier", "later", "opening")
_OF_FIXES = ("fixes", "words", "next", "odd", *_CONDITIONS)
_KEYS = {
    "core": ("wrong", "right", "lowest", "wins_before", "next", "odd", *_CONDITIONS),
    "endings": _OF_FIXES,
    "context": _OF_FIXES,
    "typing": _OF_FIXES,
    "verbs": ("swaps", *_CONDITIONS),
    "style": ("grammar_words", "usually_kana", "not_clauses"),
}
"""What each family reads, besides the keys that any rule may have."""
_ANY_RULE = (*_FIELDS, "tag", "seen", "fallback")


class RuleError(ModelError, ValueError):
    """A rule file is faulty. The message names it."""


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Rule:
    id: str
    category: str
    title: str
    title_ja: str
    explanation: str
    explanation_ja: str
    examples: tuple[Marked, ...]
    family: str
    """The folder under `rules/`, which says how the rule finds its candidates."""
    tag: str = ""
    """Watanuki's tag, for the rules of the thesis."""
    seen: int = 0
    """How often the thesis's 933 learner sentences held this error."""
    data: Mapping[str, Any] = field(default_factory=dict, repr=False)
    """The other keys of the rule's table, which its family reads."""
    is_narrow: bool = False
    """It names the words around it, and so seldom matches right text."""

    @property
    def is_from_a_table(self) -> bool:
        return self.family in ("words", "verbs")

    @property
    def is_ranked(self) -> bool:
        """Whether the ranker judges its candidates. The other families have scores of their own."""
        return self.family not in ("typing", "style", "opinions")

    @property
    def is_thesis_ending(self) -> bool:
        return self.tag[:1] in ("k", "t")


@cache
def all_rules() -> Mapping[str, Rule]:
    """Every rule, by id."""
    rules: dict[str, Rule] = {}
    for path in sorted(RULES.glob("*/*.toml")):
        for rule in read_rules(path):
            if rules.setdefault(rule.id, rule) is not rule:
                raise RuleError(f"{path}: the id {rule.id} is used twice")
    return MappingProxyType(rules)


@cache
def precedence() -> Mapping[str, int]:
    """Each rule's place in the order. Those that are not listed come last."""
    lines = (RULES / "precedence.txt").read_text("utf-8").splitlines()
    listed = [rule for line in lines if not line.startswith("#") for rule in line.split()]
    return {rule: place for place, rule in enumerate(dict.fromkeys([*listed, *all_rules()]))}


def rules_of(family: str) -> list[Rule]:
    return [rule for rule in all_rules().values() if rule.family == family]


def read_rules(path: Path) -> list[Rule]:
    try:
        tables = tomllib.loads(path.read_text("utf-8"))
    except tomllib.TOMLDecodeError as error:
        raise RuleError(f"{path}: {error}") from error
    _refuse_unknown_keys(tables, ("rule",), f"{path}:")
    return [_read_rule(path, table) for table in tables.get("rule", ())]


def _refuse_unknown_keys(table: Mapping[str, Any], known: Sequence[str], place: str) -> None:
    for key in table:
        if key not in known:
            advice = "".join(f" Did you mean “{one}”?" for one in get_close_matches(key, known, 1))
            raise RuleError(f"{place} the key “{key}” is unknown.{advice}")


def _read_rule(path: Path, table: dict[str, Any]) -> Rule:
    name = table.get("id", "a rule")
    known = (*_ANY_RULE, *_KEYS.get(path.parent.name, ()))
    _refuse_unknown_keys(table, known, f"{path}: in {name},")
    try:
        title = table.pop("title", None) or f"{table['wrong'] or '∅'} → {table['right'] or '∅'}"
        return Rule(
            id=table.pop("id"),
            category=CATEGORIES[table.pop("category")].id,
            title=title,
            title_ja=table.pop("title_ja", title),
            explanation=table.pop("explanation"),
            explanation_ja=table.pop("explanation_ja"),
            examples=tuple(map(parse_marks, table.pop("examples"))),
            family=path.parent.name,
            tag=table.pop("tag", ""),
            seen=table.pop("seen", 0),
            data=table,
            is_narrow=_is_narrow(path.parent.name, table),
        )
    except KeyError as error:
        raise RuleError(f"{path}: in {name}, {error} is missing or unknown") from error


def _is_narrow(family: str, table: Mapping[str, Any]) -> bool:
    if family == "core":
        return "later" in table or "wins_before" in table
    if family not in ("endings", "context") or table.get("odd"):
        return False
    kinds, followers = table.get("words", ()), table.get("next", ["<any>"])
    if "earlier" in table or "opening" in table or len(table.get("before", "")) > _A_WORD_LIST:
        return "(?<!" not in table.get("before", "") or "noun" not in kinds
    is_pattern = "noun" not in kinds and not any(one.startswith("<") for one in followers)
    return is_pattern or (family == "endings" and not kinds and "fixes" in table)
