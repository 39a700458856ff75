"""The settings of the one pipeline."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType

from corpus.models.manifest import model_folder
from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.scoring import by_ranker, by_ratio
from feedback.checker.decision.thresholds import ANY_OTHER, OFF, read_thresholds
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence


@dataclass(frozen=True)
class Profile:
    score: Callable[[Models, Sentence, Sequence[Span]], list[Candidate]]
    rounds: int
    """How often a sentence is checked, each time with the fixes so far applied."""
    reach: int
    """Candidates this close may be two cures for one error, so a round takes only the better."""
    least_fix_probability: float = 0.0
    """Below this, a finding has no fix."""
    has_opinions: bool = False
    mends_typing: bool = True


_PROFILES = {
    "core": Profile(by_ratio, rounds=1, reach=2, mends_typing=False),
    "student": Profile(by_ranker, rounds=4, reach=10, least_fix_probability=0.45),
    "teacher": Profile(
        by_ranker, rounds=4, reach=10, least_fix_probability=0.35, has_opinions=True
    ),
}
PROFILES = tuple(_PROFILES)


def get_profile(name: str) -> Profile:
    if name not in _PROFILES:
        raise ValueError(f"There is no profile {name!r}. Choose from {', '.join(PROFILES)}.")
    return _PROFILES[name]


def default_thresholds(profile: str = "student") -> Mapping[str, float]:
    """Each rule's tuned threshold. It is infinite for a rule that is off in this profile."""
    get_profile(profile)
    return _thresholds(profile, model_folder())


@cache
def _thresholds(profile: str, folder: Path) -> Mapping[str, float]:
    stored = read_thresholds(profile, folder)
    other = stored.get(ANY_OTHER, OFF)
    return MappingProxyType({rule: stored.get(rule, other) for rule in all_rules()})
