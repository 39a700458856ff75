"""Setting each rule's threshold in `core` by best F, as in chapter 4 of Watanuki's thesis."""

import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from corpus.text.spans import touch
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.thresholds import OFF
from feedback.checker.rules.rulebook import Rule, rules_of
from feedback.checker.sentence import Sentence
from feedback.training.errors.clean_text import respell
from feedback.training.errors.reversal import MADE, reverse_rule
from feedback.training.labelled.examples import Example
from feedback.training.tuning.measures import Tally
from feedback.training.tuning.trials import Trial, run_trials

BETA = 0.5
MIN_F = 0.2
FEW_EXAMPLES = 30
MADE_PER_RULE = 150
CLEAN_SENTENCES = 20_000
# The corpus is harder than a beginner's essay, and holds typos of its own.
CLEAN_WEIGHT = 0.15
# A wrong fix at a real error still shows the student where to look.
MISFIX_WEIGHT = 0.25
# Made errors are weighted to `seen` in this many sentences. The thesis counted `seen` in 933
# sentences of its weakest writers; a class makes far fewer, so false flags weigh more.
SENTENCES_PER_SEEN = 2000
LOWEST = 0.5


@dataclass(frozen=True)
class Tuned:
    rule: Rule
    threshold: float
    tally: Tally
    real_errors: int
    made_errors: int


Point = tuple[float, float, float]
"""A candidate's score, and its weight as a hit and as a false flag."""


def core_rules(names: Sequence[str] = ()) -> list[Rule]:
    """Those of the 125 that are named, or else all."""
    rules = {rule.id: rule for rule in rules_of("core")}
    if unknown := [name for name in names if name not in rules]:
        raise ValueError(f"not among the 125 rules: {', '.join(unknown)}")
    return [rules[name] for name in dict.fromkeys(names or rules)]


def tune(
    examples: Sequence[Example], reserved: Sequence[str], seed: int = 0, rules: Sequence[Rule] = ()
) -> list[Tuned]:
    """`reserved` are correct sentences that the language models have not seen.

    Without `rules`, all 125 are tuned.
    """
    rng = random.Random(seed)
    spelt = [respell(sentence, rng) for sentence in reserved]
    clean = [Example(text, source=MADE) for text in spelt[:CLEAN_SENTENCES]]
    trials = run_trials([*examples, *clean])
    points = _points_by_rule(trials)
    real = Counter(rule for trial in trials for rule in {c.rule for c in trial.right})
    sentences = [Sentence(text) for text in spelt]
    size = len(examples) + CLEAN_WEIGHT * len(clean)
    results = []
    for rule in rules or core_rules():
        made = []
        if real[rule] < FEW_EXAMPLES and sentences:
            # A rule gets the same errors whichever others are tuned with it.
            own = random.Random(f"{seed} {rule.id}")
            made = run_trials(reverse_rule(rule, sentences, MADE_PER_RULE, own), quiet=True)
        total = max(rule.seen, 1) * size / SENTENCES_PER_SEEN
        weight = total / max(len(made), 1)
        made_points = [(c.score, weight, 0.0) for t in made for c in _right_of(t, rule)]
        lowest = rule.data.get("lowest", LOWEST)
        threshold, tally = best_threshold(points[rule] + made_points, lowest)
        threshold = threshold if tally.f(BETA) >= MIN_F else OFF
        results.append(Tuned(rule, threshold, tally, real[rule], len(made)))
    return results


def _right_of(trial: Trial, rule: Rule) -> list[Candidate]:
    """One for each place: an inserted kana can stand before or after one like it."""
    places = {c.apply(trial.example.text): c for c in trial.right if c.rule is rule}
    return list(places.values())


def _points_by_rule(trials: Sequence[Trial]) -> dict[Rule, list[Point]]:
    points: dict[Rule, list[Point]] = defaultdict(list)
    for trial in trials:
        for rule in {candidate.rule for candidate in trial.right}:
            points[rule] += [(c.score, 1.0, 0.0) for c in _right_of(trial, rule)]
        for candidate in trial.candidates:
            # A wrong candidate that loses to the right one is never shown.
            beaten = any(c.score >= candidate.score and c.meets(candidate, 2) for c in trial.right)
            if not beaten:
                points[candidate.rule].append((candidate.score, 0.0, _harm(trial, candidate)))
    return points


def _harm(trial: Trial, candidate: Candidate) -> float:
    if trial.example.source == MADE:
        return CLEAN_WEIGHT
    places = trial.example.places
    at_error = any(touch(candidate.span, place) for place in places)
    return MISFIX_WEIGHT if at_error else 1.0


def best_threshold(points: Sequence[Point], lowest: float = LOWEST) -> tuple[float, Tally]:
    """The threshold with the best F, set midway between the scores on either side of it."""
    ranked = sorted((point for point in points if point[0] > lowest), reverse=True)
    tally = Tally(errors=sum(point[1] for point in points))
    best, best_tally = OFF, Tally(errors=tally.errors)
    for (score, hit, false_flag), below in zip(ranked, [*ranked[1:], (lowest,)], strict=False):
        tally = Tally(tally.hits + hit, tally.false_flags + false_flag, tally.errors)
        if below[0] < score and tally.f(BETA) > best_tally.f(BETA):
            best, best_tally = (score + below[0]) / 2, tally
    return best, best_tally
