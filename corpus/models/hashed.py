"""Compact tables of strings, which keep a hash of each string and not its text."""

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from corpus.models.manifest import model_file
from corpus.text.pieces import in_pieces

Hashes = NDArray[np.uint64]
Floats = NDArray[np.float64]

LONGEST = 10
_CHUNK = 1 << 18
_HALF = np.uint64(32)
_STEPS_IN_A_DECADE = 25


def hash_text(text: str) -> int:
    """Unlike `hash`, the same in every process."""
    return int.from_bytes(hashlib.blake2b(text.encode(), digest_size=8).digest())


def hash_texts(texts: Iterable[str]) -> Hashes:
    return np.fromiter(map(hash_text, texts), np.uint64)


_MULTIPLIERS = hash_texts(f"place {place}" for place in range(LONGEST)) | np.uint64(1)
_PLACES = np.arange(LONGEST)
# A member of a Bloom filter sets one of these patterns of four bits, in one word.
_BIT_PLACES = hash_texts(map(str, range(4 * 4096))).reshape(-1, 4) % np.uint64(64)
_PATTERNS = np.bitwise_or.reduce(np.uint64(1) << _BIT_PLACES, axis=1)


def code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le", "replace"), "<u4")


def string_hashes(text: str, longest: int) -> Hashes:
    """`[i, n - 1]` is the hash of the n characters from i, padded where the text runs out."""
    codes = code_points(text + "\x01" * longest)
    windows = codes[np.arange(len(text))[:, None] + _PLACES[:longest]]
    return (windows * _MULTIPLIERS[:longest]).cumsum(axis=1)


def in_chunks(lines: Iterable[str]) -> Iterator[str]:
    """Lines joined into texts that are long enough for numpy and short enough for memory."""
    return map("".join, in_pieces(lines, _CHUNK, len))


def tally(batches: Iterable[Hashes]) -> tuple[Hashes, NDArray[np.intp]]:
    """Each different hash, and how often it came."""
    return np.unique(np.concatenate([np.zeros(0, np.uint64), *batches]), return_counts=True)


def read_arrays(name: str, folder: Path) -> dict[str, np.ndarray]:
    with np.load(model_file(name, folder), allow_pickle=False) as arrays:
        return dict(arrays)


class Seen:
    """A Bloom filter. It misses no member; at 7 bits each, it takes 1 stranger in 20 for one."""

    def __init__(self, words: Hashes) -> None:
        self.words = words
        self._size = np.uint64(len(words))

    @classmethod
    def of(cls, hashes: Hashes, bits: int = 7) -> "Seen":
        seen = cls(np.zeros(len(hashes) * bits // 64 + 1024, np.uint64))
        np.bitwise_or.at(seen.words, *seen._places(hashes))
        return seen

    def holds(self, hashes: Hashes) -> NDArray[np.bool_]:
        index, pattern = self._places(hashes)
        return np.equal(self.words[index] & pattern, pattern)

    def _places(self, hashes: Hashes) -> tuple[NDArray[np.int64], Hashes]:
        index = ((hashes >> _HALF) * self._size >> _HALF).view(np.int64)
        return index, _PATTERNS[hashes.view(np.int64) >> 20 & 4095]


class Counts:
    """The log10 of each string's count, to within 5%."""

    ABSENT = -20.0

    def __init__(self, keys: NDArray[np.uint32], steps: NDArray[np.uint8]) -> None:
        self.keys, self.steps = keys, steps

    @classmethod
    def of(cls, hashes: Hashes, counts: NDArray[np.intp]) -> "Counts":
        order = np.argsort(hashes, kind="stable")
        steps = np.rint(np.log10(counts[order]) * _STEPS_IN_A_DECADE)
        # A last key above all others keeps every search inside the arrays.
        keys = np.append(hashes[order] >> _HALF, np.uint64(0xFFFFFFFF))
        return cls(keys.astype(np.uint32), np.append(steps, 0).astype(np.uint8))

    def log_counts(self, hashes: Hashes) -> Floats:
        keys = (hashes >> _HALF).astype(np.uint32)
        index = self.keys.searchsorted(keys)
        found = self.keys[index] == keys
        return np.where(found, self.steps[index] / _STEPS_IN_A_DECADE, self.ABSENT)
