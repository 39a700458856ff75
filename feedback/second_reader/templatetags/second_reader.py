from django import template

from feedback.classes.models import Classroom
from feedback.second_reader.status import reader_of

register = template.Library()


@register.filter
def reader_host(classroom: Classroom) -> str:
    """Empty where no second reader reads the class's essays."""
    reader = reader_of(classroom)
    return reader.host if reader else ""
