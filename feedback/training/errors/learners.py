"""Sentences with several errors each, of the kinds and at the rates of real essays."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

from corpus.text.kana import has_kanji, is_hiragana, is_katakana, to_hiragana, to_katakana
from corpus.text.morphology import Word
from corpus.text.spans import Edit, apply_edits, overlap, touch
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.heads import own_form
from feedback.checker.candidates.matcher import Matcher
from feedback.checker.candidates.okurigana import Okurigana
from feedback.checker.candidates.partners import VerbParticles
from feedback.checker.candidates.swaps import WordSwaps
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import Rule, rules_of
from feedback.checker.sentence import Sentence
from feedback.training.errors.making import is_real
from feedback.training.errors.patterns import Patterns
from feedback.training.errors.typos import misspell
from feedback.training.labelled.essays import Essay, sentences_with_edits

Possible = Iterator[tuple[Edit, float]]
"""Errors that could be made, each with its probability."""

# For each right particle, how often in a hundred learners write another, or none. The figures
# are rounded from two thirds of NINJAL's corrected essays.
_PARTICLES: dict[str, dict[str, float]] = {
    "の": {"": 3, "に": 0.3, "を": 0.2, "な": 0.3, "で": 0.3, "は": 0.2, "が": 0.2},
    "は": {"": 2, "が": 2.9, "に": 0.5, "を": 0.3, "も": 0.2, "で": 0.2, "の": 0.1},
    "に": {"": 2.9, "で": 1.6, "を": 0.8, "の": 0.5, "は": 0.4, "が": 0.5, "と": 0.3},
    "で": {"": 3.5, "に": 2.2, "は": 0.5, "から": 0.4, "を": 0.5, "の": 0.3},
    "を": {"": 1.9, "が": 1.6, "に": 0.8, "の": 0.5, "は": 0.4, "で": 0.4},
    "が": {"": 1.4, "は": 2, "を": 1.6, "の": 0.7, "に": 0.3, "で": 0.2},
    "と": {"": 0.7, "に": 0.7, "を": 0.3},
    "や": {"と": 6},
    "も": {"をも": 0.7, "がも": 0.7},
    "から": {"で": 1.5, "に": 1},
    "へ": {"で": 2, "を": 2, "": 2},
}
_EXTRA_PARTICLES = {"の": 0.012, "に": 0.006, "で": 0.003, "を": 0.002, "が": 0.002, "は": 0.002}
_OF_WORDS = {
    "collocation": 0.12, "confused-word": 0.012, "homophone": 0.006, "verb-particle": 0.04,
    "transitive": 0.04, "intransitive": 0.05, "okurigana": 0.003,
}  # fmt: skip
_OF_OTHER_SWAPS = 0.03
_OF_KANA, _OF_LOANWORD, _OF_KANJI = 0.0035, 0.05, 0.003
_OF_RULES = 0.18
"""The share of sentences that get an error of conjugation or of a pattern."""
_OF_BEGINNERS, _TRIES = 0.1, 4
_OF_FORMS = ("te-form", "past-form", "verb-form", "adjective")
_FEW_OPENINGS = 20
_CARE = (0.0, 0.7, 1.2, 1.5, 2.0, 2.8)
"""Writers differ: one of these multiplies every rate of a sentence."""


class LearnerErrors:
    def __init__(self, models: Models, essays: Iterable[Essay]) -> None:
        """`essays` give the errors that no rule or table makes."""
        corrected = (apply_edits(essay.text, essay.edits()) for essay in essays)
        pairs = (pair for text, errors in corrected for pair in sentences_with_edits(text, errors))
        labelled = [(Sentence(text), errors) for text, errors in pairs]
        self._patterns = Patterns(labelled)
        self._models = models
        rules = [*rules_of("endings"), *rules_of("context")]
        of_spelling = ("voicing", "spelling", "particle")
        self._endings = Matcher([r for r in rules if r.category not in of_spelling], backwards=True)
        self._thesis = Matcher(
            [rule for rule in rules_of("core") if rule.data["right"]], backwards=True
        )
        self._forms = Matcher([r for r in rules if r.category in _OF_FORMS], backwards=True)
        self._words = (
            WordSwaps(models, backwards=True),
            VerbParticles(models, backwards=True),
            Okurigana(models.vocabulary, backwards=True),
        )
        self._openings = Counter(rule for one, _ in labelled for rule in self._by_rule(one))
        self._by_sound = defaultdict(list)
        for kanji, about in models.dictionary.kanji.items():
            for sound in about.sounds[:1]:
                self._by_sound[sound].append(kanji)

    def make_errors(self, text: str, rng: random.Random) -> tuple[str, list[Edit]]:
        """The faulty text, and the edits that correct it."""
        care, sentence = rng.choice(_CARE), Sentence(text)
        if not care:
            return text, []
        possible = chain(
            self._patterns.errors(sentence), _of_particles(sentence), self._of_words(sentence)
        )
        drawn = [error for error, probability in possible if rng.random() < care * probability]
        drawn += self._misspellings(sentence, care, rng)
        if rng.random() < care * _OF_RULES:
            drawn += self._of_a_rule(sentence, rng)
        if rng.random() < care * _OF_BEGINNERS:
            drawn += self._of_a_beginner(sentence, rng)
        rng.shuffle(drawn)
        kept: list[Edit] = []
        for error in drawn:
            if error.apply(text) not in (text, "") and not any(_clash(error, k) for k in kept):
                kept.append(error)
        return apply_edits(text, sorted(kept, key=lambda error: error.span))

    def _of_words(self, sentence: Sentence) -> Possible:
        for error in chain.from_iterable(matcher.match(sentence) for matcher in self._words):
            probability = _OF_WORDS.get(error.rule.id, _OF_OTHER_SWAPS)
            yield error.edit, probability

    def _by_rule(self, sentence: Sentence) -> dict[Rule, list[Candidate]]:
        by_rule = defaultdict(list)
        for error in self._endings.match(sentence, self._models.vocabulary):
            by_rule[error.rule].append(error)
        return by_rule

    def _of_a_rule(self, sentence: Sentence, rng: random.Random) -> list[Edit]:
        if not (by_rule := self._by_rule(sentence)):
            return []
        # Some rules fit nearly every sentence, and would crowd out the others.
        shares = [(self._openings[rule] + _FEW_OPENINGS) ** -0.6 for rule in by_rule]
        (errors,) = rng.choices(list(by_rule.values()), shares)
        options = [error for error in errors if is_real(error, sentence)]
        # Learners mostly use another real form of the word.
        weights = [1 + 4 * bool(e.head and own_form(e.head.lexeme, e.replacement)) for e in options]
        chosen = rng.choices(options, weights) if options else []
        return [error.edit for error in chosen]

    def _of_a_beginner(self, sentence: Sentence, rng: random.Random) -> list[Edit]:
        """A misformed verb or adjective, or one of the thesis's errors as often as it saw them."""
        matcher = rng.choice((self._thesis, self._forms))
        errors = matcher.match(sentence, self._models.vocabulary)
        weights = [(one.rule.seen + 1) * (1 + 3 * ("っ" in one.replacement)) for one in errors]
        drawn = rng.choices(errors, weights, k=_TRIES) if errors else []
        return [error.edit for error in drawn if is_real(error, sentence)][:1]

    def _misspellings(self, sentence: Sentence, care: float, rng: random.Random) -> Iterator[Edit]:
        for start, word in sentence.word_starting_at.items():
            rate = _OF_KANJI if has_kanji(word.surface) else _OF_KANA
            rate = _OF_LOANWORD if is_katakana(word.surface) else rate * len(word.surface)
            if rng.random() < care * rate and word.known and word.pos3 != "人名":
                yield Edit(start, start + len(word.surface), self._misspelt(word, rng))

    def _misspelt(self, word: Word, rng: random.Random) -> str:
        surface = word.surface
        if is_hiragana(surface):
            return misspell(surface, rng)
        if is_katakana(surface):
            return to_katakana(misspell(to_hiragana(surface), rng, is_loanword=True))
        place = rng.randrange(len(surface))
        about = self._models.dictionary.kanji.get(surface[place])
        if about is None or word.pos2 == "数詞":
            return surface
        if len(surface) == 2 and has_kanji(surface[1]) and rng.random() < 0.08:
            return surface[::-1]
        same_sound = self._by_sound[about.sounds[0]] if about.sounds and len(surface) > 1 else []
        both = [kanji for kanji in about.look_alikes if kanji in same_sound]
        others = rng.choice([both or same_sound, same_sound, list(about.look_alikes[:6])])
        return surface[:place] + rng.choice(others or [surface[place]]) + surface[place + 1 :]


def _clash(one: Edit, other: Edit) -> bool:
    """Errors may stand side by side, but a missing word has no side."""
    is_gap = one.start == one.end or other.start == other.end
    is_gap = is_gap or not (one.replacement and other.replacement)
    return touch(one.span, other.span) if is_gap else overlap(one.span, other.span)


def _of_particles(sentence: Sentence) -> Possible:
    words = sentence.words
    for start, before, word in zip(sentence.offsets[1:], words, words[1:], strict=False):
        if word.pos2 in ("格助詞", "係助詞", "副助詞"):
            for wrong, percent in _PARTICLES.get(word.surface, {}).items():
                if before.pos != "助詞" or not wrong:
                    yield Edit(start, start + len(word.surface), wrong), percent / 100
        elif word.pos in ("名詞", "動詞", "形容詞", "形状詞", "代名詞") and before.pos != "助詞":
            if before.form.startswith("連体形") or before.pos == "連体詞":
                yield Edit(start, start, "の"), 0.015
            elif before.pos in ("名詞", "副詞", "接尾辞"):
                yield from ((Edit(start, start, p), rate) for p, rate in _EXTRA_PARTICLES.items())
