"""The rules, read from the TOML files under `rules/`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any

from feedback.checker.categories import CATEGORIES
from feedback.checker.rules.marks import Marked, parse_marks

RULES = Path(__file__).parent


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

    @property
    def is_thesis_ending(self) -> bool:
        return self.tag[:1] in ("k", "t")


@cache
def all_rules() -> Mapping[str, Rule]:
    """Every rule, by id."""
    rules: dict[str, Rule] = {}
    for path in sorted(RULES.glob("*/*.toml")):
        for table in tomllib.loads(path.read_text("utf-8"))["rule"]:
            rule = _read_rule(path, table)
            if rules.setdefault(rule.id, rule) is not rule:
                raise ValueError(f"{path}: the id {rule.id} is used twice")
    return MappingProxyType(rules)


def rules_of(family: str) -> list[Rule]:
    return [rule for rule in all_rules().values() if rule.family == family]


def _read_rule(path: Path, table: dict[str, Any]) -> Rule:
    name = table.get("id", "a rule")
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
        )
    except KeyError as error:
        raise ValueError(f"{path}: in {name}, {error} is missing or unknown") from error
