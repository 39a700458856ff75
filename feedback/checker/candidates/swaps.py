"""One verb for another, in the same form: あります → います."""

from collections.abc import Iterable, Iterator

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.conditions import Conditions, read_conditions
from feedback.checker.candidates.fixes import read_line
from feedback.checker.grammar.conjugation import VERBS, Lexeme, lexeme_of
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import Rule
from feedback.checker.sentence import Sentence

# The masu-stem is the start of several other forms, so it is tried last.
_FORMS = (
    *("negative-past", "negative-te", "negative", "tai", "te", "past"),
    *("conditional", "volitional", "dictionary", "masu-stem"),
)


class VerbSwaps:
    def __init__(
        self, rules: Iterable[Rule], vocabulary: Vocabulary, *, backwards: bool = False
    ) -> None:
        self._swaps: dict[str, list[tuple[Rule, Conditions | None, Lexeme]]] = {}
        for rule in rules:
            conditions = read_conditions(rule)
            for wrong, right in _pairs(rule):
                found, put = (right, wrong) if backwards else (wrong, right)
                lexeme = vocabulary.by_base.get(put)
                if lexeme and lexeme.group in VERBS:
                    self._swaps.setdefault(found, []).append((rule, conditions, lexeme))

    def match(self, sentence: Sentence) -> Iterator[Candidate]:
        for start, word in sentence.word_starting_at.items():
            lexeme = lexeme_of(word) if word.pos == "動詞" and word.base in self._swaps else None
            if lexeme is None:
                continue
            forms = (f for f in _FORMS if sentence.text.startswith(lexeme.conjugate(f), start))
            if form := next(forms, None):
                end = start + len(lexeme.conjugate(form))
                for rule, conditions, other in self._swaps[word.base]:
                    if conditions is None or conditions.hold(sentence, start, end):
                        yield Candidate(rule, start, end, other.conjugate(form))


def _pairs(rule: Rule) -> Iterator[tuple[str, str]]:
    for line in rule.data["swaps"]:
        for wrongs, rights in read_line(rule, line):
            yield from ((wrong, right) for wrong in wrongs for right in rights)
