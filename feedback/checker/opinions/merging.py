"""The three methods as one opinion: this looks unusual."""

from dataclasses import dataclass

from corpus.models.hashed import Floats
from corpus.models.manifest import model_folder
from corpus.text.spans import overlap
from feedback.checker.explanations.underlines import phrase_around
from feedback.checker.opinions.negative_degree import Peers
from feedback.checker.opinions.objections import messages, objections
from feedback.checker.opinions.one_edit import KanaEdit, best_edits
from feedback.checker.opinions.suspects import (
    Suspect,
    cues,
    is_worth_trying,
    repair_evidence,
    suspects,
)
from feedback.checker.opinions.views import Tables, Views, open_tables
from feedback.checker.opinions.weights import Weights, log_odds, predict, read_weights
from feedback.checker.sentence import Sentence

THRESHOLD = 0.5
"""The least degree that is reported. Lower finds more errors, and raises more false alarms."""
LONGEST = 12
_CLEAR_REPAIR = 0.9
_KANA_TRIED = 30


@dataclass(frozen=True, slots=True, kw_only=True)
class Unusual:
    """A word or phrase. Offsets count the characters of the sentence, end exclusive."""

    start: int
    end: int
    degree: float
    """From 0 to 1."""
    methods: tuple[str, ...]
    """The fields of `Oddness` that object; never none."""
    replacement: str | None
    """For the whole span, where one kana edit clearly repairs it."""
    message: str
    message_ja: str


def unusual_spans(
    sentence: Sentence, peers: Peers | None = None, *, threshold: float = THRESHOLD
) -> list[Unusual]:
    """In order, never empty and never overlapping."""
    return odds_and_spans(sentence, peers, threshold)[1] if sentence.text else []


def odds_and_spans(
    sentence: Sentence, peers: Peers | None, threshold: float
) -> tuple[Floats, list[Unusual]]:
    """With the log odds of an error at each gap."""
    folder = model_folder()
    tables, weights, text = open_tables(folder), read_weights(folder), sentence.text
    views = Views(tables, sentence, peers)
    odds = log_odds(weights.place, cues(tables, sentence, views))
    found: list[Unusual] = []
    for suspect in suspects(tables, text, odds):
        if (degree := predict(weights.degree, suspect.evidence)) < threshold:
            continue
        start, end, meant = _span(sentence, suspect.gap, _repair(tables, weights, text, suspect))
        methods = objections(views.by_character(), start, end)
        if not methods or any(overlap((start, end), (other.start, other.end)) for other in found):
            continue
        message, message_ja = messages(text[start:end], meant, methods)
        found.append(
            Unusual(
                start=start,
                end=end,
                degree=degree,
                methods=methods,
                replacement=meant,
                message=message,
                message_ja=message_ja,
            )
        )
    return odds, sorted(found, key=lambda unusual: unusual.start)


def _repair(tables: Tables, weights: Weights, text: str, suspect: Suspect) -> KanaEdit | None:
    if not is_worth_trying(suspect) or not suspect.edits[0].apply(text):
        return None
    evidence = repair_evidence(tables, weights.place, text, suspect)
    if predict(weights.repair, evidence) < _CLEAR_REPAIR:
        return None
    # Only the likeliest kana have been tried, and a better one may be among the next.
    edits = best_edits(tables.characters.forward, text, suspect.gap, _KANA_TRIED)
    is_alone = edits[0] == suspect.edits[0] and is_worth_trying(suspect._replace(edits=edits))
    return edits[0] if is_alone else None


def _span(sentence: Sentence, gap: int, edit: KanaEdit | None) -> tuple[int, int, str | None]:
    if edit is None:
        around = max(gap - 1, 0), min(gap + 1, len(sentence.text))
        return *phrase_around(sentence, *around, LONGEST), None
    # The words are taken from the repaired sentence, which parses.
    repaired = Sentence(edit.apply(sentence.text))
    start, end = edit.start, edit.start + len(edit.replacement)
    growth = end - edit.end
    if growth:  # a kana that comes or goes needs a neighbour, so that neither side is empty
        start, end = (start - 1, end) if start else (start, end + 1)
    start, end = phrase_around(repaired, start, end, LONGEST + growth)
    return start, end - growth, repaired.text[start:end]
