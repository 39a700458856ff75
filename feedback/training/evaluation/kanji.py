"""How many words of correct sentences come back from their kana, and what each stage does."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from corpus.text.folding import fold
from corpus.text.kana import has_japanese
from corpus.text.morphology import split_words
from corpus.text.readings import spell_in_kana
from feedback.analysis.kanji.conversion import convert
from feedback.analysis.kanji.lattice import OPEN
from feedback.analysis.kanji.stages import HOMOPHONE, STAGES


@dataclass
class KanjiAccuracy:
    words: int = 0
    restored: Counter[str] = field(default_factory=Counter)
    """Words as in the original, by method."""
    placed: Counter[str] = field(default_factory=Counter)
    wrong: Counter[str] = field(default_factory=Counter)
    """Words of the result, and those unlike the original, by the stage that placed them."""


NOTHING = "doing nothing"
MODEL_ALONE = "word model alone"
STAGED = "stages and word model"


def restored_words(original: str, result: str) -> tuple[int, int]:
    """How many of the original's words stand unchanged in the result, and how many it has."""
    shared = _shared(original, result)
    restored = total = end = 0
    for word in split_words(original):
        start, end = end, end + len(word.surface)
        if has_japanese(word.surface):
            total += 1
            restored += shared.issuperset(range(start, end))
    return restored, total


def _shared(text: str, other: str) -> set[int]:
    """The offsets of `text` that `other` has too."""
    blocks = SequenceMatcher(None, text, other, autojunk=False).get_matching_blocks()
    return {start + step for start, _, size in blocks for step in range(size)}


def measure_kanji(correct_sentences: Iterable[str]) -> KanjiAccuracy:
    accuracy = KanjiAccuracy()
    for sentence in correct_sentences:
        original = fold(sentence).text.replace("\n", "")
        kana = "".join(spell_in_kana(split_words(original)))
        words = _converted_words(kana, staged=True)
        results = {
            NOTHING: kana,
            MODEL_ALONE: "".join(word for word, _ in _converted_words(kana, staged=False)),
            STAGED: "".join(word for word, _ in words),
        }
        for method, result in results.items():
            restored, total = restored_words(original, result)
            accuracy.restored[method] += restored
        accuracy.words += total
        _count_stages(accuracy, words, _shared(results[STAGED], original))
    return accuracy


def _converted_words(kana: str, staged: bool) -> list[tuple[str, list[str]]]:
    """The whole result in pieces, each with the stages that had a hand in it."""
    folded = fold(kana)
    words: list[tuple[str, list[str]]] = []
    done = 0
    for offset, board, pieces in convert(folded, staged=staged):
        words.append((folded.text[done:offset], []))
        for piece in pieces:
            stages = [piece.stage, HOMOPHONE] if piece.by_neighbours else [piece.stage]
            words.append((piece.entry.spelling, stages))
        done = offset + len(board.text)
    return [*words, (folded.text[done:], [])]


def _count_stages(
    accuracy: KanjiAccuracy, words: list[tuple[str, list[str]]], shared: set[int]
) -> None:
    end = 0
    for word, stages in words:
        start, end = end, end + len(word)
        if has_japanese(word):
            accuracy.placed.update(stages)
            if not shared.issuperset(range(start, end)):
                accuracy.wrong.update(stages)


def print_kanji_report(correct_sentences: Sequence[str]) -> None:
    """Put the sentences into kana, convert them back, and print how that went."""
    accuracy = measure_kanji(correct_sentences)
    if not accuracy.words:
        print("Kana to kanji: there is no Japanese to measure.")
        return
    print(f"Kana to kanji: words restored, of {accuracy.words}")
    for method in (NOTHING, MODEL_ALONE, STAGED):
        print(f"  {method:24}{accuracy.restored[method] / accuracy.words:8.1%}")
    print(f"  {'stage':24}{'placed':>8}{'unlike the original':>21}")
    for stage in (*STAGES, OPEN, HOMOPHONE):
        placed = accuracy.placed[stage]
        share = f"{accuracy.wrong[stage] / placed:.1%}" if placed else "-"
        print(f"  {stage:24}{placed:8}{share:>21}")
