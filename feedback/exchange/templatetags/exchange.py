from django import template

from feedback.exchange.readers.entries import MAX_UPLOAD

register = template.Library()


@register.simple_tag
def max_upload() -> str:
    return str(MAX_UPLOAD)
