"""The ranker's row of figures for each candidate of a sentence."""

import math
import re
from functools import cached_property
from operator import attrgetter, itemgetter
from typing import NamedTuple

import numpy as np

from corpus.models.frames import NO_PARTICLE
from corpus.models.ngrams import Scores
from corpus.models.particles import CODES
from corpus.models.tagger import edit_name
from corpus.text.kana import KANJI, has_kanji
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.heads import is_seen, own_form
from feedback.checker.candidates.tagged import Tagged
from feedback.checker.categories import CATEGORIES
from feedback.checker.evidence.attribution import attribute
from feedback.checker.evidence.essay import Surroundings
from feedback.checker.evidence.features import COLUMN, EVIDENCE, FEATURES, Floats, columns
from feedback.checker.evidence.fluency import add_backward
from feedback.checker.evidence.parses import Parse, compare
from feedback.checker.evidence.shortlist import UNKNOWN_RULE_ODDS, Priors
from feedback.checker.grammar.conjugation import ENDINGS
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

_WHOLE = 36
"""A longer sentence is analysed again only in a window around the candidate."""
_BEFORE, _AFTER, _STEP = 10, 14, 8
_KANJI = re.compile(f"[{KANJI}]")
_POLITE = re.compile("です|でし|ま[すしせ]|ください")
_CATEGORY_CODES = {category: code for code, category in enumerate(CATEGORIES)}
_MARGINS = ("forward", "cost", "tags", "lemmas", "frame", "total", "tagged")
_COMPETITION = (*(f"{name}_margin" for name in _MARGINS), "total", "competitors", "best_elsewhere")
_AROUND = (*Surroundings._fields[1:], "solitude")
_ELSEWHERE = ("written_elsewhere", "fixed_elsewhere")
_FILLED_IN_LATER = dict.fromkeys((*_COMPETITION, *_AROUND, *_ELSEWHERE, "is_made"), 0.0)
_ESSAY_COLUMNS = columns(*_AROUND, *_ELSEWHERE)
_TOTALLED = columns("forward", "tags", "lemmas", "frame_gain")
_COMPARED, _MARGIN_COLUMNS = columns(*_MARGINS), columns(*_COMPETITION[: len(_MARGINS)])
_MOST_USES = 4
_AS_ROW = itemgetter(*FEATURES)
_UNOPPOSED, _NO_SUPPORT = -20.0, -5.0
_OF_PARTICLES = ("particle", "modifier", "copula")
_NO_PARTICLE_EVIDENCE = dict(zip(EVIDENCE["particles"], (1.0, 1.0, 0.0), strict=True))
_GROUP_CODES = {group: code for code, group in enumerate(ENDINGS, start=1)}
_HEADLESS = {
    **dict.fromkeys(
        ("head_count", "stem_length", "stem_has_kanji", "head_was_seen", "own_form"), -1.0
    ),
    "group": 0.0,
}


class Shortlisted(NamedTuple):
    """What a sentence alone says of its candidates. Checks share it, so it is never changed."""

    candidates: list[Candidate]
    own_rows: Floats
    phrases: list[tuple[str, str]]
    """Each candidate's words, as written and as fixed."""

    def rows(self, surroundings: Surroundings) -> Floats:
        """With the columns that depend on the rest of the essay."""
        rows, others = self.own_rows.copy(), surroundings.others
        around = (*surroundings[1:], surroundings.solitude)
        if self.candidates:
            rows[:, _ESSAY_COLUMNS] = [
                (*around, _uses(others, written), _uses(others, fixed))
                for written, fixed in self.phrases
            ]
        return rows


def _uses(essay: str, phrase: str) -> int:
    return min(essay.count(phrase), _MOST_USES) if essay else -1


