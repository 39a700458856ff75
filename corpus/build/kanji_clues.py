"""Finding the readings that are sure: everywhere, or between two given characters."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence

from corpus.build.kanji_words import SpeltWord
from corpus.build.substrings import count_substrings
from corpus.models.kanji_dictionary import KANJI_WORD, Clue, neighbour, script_of
from corpus.text.kana import is_hiragana, is_katakana, to_hiragana

KEYWORDS = 500
AFFIXES = 40
MIN_SEEN = 20
SURE = 0.995
"""The paper allows no exception, but a corpus this size holds typos and misread words."""
_LONGEST = 10


def kana_text(sentences: Sequence[list[SpeltWord]]) -> str:
    """The corpus as unspaced hiragana, with `EDGE` for every other character."""
    text = "\n".join(["", *("".join(word.reading for word in words) for words in sentences), ""])
    return text.translate({ord(character): neighbour(character) for character in set(text)})


def find_keywords(counts: Mapping[SpeltWord, int], text: str) -> dict[str, str]:
    """The commonest readings that are one word, or part of its extension, wherever they stand."""
    seen: Counter[tuple[str, str]] = Counter()
    for word, count in counts.items():
        if is_hiragana(word.reading) and len(word.reading) <= _LONGEST:
            seen[word.reading, script_of(word.spelling)] += count
    frequent = [key for key, count in seen.most_common() if count >= MIN_SEEN]
    everywhere = count_substrings(text, {reading for reading, _ in frequent})
    seen.update(_count_extensions(counts))
    sure = [key for key in frequent if seen[key] >= SURE * everywhere[key[0]]]
    return dict(sure[:KEYWORDS])


def _count_extensions(counts: Mapping[SpeltWord, int]) -> Counter[tuple[str, str]]:
    """How often each kanji word begins or ends a longer one, as 助け does 助ける."""
    readings = defaultdict(set)
    for word in counts:
        if script_of(word.spelling) == KANJI_WORD:
            readings[word.spelling].add(word.reading)
    inside: Counter[tuple[str, str]] = Counter()
    for word, count in counts.items():
        found = set()
        for cut in range(1, len(word.spelling)):
            found |= set(filter(word.reading.startswith, readings.get(word.spelling[:cut], ())))
            found |= set(filter(word.reading.endswith, readings.get(word.spelling[cut:], ())))
        inside.update({(reading, KANJI_WORD): count for reading in found - {word.reading}})
    return inside


def find_katakana(counts: Mapping[SpeltWord, int], text: str) -> list[str]:
    """The readings of katakana words that hardly ever spell anything else."""
    seen: Counter[str] = Counter()
    for word, count in counts.items():
        if is_katakana(word.spelling) and 3 <= len(word.spelling) <= _LONGEST:
            seen[to_hiragana(word.spelling)] += count
    frequent = [reading for reading, count in seen.items() if count >= MIN_SEEN]
    otherwise = count_substrings(text, frequent)
    return sorted(word for word in frequent if otherwise[word] <= (1 - SURE) * seen[word])


def find_affixes(counts: Mapping[SpeltWord, int], role: str) -> list[str]:
    """The commonest readings of kanji prefixes or suffixes that are seldom words in kana."""
    as_affix: Counter[str] = Counter()
    in_kana: Counter[str] = Counter()
    for word, count in counts.items():
        if word.spelling == word.reading:
            in_kana[word.reading] += count
        elif word.role == role and len(word.reading) > 1:
            as_affix[word.reading] += count
    ranked = [reading for reading, count in as_affix.most_common() if count > 5 * in_kana[reading]]
    return ranked[:AFFIXES]


def find_clues(
    sentences: Sequence[list[SpeltWord]], text: str, readings: Collection[str]
) -> dict[str, dict[str, Clue]]:
    """For each reading, the pairs of neighbouring characters between which it is sure."""
    scripts: Counter[tuple[str, str]] = Counter()
    spellings = _count_triples(sentences, text, readings)
    for (triple, spelling), count in spellings.items():
        scripts[triple, script_of(spelling)] += count
    frequent = {key: count for key, count in scripts.items() if count >= MIN_SEEN}
    everywhere = count_substrings(text, {triple for triple, _ in frequent})
    sure_spelling = {
        triple: spelling
        for (triple, spelling), count in spellings.items()
        if triple in everywhere and count >= SURE * everywhere[triple]
    }
    clues: dict[str, dict[str, Clue]] = defaultdict(dict)
    for (triple, script), count in frequent.items():
        if count >= SURE * everywhere[triple]:
            clue = Clue(count, script, sure_spelling.get(triple, ""))
            clues[triple[1:-1]][triple[0] + triple[-1]] = clue
    return clues


def _count_triples(
    sentences: Sequence[list[SpeltWord]], text: str, readings: Collection[str]
) -> Counter[tuple[str, str]]:
    usable = {reading for reading in readings if is_hiragana(reading) and len(reading) <= _LONGEST}
    triples: Counter[tuple[str, str]] = Counter()
    end = 0
    for words in sentences:
        end += 1
        for word in words:
            start, end = end, end + len(word.reading)
            if word.reading in usable:
                triples[text[start - 1 : end + 1], word.spelling] += 1
    return triples
