"""Tags and filters that every template has without loading them."""

from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import get_language

from feedback.checker import CATEGORIES

register = template.Library()


@register.filter
def localised(thing: Any, attribute: str) -> str:
    """`attribute_ja` for a reader of Japanese where there is one, otherwise `attribute`."""
    japanese = get_language() == "ja" and getattr(thing, f"{attribute}_ja")
    return str(japanese or getattr(thing, attribute))


@register.filter
def category_name(category: str) -> str:
    return localised(CATEGORIES.get(category, CATEGORIES["other"]), "name")


@register.simple_tag(takes_context=True)
def tab(
    context: template.Context, label: str, route: str, *arguments: Any, with_subpages: bool = False
) -> str:
    """A link that says so when it leads to the present page."""
    url = reverse(route, args=arguments)
    path = context["request"].path
    current = "page" if path == url or (with_subpages and path.startswith(url)) else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)


@register.filter
def percent(share: float) -> str:
    return f"{share:.0%}"