class Evidence:
    def __init__(
        self,
        models: Models,
        priors: Priors,
        sentence: Sentence,
        scores: Scores,
        tagged: Tagged | None,
    ) -> None:
        self._models, self._priors = models, priors
        self._sentence, self._tagged = sentence, tagged
        self._scores, self._orders = [score[0] for score in scores], [score[1] for score in scores]
        self._parses: dict[tuple[int, int], Parse] = {}
        self._shared: dict[str, float] = {
            "kanji_share": len(_KANJI.findall(sentence.text)) / len(sentence.text),
            "length": min(len(sentence.text), 60),
            "is_polite": bool(_POLITE.search(sentence.text)),
            **_FILLED_IN_LATER,
        }

    def shortlisted(self, candidates: list[Candidate]) -> Shortlisted:
        """This also settles which proposal's rule and head each candidate goes by."""
        if not candidates:
            return Shortlisted([], np.zeros((0, len(FEATURES)), np.float32), [])
        models, text = self._models, self._sentence.text
        add_backward(models.characters, text, candidates)
        windows = [self._window(candidate) for candidate in candidates]
        fixed = [
            Sentence(text[left : one.start] + one.replacement + text[one.end : right])
            for one, (left, right) in zip(candidates, windows, strict=True)
        ]
        compared = [
            compare(models, self._parse(*window), sentence)
            for window, sentence in zip(windows, fixed, strict=True)
        ]
        figures = [
            _AS_ROW(self._figures(one, sentence, left) | of_parses)
            for one, sentence, (left, _), (of_parses, _) in zip(
                candidates, fixed, windows, compared, strict=True
            )
        ]
        rows = np.array(figures, np.float32)
        _add_margins(rows, candidates)
        return Shortlisted(candidates, rows, [phrases for _, phrases in compared])

    def _figures(self, candidate: Candidate, fixed: Sentence, offset: int) -> dict[str, float]:
        proposal, seen = attribute(candidate, fixed, offset, self._models.vocabulary)
        return {
            **self._shared,
            **self._of_rule(candidate),
            **self._of_place(candidate),
            **self._of_particle(candidate),
            **self._of_head(proposal),
            **self._of_tagger(candidate),
            "head_is_seen": seen,
        }

    def _window(self, candidate: Candidate) -> tuple[int, int]:
        """Rounded, so that neighbouring candidates share the parse of the original."""
        sentence = self._sentence
        if len(sentence.text) <= _WHOLE:
            return 0, len(sentence.text)
        anchor = candidate.start - candidate.start % _STEP
        first = sentence.index_at(anchor - _BEFORE)
        last = sentence.index_at(max(anchor + _STEP + _AFTER, candidate.end))
        return sentence.offsets[first], sentence.offsets[last + 1]

    def _parse(self, left: int, right: int) -> Parse:
        if (left, right) not in self._parses:
            text = self._sentence.text[left:right]
            sentence = self._sentence if text == self._sentence.text else Sentence(text)
            self._parses[left, right] = Parse(self._models, sentence)
        return self._parses[left, right]

    def _of_rule(self, candidate: Candidate) -> dict[str, float]:
        rule, priors = candidate.rule, self._priors
        of_words = [one for one in candidate.proposals if one.rule.is_from_a_table]
        of_word = max(of_words, key=attrgetter("support"), default=None)
        return {
            "rule": priors.rule_code(rule.id),
            "category": _CATEGORY_CODES[rule.category],
            "rule_odds": priors.rule_odds.get(rule.id, UNKNOWN_RULE_ODDS),
            "proposals": len(candidate.proposals),
            "has_grammar_proposal": any(
                proposal.head is not None for proposal in candidate.proposals
            ),
            "seen": priors.seen.get(edit_name(self._sentence.text, candidate.edit), 0),
            "thesis_seen": max([proposal.rule.seen for proposal in candidate.proposals]),
            "forward": candidate.forward,
            "backward": candidate.backward,
            "frame": candidate.frame,
            "prior_odds": candidate.prior_odds,
            "word_rule": priors.rule_code(of_word.rule.id if of_word else ""),
            "support": of_word.support if of_word else _NO_SUPPORT,
        }

    def _of_tagger(self, candidate: Candidate) -> dict[str, float]:
        if self._tagged is None:
            return dict.fromkeys(EVIDENCE["tagger"], 0.0)
        slot, of_edit, is_rare = self._tagged.odds_of(candidate)
        odds = self._tagged.error_odds
        return {
            "tagged": odds[slot] + of_edit,
            "word_error": odds[slot],
            "edit_log_p": of_edit,
            "is_rare_edit": is_rare,
            "error_before": odds[slot - 1] if slot else _UNOPPOSED,
            "error_after": max(odds[slot + 1 : slot + 3], default=_UNOPPOSED),
            "error_elsewhere": max(odds[: max(slot - 1, 0)] + odds[slot + 3 :], default=_UNOPPOSED),
            "is_narrow": any(one.rule.is_narrow for one in candidate.proposals),
            "is_suggested": any(one.rule.family == "tagger" for one in candidate.proposals),
        }

    def _of_place(self, candidate: Candidate) -> dict[str, float]:
        text, start, end = self._sentence.text, candidate.start, candidate.end
        lead = text[max(start - 3, 0) : start]
        fixed = self._models.characters.scores(lead + candidate.replacement + text[end : end + 2])
        return {
            "order": min(self._orders[start : end + 2]),
            "wrong_length": end - start,
            "right_length": len(candidate.replacement),
            "to_start": min(start, 8),
            "to_end": min(len(text) - end, 12),
            "is_quoted": text.count("「", 0, start) > text.count("」", 0, start),
            "script_before": _script(text[start - 1 : start]),
            "script_after": _script(text[end : end + 1]),
            "worst_character": min(self._scores[start : end + 2]),
            "worst_fixed_character": min(fixed[len(lead) :][: len(candidate.replacement) + 2])[0],
        }

    @cached_property
    def _particles(self) -> dict[int, tuple[str, list[float]]]:
        """By the place where each noun ends."""
        predicted = self._models.particles.predict(self._sentence.words)
        return {self._sentence.offsets[index + 1]: found for index, found in predicted.items()}

    def _of_particle(self, candidate: Candidate) -> dict[str, float]:
        text, start, end = self._sentence.text, candidate.start, candidate.end
        # An edit may start at the second kana of には.
        for place in (start, start - 1) if candidate.rule.category in _OF_PARTICLES else ():
            particle, probabilities = self._particles.get(place, ("", []))
            limit = place + len(particle.strip(NO_PARTICLE))
            new = text[place:start] + candidate.replacement + text[end:limit] or NO_PARTICLE
            if particle in CODES and new in CODES and end <= limit:
                before, after = probabilities[CODES[particle]], probabilities[CODES[new]]
                return dict(
                    zip(EVIDENCE["particles"], (before, after, after - before), strict=True)
                )
        return _NO_PARTICLE_EVIDENCE

    def _of_head(self, proposal: Candidate) -> dict[str, float]:
        head = proposal.head
        if head is None:
            return _HEADLESS
        return {
            "own_form": own_form(head.lexeme, self._sentence.text[proposal.start : proposal.end]),
            "group": _GROUP_CODES[head.lexeme.group],
            "head_count": math.log10(1 + self._models.vocabulary.count(head.lexeme)),
            "stem_length": len(head.lexeme.stem),
            "stem_has_kanji": has_kanji(head.lexeme.stem),
            "head_was_seen": is_seen(head, self._sentence),
        }


def _script(character: str) -> int:
    """Nothing, a mark or Latin letter, hiragana, katakana or kanji, in that order."""
    return (character > "") + (character >= "ぁ") + (character >= "ァ") + (character > "ヿ")


def _add_margins(rows: Floats, candidates: list[Candidate]) -> None:
    """How each candidate stands against the others for its place."""
    total = rows[:, COLUMN["total"]] = rows[:, _TOTALLED].sum(axis=1) + rows[:, COLUMN["cost"]] / 3
    starts, ends = np.array([(c.start, c.end) for c in candidates]).T
    meets = (starts[:, None] <= ends + 1) & (starts <= ends[:, None] + 1)
    rows[:, COLUMN["best_elsewhere"]] = np.where(meets, _UNOPPOSED, total).max(axis=1)
    np.fill_diagonal(meets, False)
    rows[:, COLUMN["competitors"]] = meets.sum(axis=1)
    own = rows[:, _COMPARED]
    best_other = np.where(meets[:, :, None], own, _UNOPPOSED).max(axis=1)
    rows[:, _MARGIN_COLUMNS] = own - best_other
