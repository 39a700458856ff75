"""Cutting a long job into pieces of about the same size."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")


def in_pieces(
    items: Iterable[Item], size: int, size_of: Callable[[Item], int]
) -> Iterator[list[Item]]:
    """In order. A piece ends with the item that brings it to `size`."""
    piece: list[Item] = []
    filled = 0
    for item in items:
        piece.append(item)
        filled += size_of(item)
        if filled >= size:
            yield piece
            piece, filled = [], 0
    if piece:
        yield piece
