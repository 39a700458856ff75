"""Marks as numbers."""

import re
import unicodedata
from decimal import Decimal

_NUMBER = re.compile(r"[0-9]{1,4}(?:\.[0-9]{1,2})?")


def read_points(typed: str, most: int) -> Decimal | None:
    """At any width, and with a point or a comma. None unless it is from 0 to `most`."""
    plain = unicodedata.normalize("NFKC", typed).strip().replace(",", ".").replace("。", ".")
    return Decimal(plain) if _NUMBER.fullmatch(plain) and Decimal(plain) <= most else None


def show_points(points: Decimal) -> str:
    return f"{points.normalize():f}"
