"""Precision, recall and F."""

from dataclasses import dataclass


@dataclass
class Tally:
    hits: float = 0
    false_flags: float = 0
    errors: float = 0

    @property
    def precision(self) -> float:
        flags = self.hits + self.false_flags
        return self.hits / flags if flags else 0.0

    @property
    def recall(self) -> float:
        return min(self.hits / self.errors, 1.0) if self.errors else 0.0

    def f(self, beta: float = 1.0) -> float:
        """A `beta` under 1 weights precision higher."""
        weighted = beta**2 * self.precision + self.recall
        return (1 + beta**2) * self.precision * self.recall / weighted if weighted else 0.0
