"""Programs written for 0.1.0 import `feedback.analysis.clauses` by this name."""

from feedback.analysis.clauses import Clause, noun_clauses

__all__ = ["Clause", "noun_clauses"]
