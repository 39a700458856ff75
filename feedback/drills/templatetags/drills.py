"""`{% load drills %}` reads a question."""

from string import ascii_lowercase

from django import template

from feedback.drills.asking import explained_lines, options_of, prompt_of
from feedback.drills.models import Question

register = template.Library()
register.filter("prompt", prompt_of)
register.filter("options", options_of)
register.filter("explained_lines", explained_lines)


@register.filter
def count_of(counts: dict[str, int], value: str) -> int:
    return counts.get(value, 0)


@register.filter
def key_letters(question: Question) -> str:
    """The answer as a worksheet letters it, such as "a, c"."""
    lettered = zip(ascii_lowercase, options_of(question), strict=False)
    return ", ".join(letter for letter, option in lettered if option.is_key)
