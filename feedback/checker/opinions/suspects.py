"""Weighing the methods' views at each gap of a sentence, to find its suspect places."""

from functools import lru_cache
from typing import NamedTuple

import kenlm
import numpy as np

from corpus.models.hashed import Floats, code_points
from corpus.models.ngrams import as_characters
from corpus.text.kana import has_kanji
from corpus.text.morphology import Word
from feedback.checker.opinions.one_edit import KanaEdit, best_edits
from feedback.checker.opinions.views import Tables, Views
from feedback.checker.opinions.weights import log_odds
from feedback.checker.sentence import Sentence

_AROUND = 2
_WINDOW = np.arange(2 * _AROUND + 1)
_LEAST_ODDS = -2.2
"""Edits are tried only where the log odds of an error are higher, which keeps a check quick."""
_APART = 5
_CONTEXT = 12


class Suspect(NamedTuple):
    gap: int
    odds: float
    edits: list[KanaEdit]
    in_kana: bool
    """A sentence with no kanji looks odder to every method, though it is right."""

    @property
    def evidence(self) -> Floats:
        gain = self.edits[0].gain
        return np.array([self.odds, gain, max(gain, 0), gain - self.edits[1].gain, self.in_kana])


def cues(tables: Tables, sentence: Sentence, views: Views) -> Floats:
    """A row for each gap, both ends included: what is known there and two places either way."""
    plain = as_characters(sentence.text)
    codes = code_points(plain)
    table = np.zeros((15, len(plain) + 1 + 2 * _AROUND))
    gaps = table[:, _AROUND:-_AROUND]
    gaps[:3, :-1] = views.rare_run, views.rare_plain_run, views.word_cost
    gaps[3:6] = views.connection_cost, views.unseen_join, views.unseen_grammar
    gaps[6] = _surprise(tables.characters.forward, plain)
    gaps[7] = _surprise(tables.characters.backward, plain[::-1])[::-1]
    # The rest say how far to trust the above: a name is always rare, and a particle never.
    gaps[8, sentence.offsets] = 1
    gaps[9, :-1] = 1
    gaps[10, :-1] = (codes >= ord("ぁ")) & (codes <= ord("ゖ"))
    gaps[11, :-1] = (codes >= ord("ァ")) & (codes <= ord("ー"))
    kinds = [kind for word in sentence.words for kind in _kinds(word)]
    gaps[12:, :-1] = np.array(kinds).reshape(-1, 3).T
    windows = table.T[np.arange(len(plain) + 1)[:, None] + _WINDOW]
    return windows.reshape(len(plain) + 1, -1)


def _surprise(model: kenlm.Model, plain: str) -> list[float]:
    return [-score / 3 for score, _, _ in model.full_scores(" ".join(plain))]


@lru_cache(maxsize=20_000)
def _kinds(word: Word) -> tuple[bool, ...]:
    is_name = word.pos2 == "固有名詞" or not word.known
    return (is_name, word.pos == "助詞", bool(word.conjugation)) * len(word.surface)


def suspects(tables: Tables, text: str, odds: Floats) -> list[Suspect]:
    """The gaps whose odds are the highest around, highest first."""
    gaps: list[int] = []
    for gap in np.argsort(-odds, kind="stable")[: (odds > _LEAST_ODDS).sum()].tolist():
        if all(abs(gap - other) >= _APART for other in gaps):
            gaps.append(gap)
    model, in_kana = tables.characters.forward, not has_kanji(text)
    return [Suspect(gap, odds[gap], best_edits(model, text, gap), in_kana) for gap in gaps]


def is_worth_trying(suspect: Suspect) -> bool:
    best, second = suspect.edits
    return best.gain >= 2.5 and best.gain - second.gain >= 1


def repair_evidence(tables: Tables, weights: Floats, text: str, suspect: Suspect) -> Floats:
    """A true repair gains much, has a wide margin, and leaves nothing unusual behind."""
    edit = suspect.edits[0]
    low = max(edit.start - _CONTEXT, 0)
    repaired = Sentence(edit.apply(text)[low : edit.end + _CONTEXT])
    odds = log_odds(weights, cues(tables, repaired, Views(tables, repaired)))
    left = odds[max(edit.start - low - 3, 0) : edit.end - low + 4].max()
    removed, added = edit.end - edit.start, len(edit.replacement)
    return np.array([*suspect.evidence[[0, 1, 3]], left, removed > added, removed < added])
