"""Text in, findings out."""

from corpus.models.manifest import ModelError
from feedback.checker.categories import CATEGORIES, Category
from feedback.checker.finding import Finding
from feedback.checker.pipeline import check
from feedback.checker.profiles import PROFILES, default_thresholds
from feedback.checker.rules.rulebook import Rule, all_rules

__all__ = [
    "CATEGORIES",
    "PROFILES",
    "Category",
    "Finding",
    "ModelError",
    "Rule",
    "all_rules",
    "check",
    "default_thresholds",
]
