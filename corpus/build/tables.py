"""Counting the tables of the second opinions, and of noun-modifying clauses."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from corpus.models.case_pairs import CASE_PAIRS, is_light_verb, is_plain_noun, verb_lemma
from corpus.models.hashed import Counts, Seen, hash_texts, in_chunks, string_hashes, tally
from corpus.models.joins import CHARACTERS, WORD_CLASSES, Kind, LikelyPairs, characters_of
from corpus.models.kana_runs import KANA_RUNS, SALTS, THRESHOLDS, gram_hashes, without_symbols
from corpus.models.outlines import kana_outline_of, word_classes_of
from corpus.text.morphology import Word, split_words
from corpus.text.readings import to_kana

_CASES = ("が", "を", "に", "で", "へ", "と", "から", "は", "も")
_LEAST_COUNT = 3
_BITS = 11  # one look-up decides a label here, so a false member costs more


def both_spellings(sentences: Iterable[str]) -> list[str]:
    """Each different sentence as written and in kana. Chat repeats itself, which is no evidence."""
    different = dict.fromkeys(sentences)
    return list(dict.fromkeys(text for one in different for text in (one, to_kana(one))))


def build_kana_runs(sentences: list[str], folder: Path) -> None:
    outlines = (kana_outline_of(split_words(text)) for text in both_spellings(sentences))
    write_kana_runs(outlines, folder)


def write_kana_runs(outlines: Iterable[str], folder: Path) -> None:
    batches = []
    for chunk in in_chunks(outlines):
        tagged, plain = gram_hashes(chunk), gram_hashes(without_symbols(chunk))
        batches += [tagged, plain[plain != tagged]]  # four hiragana are the same in both
    grams, counts = tally(batches)
    over = [grams[counts > limit] + salt for limit, salt in zip(THRESHOLDS, SALTS, strict=True)]
    np.savez(folder / KANA_RUNS, seen=Seen.of(np.concatenate(over)).words)


def build_joins(sentences: list[str], folder: Path) -> None:
    spellings = both_spellings(sentences)
    write_joins(CHARACTERS, map(characters_of, spellings), folder)
    write_joins(WORD_CLASSES, (word_classes_of(split_words(text)) for text in spellings), folder)


def write_joins(kind: Kind, lines: Iterable[str], folder: Path) -> None:
    chunks = list(in_chunks(lines))
    counts = _frequent_strings(kind, chunks)
    total = sum(map(len, chunks))
    pairs = LikelyPairs(kind, counts, total)
    joined, _ = tally(np.unique(pairs.likely(chunk)[1]) for chunk in chunks)
    seen = Seen.of(joined)
    np.savez(folder / kind.file, keys=counts.keys, steps=counts.steps, seen=seen.words, total=total)


def _frequent_strings(kind: Kind, chunks: list[str]) -> Counts:
    kept = []
    for length in range(1, kind.reach + 1):
        strings, counts = tally(string_hashes(chunk, length)[:, -1].copy() for chunk in chunks)
        frequent = counts >= kind.least_count
        kept.append((strings[frequent], counts[frequent]))
    return Counts.of(*map(np.concatenate, zip(*kept, strict=True)))


def case_pairs(words: Sequence[Word]) -> Iterator[tuple[str, str, bool]]:
    """Noun, verb, and whether only が or を stands between them.

    With no parser, a noun and its particle are taken to go with the next predicate.
    """
    particles: list[int] = []
    for index, word in enumerate(words):
        if (
            word.pos == "助詞"
            and word.surface in _CASES
            and index
            and is_plain_noun(words[index - 1])
        ):
            particles.append(index)
        elif word.pos == "動詞":
            last = index - 1 - is_light_verb(words, index)
            for place in particles:
                direct = place == last and words[place].surface in ("が", "を")
                yield words[place - 1].lemma, verb_lemma(words, index), direct
            particles = []
        elif word.pos in ("形容詞", "助動詞") and not word.form.startswith(("連体形", "連用形")):
            particles = []


def build_case_pairs(sentences: list[str], folder: Path) -> None:
    # Kana spellings are left out: a lemma is the same in both, where the analysis is right.
    pairs = Counter(p for text in dict.fromkeys(sentences) for p in case_pairs(split_words(text)))
    sides: Counter[str] = Counter()
    for (noun, verb, _), count in pairs.items():
        sides[f"{noun}\t"] += count
        sides[f"\t{verb}"] += count
    frequent = {side: count for side, count in sides.items() if count >= _LEAST_COUNT}
    counts = Counts.of(hash_texts(frequent), np.fromiter(frequent.values(), np.intp))
    seen = Seen.of(hash_texts({f"{noun}\t{verb}" for noun, verb, _ in pairs}), _BITS)
    close = Seen.of(hash_texts(f"{noun}\t{verb}" for noun, verb, direct in pairs if direct), _BITS)
    np.savez(
        folder / CASE_PAIRS,
        keys=counts.keys,
        steps=counts.steps,
        seen=seen.words,
        direct=close.words,
        total=pairs.total(),
    )
