"""Realistic errors, made by running every rule backwards over correct sentences."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from corpus.text.spans import smallest_edit
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.heads import fits_tag, is_seen, own_form
from feedback.checker.candidates.matcher import Matcher
from feedback.checker.candidates.misspellings import COMMON, KATAKANA_WORD
from feedback.checker.candidates.okurigana import Okurigana
from feedback.checker.candidates.partners import VerbParticles
from feedback.checker.candidates.swaps import WordSwaps
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import all_rules, rules_of
from feedback.checker.sentence import Sentence
from feedback.training.labelled.examples import Example

_SURVEY = 3000
_TWICE = 0.2
_OWN_FORM = 4.0
_APART = 4


class ErrorMaker:
    """Rules occur by their `shares`, as far as the text allows. `seen` counts learners' edits."""

    def __init__(
        self,
        models: Models,
        rng: random.Random,
        shares: Mapping[str, float],
        seen: Mapping[str, float],
    ) -> None:
        self._vocabulary, self._rng = models.vocabulary, rng
        self._shares, self._seen = shares, seen
        self._endings = Matcher(
            [*rules_of("endings"), *rules_of("core"), *rules_of("context")], backwards=True
        )
        self._swaps = WordSwaps(models, backwards=True)
        self._particles = VerbParticles(models, backwards=True)
        self._okurigana = Okurigana(models.vocabulary, backwards=True)

    def make_errors(self, correct: Sequence[Example]) -> Iterator[Example]:
        """One error a sentence, and now and then two."""
        survey = self._rng.sample(correct, min(len(correct), _SURVEY))
        openings = Counter(
            rule for example in survey for rule in self._possible_errors(example.text)
        )
        for example in correct:
            text = example.text
            if errors := self._possible_errors(text):
                first, second = (self._choose(text, errors, openings) for _ in range(2))
                is_twice = self._rng.random() < _TWICE and not first.meets(second, _APART)
                for error in sorted([first, second][: 1 + is_twice], key=lambda c: -c.start):
                    text = error.apply(text)
                yield Example(text, (example.text,), example.source)

    def _choose(
        self, text: str, errors: dict[str, list[Candidate]], openings: Counter[str]
    ) -> Candidate:
        weights = [self._shares[rule] / (openings[rule] + 2) for rule in errors]
        (options,) = self._rng.choices(list(errors.values()), weights)
        return self._rng.choices(options, [self._likelihood(text, error) for error in options])[0]

    def _likelihood(self, text: str, error: Candidate) -> float:
        """Learners mostly use another real form of the word, or repeat a known typo."""
        edit = smallest_edit(error.replacement, text[error.start : error.end])
        name = f"{error.replacement[edit.start : edit.end]}>{edit.replacement}"
        is_own = error.head is not None and own_form(error.head.lexeme, error.replacement) > 0
        return 1 + _OWN_FORM * is_own + 2 * self._seen.get(name, 0) ** 0.5

    def _possible_errors(self, text: str) -> dict[str, list[Candidate]]:
        sentence = Sentence(text)
        by_rule = defaultdict(list)
        for error in chain(
            self._endings.match(sentence, self._vocabulary),
            self._swaps.match(sentence),
            self._particles.match(sentence),
            self._okurigana.match(sentence),
            self._misspelt_loanwords(text),
        ):
            if is_real(error, sentence):
                by_rule[error.rule.id].append(error)
        return by_rule

    def _misspelt_loanwords(self, text: str) -> Iterator[Candidate]:
        for run in KATAKANA_WORD.finditer(text):
            word = run[0]
            if self._vocabulary.loanwords.get(word, 0) >= COMMON and len(word) > 2:
                marks = [at for at, kana in enumerate(word) if kana in "ーッ"]
                at = self._rng.choice([*marks, *marks, self._rng.randrange(1, len(word))])
                kana = (
                    "" if at in marks else self._rng.choice(("ー" + word[at], "ッ" + word[at], ""))
                )
                yield Candidate(
                    all_rules()["loanword"], *run.span(), word[:at] + kana + word[at + 1 :]
                )


def is_real(error: Candidate, sentence: Sentence) -> bool:
    """A stem's letters also turn up inside words that the rule is not about."""
    if error.head is None:
        return fits_tag(error, sentence)
    if error.head.lexeme.group == "noun":
        return sentence.is_boundary(error.end)
    return is_seen(error.head, sentence)
