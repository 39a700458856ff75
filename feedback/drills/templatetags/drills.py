"""`{% load drills %}` reads a question, and finds the drills that wait for a student."""

from string import ascii_lowercase

from django import template
from django.db.models import Count, QuerySet

from feedback.accounts.models import User
from feedback.drills.access import drills_of
from feedback.drills.asking import explained_lines, options_of, prompt_of
from feedback.drills.models import Drill, Question

register = template.Library()
register.filter("prompt", prompt_of)
register.filter("options", options_of)
register.filter("explained_lines", explained_lines)


@register.simple_tag
def drills_to_take(student: User) -> QuerySet[Drill]:
    finished = student.attempts.filter(finished_at__isnull=False).values("drill")
    drills = drills_of(student, "student").filter(classroom__archived=False)
    counted = drills.exclude(pk__in=finished).annotate(question_count=Count("questions"))
    return counted.filter(question_count__gt=0).select_related("classroom").order_by("-pk")


@register.filter
def count_of(counts: dict[str, int], value: str) -> int:
    return counts.get(value, 0)


@register.filter
def key_letters(question: Question) -> str:
    """The answer as a worksheet letters it, such as "a, c"."""
    lettered = zip(ascii_lowercase, options_of(question), strict=False)
    return ", ".join(letter for letter, option in lettered if option.is_key)
