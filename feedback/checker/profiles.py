"""The settings of the one pipeline."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType

from corpus.models.manifest import model_folder
from feedback.checker.decision.rounds import Rounds
from feedback.checker.decision.scoring import by_ranker, by_ratio
from feedback.checker.decision.thresholds import ANY_OTHER, OFF, read_thresholds
from feedback.checker.rules.rulebook import all_rules, rules_of


@dataclass(frozen=True)
class Profile:
    rounds: Rounds
    has_opinions: bool = False
    mends_typing: bool = True


_PROFILES = {
    "core": Profile(Rounds(by_ratio, most=1, reach=2), mends_typing=False),
    "student": Profile(
        Rounds(by_ranker, most=3, reach=10, least_fix_probability=0.45, least_in_hard_text=0.84)
    ),
    "teacher": Profile(
        Rounds(by_ranker, most=3, reach=10, least_fix_probability=0.35), has_opinions=True
    ),
}
PROFILES = tuple(_PROFILES)
_STYLE_THRESHOLD = 0.3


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
    # Style is the teacher's alone, also where the file is older than the rule.
    of_style = _STYLE_THRESHOLD if get_profile(profile).has_opinions else OFF
    stored = {rule.id: of_style for rule in rules_of("style")} | read_thresholds(profile, folder)
    other = stored.get(ANY_OTHER, OFF)
    return MappingProxyType({rule: stored.get(rule, other) for rule in all_rules()})
