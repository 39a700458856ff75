"""text → sentences → candidates → evidence → score → the rule's threshold → findings"""

from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeVar, cast

from corpus.text.folding import Folded
from corpus.text.pieces import in_pieces
from corpus.text.sentences import sentence_spans
from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.essay_style import Place, essay_style
from feedback.checker.candidates.style import mixed_style, ra_less_potentials
from feedback.checker.decision.choosing import decide
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.decision.rounds import PIECE
from feedback.checker.evidence.memory import Memory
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

Result = TypeVar("Result")
Pieces = Generator[None, None, Result]
"""A job that pauses after each piece, so that others can have a turn, and returns its result."""


class _Essay(NamedTuple):
    folded: Folded
    spans: list[Span]
    sentences: list[CorrectedSentence]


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
    return finish(check_in_pieces([text], profile, Memory(), thresholds, peers))[0]


def finish(pieces: Pieces[Result]) -> Result:
    while True:
        try:
            next(pieces)
        except StopIteration as end:
            return cast(Result, end.value)


def check_in_pieces(
    texts: Sequence[str],
    profile: str,
    memory: Memory,
    thresholds: Mapping[str, float] | None = None,
    peers: Peers | None = None,
) -> Pieces[list[list[Finding]]]:
    """What `check` gives for each text, whatever the memory holds."""
    settings, models = get_profile(profile), load_models()
    limits = {**default_thresholds(profile), **(thresholds or {})}
    essays = [_split(text, models, memory) for text in texts]
    sentences = [sentence for essay in essays for sentence in essay.sentences]
    if settings.mends_typing:
        yield from _for_each(sentences, lambda one: mend_typing(models, one, limits))
    yield from settings.rounds.correct(models, [one.sentences for one in essays], limits, memory)
    yield from _for_each(sentences, lambda one: withhold_unexplained(models, one))
    results = []
    for essay in essays:
        if settings.has_opinions:
            _add_style(models, essay.sentences, essay.spans, limits)
        found = yield from _findings(essay, limits, is_ratio=profile == "core")
        if settings.has_opinions:
            yield from _add_opinions(models, essay, found, limits[UNUSUAL], memory, peers)
        results.append([one for own in found for one in sorted(own, key=attrgetter("start"))])
    return results


def _split(text: str, models: Models, memory: Memory) -> _Essay:
    folded = running_text(text, models)
    spans = list(sentence_spans(folded.text))
    sentences = (memory.of(folded.text[start:end]).sentence for start, end in spans)
    return _Essay(folded, spans, list(map(CorrectedSentence, sentences)))


def _for_each(
    sentences: list[CorrectedSentence], step: Callable[[CorrectedSentence], None]
) -> Iterator[None]:
    for piece in in_pieces(sentences, PIECE, lambda one: len(one.current.text)):
        for sentence in piece:
            step(sentence)
        yield


def _findings(
    essay: _Essay, limits: Mapping[str, float], is_ratio: bool
) -> Pieces[list[list[Finding]]]:
    """By sentence."""
    found = []
    for (start, _), sentence in zip(essay.spans, essay.sentences, strict=True):
        found.append(list(report(essay.folded, start, sentence, limits, is_ratio=is_ratio)))
        yield
    return found


def _add_opinions(
    models: Models,
    essay: _Essay,
    found: list[list[Finding]],
    threshold: float,
    memory: Memory,
    peers: Peers | None,
) -> Iterator[None]:
    all_doubts = essay_doubts(models, essay.sentences, peers, memory, threshold)
    for (start, _), sentence, own, doubts in zip(
        essay.spans, essay.sentences, found, all_doubts, strict=True
    ):
        own.extend(list(second_opinions(essay.folded, start, sentence, own, doubts, threshold)))
        yield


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
