"""Text in, findings out."""

from corpus.manifest import ModelError
from feedback.checker.categories import CATEGORIES, Category
from feedback.checker.finding import Finding
from feedback.checker.pipeline import PROFILES, check
from feedback.checker.rulebook import Rule, all_rules

__all__ = [
    "CATEGORIES",
    "PROFILES",
    "Category",
    "Finding",
    "ModelError",
    "Rule",
    "all_rules",
    "check",
]
