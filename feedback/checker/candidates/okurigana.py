"""A kana too many or too few after a word's kanji: 短かい, 食ます."""

import re
from collections.abc import Iterator

from corpus.models.dictionary import BEGINNERS, NOUN, Dictionary
from corpus.text.kana import HIRAGANA, KANJI, has_kanji
from feedback.checker.candidates.candidate import Candidate, Head
from feedback.checker.grammar.conjugation import ENDINGS, Lexeme, make_lexeme
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

_COMMON = 40
_STEM = re.compile(f"([{KANJI}]+)([{HIRAGANA}]*)")
_AFTER_A_NOUN = "はがをにでとのもへやか、"
_FORMS = ("dictionary", "te", "past", "negative", "polite", "polite-past", "adverb", "attributive")


class Okurigana:
    def __init__(self, vocabulary: Vocabulary, *, backwards: bool = False) -> None:
        self._by_kanji: dict[str, list[tuple[str, str, Lexeme]]] = {}
        for entry, count in vocabulary.entries.items():
            lexeme = make_lexeme(entry, entry.base) if count >= _COMMON else None
            parts = lexeme and _STEM.fullmatch(lexeme.stem)
            if not lexeme or not parts:
                continue
            kanji, right = parts.groups()
            sound = entry.reading[: len(entry.reading) - len(entry.base) + len(kanji)]
            for wrong in {right[1:], sound[-1] + right if len(sound) > 1 else right} - {right}:
                # Some words have two accepted spellings, such as 行う and 行なう.
                if vocabulary.count(lexeme._replace(stem=kanji + wrong)) * 20 < count:
                    found, put = (right, wrong) if backwards else (wrong, right)
                    self._by_kanji.setdefault(kanji, []).append((found, put, lexeme))

    def match(self, sentence: Sentence) -> Iterator[Candidate]:
        text = sentence.text
        for run in _STEM.finditer(text):
            start = run.end(1)
            for kanji in dict.fromkeys((run[1], run[1][-1])):
                for found, put, lexeme in self._by_kanji.get(kanji, ()):
                    endings = ENDINGS[lexeme.group]
                    tails = tuple(found + endings[form] for form in _FORMS if form in endings)
                    if text.startswith(tails, start):
                        head = Head(lexeme, start - len(kanji))
                        rule = all_rules()["okurigana"]
                        yield Candidate(rule, start, start + len(found), put, head)


class NounOkurigana:
    """The same in nouns: 何に for 何, and 夏休 for 夏休み."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._right: dict[str, str] = {}
        for word in reversed(dictionary.headwords):
            spelling = word.spelling
            if word.level >= BEGINNERS and word.kind in (NOUN, "") and has_kanji(spelling[0]):
                extra = spelling + word.reading[-1] * has_kanji(spelling[-1])
                missing = "".join(filter(has_kanji, spelling))
                if len(spelling) - len(missing) > 1:
                    missing = spelling
                self._right |= dict.fromkeys({extra, missing} - {spelling}, spelling)

    def match(self, sentence: Sentence) -> Iterator[Candidate]:
        text = sentence.text
        for run in _STEM.finditer(text):
            for start in (at for at in range(*run.span(1)) if sentence.is_boundary(at)):
                for end in {run.end(1), min(run.end(1) + 1, len(text))}:
                    right = self._right.get(text[start:end])
                    is_whole = end == len(text) or text[end] in _AFTER_A_NOUN
                    if right and is_whole and sentence.is_boundary(end):
                        yield Candidate(all_rules()["noun-okurigana"], start, end, right)
