"""Parse the `fixes` of a rule: "{dictionary}じゃ | {adverb}じゃ → {adverb}".

docs/rules.md describes the notation.
"""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from feedback.checker.grammar.conjugation import ENDINGS, VERBS
from feedback.checker.grammar.joins import joins
from feedback.checker.rules.rulebook import Rule

ANYWHERE = "anywhere"
_KINDS = {
    "verb": tuple(VERBS),
    "u-verb": tuple(group for group in VERBS if group.startswith(("u-verb", "iku", "honorific"))),
    "i-adjective": ("i-adjective", "ii"),
}
_FORM = re.compile(r"\{([a-z-]+)\}")
_FORMS = {"any"} | {form for endings in ENDINGS.values() for form in endings}


class Fix(NamedTuple):
    group: str
    wrong: str
    right: str
    form: str


def expand_fixes(rule: Rule) -> Iterator[Fix]:
    """The rule's fixes as plain strings, for each group of words that it covers."""
    if "wrong" in rule.data:
        yield Fix(ANYWHERE, rule.data["wrong"], rule.data["right"], "")
        return
    pairs = [pair for line in rule.data["fixes"] for pair in read_line(rule, line)]
    for group in _groups(rule):
        for wrongs, rights in pairs:
            meant = [(text, _form_of(right)) for right in rights for text in _fill(right, group)]
            written = dict.fromkeys(text for wrong in wrongs for text in _fill(wrong, group))
            for wrong, (right, form) in product(written, meant):
                if wrong != right:
                    yield Fix(group, wrong, right, form)


def _groups(rule: Rule) -> list[str]:
    kinds = rule.data.get("words", [ANYWHERE])
    groups = [group for kind in kinds for group in _KINDS.get(kind, (kind,))]
    if unknown := set(groups) - {ANYWHERE, *ENDINGS}:
        raise ValueError(f"In the rule {rule.id}, {', '.join(unknown)} is no kind of word")
    return groups


def read_line(rule: Rule, line: str) -> list[tuple[list[str], list[str]]]:
    sides = [[part.strip(" ∅") for part in side.split("|")] for side in re.split("[→⇄]", line)]
    if len(sides) != 2:
        raise ValueError(f"In the rule {rule.id}, {line!r} needs one → or ⇄")
    if unknown := set(_FORM.findall(line)) - _FORMS:
        raise ValueError(f"In the rule {rule.id}, {', '.join(unknown)} is no form")
    left, right = sides
    return [(left, right), (right, left)] if "⇄" in line else [(left, right)]


def _form_of(template: str) -> str:
    match = _FORM.match(template)
    return match[1] if match else ""


def _fill(template: str, group: str) -> list[str]:
    """Empty where the group lacks the form."""
    form = _form_of(template)
    if not form:
        return [template]
    rest = template[len(form) + 2 :]
    if form == "any":
        return [join + rest for join in joins(group)]
    return [ENDINGS[group][form] + rest] if form in ENDINGS[group] else []
