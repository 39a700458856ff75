"""Second opinions: places that look unusual, found with no rule."""

from feedback.checker.opinions.merging import THRESHOLD, Unusual, unusual_spans
from feedback.checker.opinions.negative_degree import Peers
from feedback.checker.opinions.views import Oddness, oddness

__all__ = ["THRESHOLD", "Oddness", "Peers", "Unusual", "oddness", "unusual_spans"]
