"""Counting very many strings in one long text."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

_BASE = np.uint64(0x9E3779B97F4A7C15)


def count_substrings(text: str, wanted: Iterable[str]) -> dict[str, int]:
    """How often each string stands in `text`, overlaps included. It compares 64-bit hashes."""
    by_length = defaultdict(list)
    for string in wanted:
        by_length[len(string)].append(string)
    codes = _codes(text)
    hashes = np.zeros(len(codes), np.uint64)
    counts: dict[str, int] = {}
    for length in range(1, max(by_length, default=0) + 1):
        last = codes[length - 1 :]
        hashes = hashes[: len(last)] * _BASE + last
        if strings := by_length.get(length):
            ordered, keys = np.sort(hashes), _hash_all(strings, length)
            found = np.searchsorted(ordered, keys, "right") - np.searchsorted(ordered, keys)
            counts.update(zip(strings, found.tolist(), strict=True))
    return counts


def _codes(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le"), "<u4")


def _hash_all(strings: list[str], length: int) -> NDArray[np.uint64]:
    hashes = np.zeros(len(strings), np.uint64)
    for column in _codes("".join(strings)).reshape(-1, length).T:
        hashes = hashes * _BASE + column
    return hashes
