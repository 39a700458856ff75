"""The order in which people see the kinds of error."""

from feedback.checker import CATEGORIES


def _in_order() -> tuple[str, ...]:
    """The checker adds new ones at the end, since its models know them by their places."""
    last = ("unusual", "other")
    listed = [category for category in CATEGORIES if category not in ("kanji", *last)]
    listed.insert(listed.index("katakana") + 1, "kanji")
    return (*listed, *last)


LISTED_CATEGORIES = _in_order()
