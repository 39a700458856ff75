"""text → sentences → candidates → evidence → score → the rule's threshold → findings"""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from corpus.folding import Folded, fold
from corpus.manifest import model_folder
from corpus.ngrams import CharacterModels
from corpus.sentences import sentence_spans
from feedback.checker.candidate import Candidate
from feedback.checker.decision import decide
from feedback.checker.explanation import explain
from feedback.checker.finding import Finding
from feedback.checker.fluency import add_backward, add_forward
from feedback.checker.proposers import strings
from feedback.checker.sentence import Sentence
from feedback.checker.spans import word_span
from feedback.checker.thresholds import read_thresholds

PROFILES = ("core", "student", "teacher")


@cache
def _character_models(folder: Path) -> CharacterModels:
    return CharacterModels(folder)


@cache
def _thresholds(folder: Path) -> Mapping[str, float]:
    return read_thresholds("core", folder)


def scored_candidates(sentence: Sentence) -> list[Candidate]:
    models = _character_models(model_folder())
    candidates = list(strings.propose(sentence))
    add_forward(models, sentence.text, candidates)
    add_backward(models, sentence.text, candidates)
    for candidate in candidates:
        candidate.score = (candidate.forward + candidate.backward) / 2
    return candidates


def check(
    text: str, profile: str = "student", *, thresholds: Mapping[str, float] | None = None
) -> list[Finding]:
    """The errors in a text, in order. `thresholds` overrides those of the rules it names."""
    if profile not in PROFILES:
        raise ValueError(f"There is no profile {profile!r}. Choose from {', '.join(PROFILES)}.")
    limits = {**_thresholds(model_folder()), **(thresholds or {})}
    folded = fold(text)
    findings: list[Finding] = []
    for start, end in sentence_spans(folded.text):
        sentence = Sentence(folded.text[start:end])
        chosen = decide(scored_candidates(sentence), limits)
        findings += _report(folded, start, sentence, chosen, limits)
    return findings


def _report(
    folded: Folded,
    offset: int,
    sentence: Sentence,
    chosen: list[Candidate],
    limits: Mapping[str, float],
) -> Iterator[Finding]:
    floor = 0
    for index, candidate in enumerate(chosen):
        fixed = Sentence(candidate.apply(sentence.text))
        left, right = word_span(candidate, fixed)
        ceiling = chosen[index + 1].start - 1 if index + 1 < len(chosen) else len(sentence.text)
        left, right = max(left, floor), min(right, ceiling)
        floor = right
        start, end = folded.original_span(offset + left, offset + right)
        cut, resume = folded.original_span(offset + candidate.start, offset + candidate.end)
        cut, resume = max(cut, start), max(resume, start)
        written = folded.original[start:end]
        meant = folded.original[start:cut] + candidate.replacement + folded.original[resume:end]
        yield Finding(
            start=start,
            end=end,
            replacement=meant,
            rule=candidate.rule.id,
            confidence=1 / (1 + 10 ** (limits[candidate.rule.id] - candidate.score - 0.3)),
            score=candidate.score,
            threshold=limits[candidate.rule.id],
            forward=candidate.forward,
            backward=candidate.backward,
            **explain(candidate, fixed, written, meant)._asdict(),
        )
