"""The words that the checker knows, found by their stems."""

from pathlib import Path

from corpus.models.lexicon import LOANWORD, read_lexicon
from corpus.text.kana import has_kanji
from feedback.checker.grammar.conjugation import IRREGULAR_LEXEMES, Lexeme, make_lexeme

# A short kana stem turns up inside other words all the time, so it must be a common word's.
_MIN_KANA_COUNT = {1: 60, 2: 15}
_IRREGULAR_COUNT = 50_000


class Vocabulary:
    def __init__(self, folder: Path) -> None:
        self.entries = read_lexicon(folder)
        self.counts: dict[Lexeme, int] = dict.fromkeys(IRREGULAR_LEXEMES, _IRREGULAR_COUNT)
        self.loanwords: dict[str, int] = {}
        for entry, count in self.entries.items():
            if entry.kind == LOANWORD:
                self.loanwords[entry.base] = count
                continue
            for spelling in dict.fromkeys((entry.base, entry.reading)):
                if (lexeme := make_lexeme(entry, spelling)) and lexeme.stem:
                    self.counts[lexeme] = self.counts.get(lexeme, 0) + count
        self.by_base = {lexeme.base: lexeme for lexeme in sorted(self.counts, key=self.count)}
        self._by_stem: dict[str, list[Lexeme]] = {}
        for lexeme, count in self.counts.items():
            stem = lexeme.stem
            if stem and (has_kanji(stem) or count >= _MIN_KANA_COUNT.get(len(stem), 0)):
                for start in range(1, len(stem)):
                    self._by_stem.setdefault(stem[start:], [])
                self._by_stem.setdefault(stem, []).append(lexeme)

    def count(self, lexeme: Lexeme) -> int:
        return self.counts.get(lexeme, 0)

    def stems_ending_at(self, text: str, end: int) -> list[Lexeme]:
        """Longest first."""
        found: list[Lexeme] = []
        for start in range(end - 1, -1, -1):
            lexemes = self._by_stem.get(text[start:end])
            if lexemes is None:
                break
            found = lexemes + found
        return found
