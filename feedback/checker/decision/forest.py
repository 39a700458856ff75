"""Running LightGBM's trees with NumPy alone, so that checking needs no LightGBM.

This is QuickScorer (Lucchese and others, 2015). Each split that a row fails rules out the leaves
on its left. The first leaf still standing in a tree is the row's leaf.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from feedback.checker.evidence.features import Floats

MAX_LEAVES = 32
_BATCH = 16


def probability(log_odds: Floats) -> Floats:
    return 1 / (1 + np.exp(-log_odds))


@dataclass(frozen=True)
class Forest:
    cuts: Floats
    """Features × cuts, padded with infinity. A row's bin is the number of cuts below its value."""
    is_category: NDArray[np.bool_]
    """For these features the value itself is the bin."""
    first_bin: NDArray[np.int64]
    """Where each feature's bins start in `standing`, and last their number."""
    standing: NDArray[np.uint32]
    """Bins × trees: a bit for each leaf that the bin does not rule out."""
    leaves: Floats
    """Trees × leaves."""

    def log_odds(self, rows: Floats) -> Floats:
        if len(rows) > _BATCH:
            starts = range(0, len(rows), _BATCH)
            return np.concatenate([self.log_odds(rows[at : at + _BATCH]) for at in starts])
        below = (rows[:, :, None] > self.cuts).view(np.uint8).sum(axis=2, dtype=np.uint8)
        bins = np.where(self.is_category, rows, below)
        bins = np.minimum(bins.astype(np.int64) + self.first_bin[:-1], self.first_bin[1:] - 1)
        standing = np.bitwise_and.reduce(self.standing[bins.T], axis=0)
        lowest_bit = (standing & -standing).astype(np.float32)
        leaf = (lowest_bit.view(np.int32) >> 23) - 127  # the float's exponent
        return self.leaves[np.arange(len(self.leaves)), leaf].sum(axis=1)

    def as_arrays(self, prefix: str) -> dict[str, NDArray[np.generic]]:
        return {prefix + field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, NDArray[np.generic]], prefix: str) -> "Forest":
        return cls(*(arrays[prefix + field.name] for field in fields(cls)))  # type: ignore[arg-type]
