"""Reading an ending with the conjugator: 見・られ・てい・た is passive, ongoing and past."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from feedback.checker.grammar.conjugation import ENDINGS, VERBS

# Each is (polite, negative, past).
FINITE = {
    "dictionary": (False, False, False), "past": (False, False, True),
    "negative": (False, True, False), "negative-past": (False, True, True),
    "polite": (True, False, False), "polite-past": (True, False, True),
    "polite-negative": (True, True, False), "polite-negative-past": (True, True, True),
}  # fmt: skip
VOICES = ("potential", "passive", "causative")
_MOST_STEPS = 3


class Form(NamedTuple):
    name: str
    steps: tuple[str, ...]
    """What made a new word of it on the way: a voice, "ongoing", "done", "tai" or "not"."""
    length: int


@cache
def spellings(group: str, form: str) -> tuple[str, ...]:
    """The conjugator's ending, and the others that are as right."""
    endings = ENDINGS[group]
    others = [endings[form]]
    if form.startswith("polite-negative"):
        plain = endings[form.removeprefix("polite-")]
        others.append(plain + "です")
        if group not in VERBS:
            stem = endings["negative"].removesuffix("ない")
            others.append(stem + ("ありませんでした" if form.endswith("past") else "ありません"))
    if group in ("noun", "na-adjective"):
        others += ["では" + one[2:] for one in others if one.startswith("じゃ")]
        others += {"dictionary": ["である"], "past": ["であった"]}.get(form, [])
    return tuple(dict.fromkeys(others))


def longest_form(group: str, text: str) -> Form | None:
    """Of the endings that `text` starts with."""
    return max(_forms(group, text, ()), key=lambda form: form.length, default=None)


def _forms(group: str, text: str, steps: tuple[str, ...]) -> Iterator[Form]:
    for name, ending in _endings(group):
        if text.startswith(ending):
            yield Form(name, steps, len(ending))
    for step, stem, new_group in _derived(group) if len(steps) < _MOST_STEPS else ():
        if text.startswith(stem):
            for form in _forms(new_group, text[len(stem) :], (*steps, step)):
                if form.length:
                    yield form._replace(length=len(stem) + form.length)


@cache
def _endings(group: str) -> list[tuple[str, str]]:
    names = (name for name in ENDINGS[group] if name != "imperative")
    plain = (name for name in names if not name.startswith((*VOICES, "tai")))
    found = [(name, ending) for name in plain for ending in spellings(group, name)]
    return [*found, ("without", ENDINGS[group]["negative"] + "で")] if group in VERBS else found


@cache
def _derived(group: str) -> list[tuple[str, str, str]]:
    endings = ENDINGS[group]
    made = [("not", endings["negative"][:-1], "i-adjective")]
    if group in VERBS:
        made += [(v, endings[f"{v}-stem"], "ru-verb") for v in VOICES if v in endings]
        made += [
            ("ongoing", endings["te"] + "い", "ru-verb"),
            ("done", endings["te"], "aru"),
            ("tai", endings["tai"][:-1], "i-adjective"),
        ]
    return made
