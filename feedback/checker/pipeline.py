"""text → sentences → candidates → evidence → score → the rule's threshold → findings"""

from collections import ChainMap
from collections.abc import Mapping

from corpus.text.sentences import sentence_spans
from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.essay_style import Place, essay_style
from feedback.checker.candidates.style import mixed_style, ra_less_potentials
from feedback.checker.decision.choosing import decide
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.explanations.messages import withhold_unexplained
from feedback.checker.explanations.reporting import report
from feedback.checker.finding import Finding
from feedback.checker.layout import running_text
from feedback.checker.mistyping import mend_typing
from feedback.checker.models import Models, load_models
from feedback.checker.opinions import Peers
from feedback.checker.opinions.doubts import essay_doubts
from feedback.checker.opinions.findings import UNUSUAL, second_opinions
from feedback.checker.profiles import default_thresholds, get_profile
from feedback.checker.sentence import Sentence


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
    sentences = [CorrectedSentence(Sentence(folded.text[start:end])) for start, end in spans]
    for sentence in sentences if settings.mends_typing else ():
        mend_typing(models, sentence, limits)
    settings.rounds.correct(models, sentences, limits)
    for sentence in sentences:
        withhold_unexplained(models, sentence)
    if settings.has_opinions:
        _add_style(models, sentences, spans, limits)
    starts = [start for start, _ in spans]
    found = [
        list(report(folded, start, sentence, limits, is_ratio=profile == "core"))
        for start, sentence in zip(starts, sentences, strict=True)
    ]
    if settings.has_opinions:
        all_doubts = essay_doubts(models, sentences, peers)
        for start, sentence, own, doubts in zip(starts, sentences, found, all_doubts, strict=True):
            own += list(second_opinions(folded, start, sentence, own, doubts, limits[UNUSUAL]))
    return [finding for own in found for finding in sorted(own, key=lambda one: one.start)]


def _add_style(
    models: Models,
    sentences: list[CorrectedSentence],
    spans: list[Span],
    limits: Mapping[str, float],
) -> None:
    def add(corrected: CorrectedSentence, candidates: list[Candidate]) -> None:
        corrected.add_all(decide(candidates, limits, reach=0), least_fix_probability=0.5)

    for corrected in sentences:
        add(corrected, list(ra_less_potentials(corrected.current, models.vocabulary)))
    for index, candidate in mixed_style([corrected.current for corrected in sentences]).items():
        add(sentences[index], [candidate])
    places = [Place(c.current, span, c.places()) for c, span in zip(sentences, spans, strict=True)]
    for index, candidates in essay_style(places, models.vocabulary).items():
        add(sentences[index], candidates)
