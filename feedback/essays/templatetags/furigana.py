"""`{% load furigana %}` gives readings over kanji."""

from functools import lru_cache

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from feedback.essays.furigana import with_readings

register = template.Library()


@register.filter
def furigana(text: object, misspelt: str = "") -> SafeString:
    """Plain text as HTML with <ruby>. `misspelt` is left bare: its reading would be a guess."""
    parts = str(text).split(misspelt) if misspelt else [str(text)]
    return mark_safe(escape(misspelt).join(_ruby(part) for part in parts))


@register.filter
def optional_furigana(text: object, misspelt: str = "") -> SafeString:
    """Plain text, with a copy in ruby that `furigana.js` shows to those who ask for it."""
    return _with_ruby_copy(str(text), misspelt)


@lru_cache(maxsize=256)
def _with_ruby_copy(text: str, misspelt: str) -> SafeString:
    """The notes on an essay repeat the same few hints and reasons."""
    plain, ruby = escape(text), furigana(text, misspelt)
    if ruby == plain:
        return plain
    return format_html('<span data-furigana="off">{}<template>{}</template></span>', plain, ruby)


def _ruby(text: str) -> str:
    return "".join(
        format_html("<ruby>{}<rt>{}</rt></ruby>", words, reading) if reading else escape(words)
        for words, reading in with_readings(text)
    )
