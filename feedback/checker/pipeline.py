"""text → sentences → candidates → evidence → score → the rule's threshold → findings"""

from collections import ChainMap
from collections.abc import Mapping
from functools import partial

from corpus.text.sentences import sentence_spans
from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.slips import mend_typing
from feedback.checker.candidates.style import mixed_style, ra_less_potentials
from feedback.checker.decision.choosing import decide
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.decision.scoring import shared
from feedback.checker.explanations.reporting import report
from feedback.checker.finding import Finding
from feedback.checker.layout import running_text
from feedback.checker.models import Models, load_models
from feedback.checker.opinions import Peers
from feedback.checker.opinions.findings import UNUSUAL, second_opinions
from feedback.checker.profiles import Profile, default_thresholds, get_profile
from feedback.checker.sentence import Sentence

_DOUBTFUL = 0.05
_NEXT_DOOR = 3


def check(
    text: str,
    profile: str = "student",
    *,
    thresholds: Mapping[str, float] | None = None,
    peers: Peers | None = None,
) -> list[Finding]:
    """The errors in a text, in order. `thresholds` overrides those of the rules it names.

    In the `teacher` profile, what `peers` also wrote looks less unusual.
    """
    settings, models = get_profile(profile), load_models()
    limits = ChainMap(dict(thresholds or {}), default_thresholds(profile))  # type: ignore[arg-type]
    folded = running_text(text, models)
    spans = list(sentence_spans(folded.text))
    sentences = [
        _correct(models, Sentence(folded.text[start:end]), settings, limits) for start, end in spans
    ]
    if settings.has_opinions:
        _add_style(models, sentences, limits)
    findings = []
    for (start, _), corrected in zip(spans, sentences, strict=True):
        found = list(report(folded, start, corrected, limits, is_ratio=profile == "core"))
        if settings.has_opinions:
            found += list(second_opinions(folded, start, corrected, found, limits[UNUSUAL], peers))
        findings += sorted(found, key=lambda finding: finding.start)
    return findings


def _correct(
    models: Models, sentence: Sentence, profile: Profile, limits: Mapping[str, float]
) -> CorrectedSentence:
    """One error can hide its neighbour, so look again around each new correction."""
    corrected = CorrectedSentence(sentence)
    if profile.mends_typing:
        mend_typing(models, corrected, limits)
    near: list[Span] = []
    for _ in range(profile.rounds):
        key = profile.score, corrected.current.text, *near
        scored = shared(key, partial(profile.score, models, corrected.current, near))
        chosen = decide(scored, limits, profile.reach)
        made = corrected.add_all(chosen, profile.least_fix_probability)
        has_doubts = any(c.score > _DOUBTFUL and c not in chosen for c in scored)
        reach = profile.reach + 2 if has_doubts else _NEXT_DOOR
        near = [
            (start - reach, end + reach)
            for correction, (start, end) in zip(
                corrected.corrections, corrected.places(), strict=True
            )
            if correction.is_fixed and correction in made
        ]
        if not near:
            break
    return corrected


def _add_style(
    models: Models, sentences: list[CorrectedSentence], limits: Mapping[str, float]
) -> None:
    def add(corrected: CorrectedSentence, candidates: list[Candidate]) -> None:
        corrected.add_all(decide(candidates, limits, reach=0), least_fix_probability=0)

    for corrected in sentences:
        add(corrected, list(ra_less_potentials(corrected.current, models.vocabulary)))
    for index, candidate in mixed_style([corrected.current for corrected in sentences]).items():
        add(sentences[index], [candidate])
