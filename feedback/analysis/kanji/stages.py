"""Araki's stages, from the surest to the least sure. Each settles only what is still open."""

from collections.abc import Callable, Collection, Container, Iterator

from corpus.models.kanji_dictionary import (
    KANA_WORD,
    KANJI_WORD,
    KATAKANA_WORD,
    Clue,
    is_single_kanji,
    script_of,
)
from corpus.text.kana import has_kanji, is_hiragana
from feedback.analysis.kanji.adaptation import MAX_READING
from feedback.analysis.kanji.board import Board, Place

CLASS_WORD = "class word"
KEYWORD = "keyword"
EXTENSION = "extension"
KATAKANA = "katakana word"
PARTICLE = "particle"
WORD = "word by neighbours"
AFFIX = "affix"
SINGLE_KANJI = "single kanji"
HOMOPHONE = "homophone"
STAGES = (KEYWORD, EXTENSION, KATAKANA, PARTICLE, WORD, AFFIX, SINGLE_KANJI)

_PARTICLES = "のはにが"
_SURE_ADDITION = 3
_AFTER_NOUN = _PARTICLES + "をでともへ"


def run_stages(board: Board, class_words: Collection[str] = ()) -> None:
    """`class_words` are the readings in a class's own dictionary."""
    _place_class_words(board, class_words)
    _place_keywords(board)
    _extend_keywords(board)
    _place_katakana(board)
    _find_particles(board)
    _place_by_neighbours(board, WORD, lambda single: not single)
    _confirm_particles(board)
    _place_affixes(board)
    _place_by_neighbours(board, SINGLE_KANJI, lambda single: single)
    _choose_homophones(board)


def _place_class_words(board: Board, readings: Collection[str]) -> None:
    """Long words that only the class knows, such as names, are its keywords."""
    for start, limit in enumerate(board.limits if readings else ()):
        for end in range(min(limit, start + MAX_READING), start + 2, -1):
            reading = board.text[start:end]
            if reading in readings and not board.dictionary.entries(reading):
                board.settle(Place(start, end, KANJI_WORD, CLASS_WORD))


def _sure_matches(board: Board, readings: Container[str]) -> Iterator[tuple[int, int]]:
    """Of two matches, one inside the other yields to it, and two that cross are both dropped."""
    outer: list[tuple[int, int]] = []
    for start, found in enumerate(board.readings):
        lengths = [len(reading) for reading in found if reading in readings]
        if lengths and (not outer or start + lengths[-1] > outer[-1][1]):
            outer.append((start, start + lengths[-1]))
    for index, (start, end) in enumerate(outer):
        crosses_left = index > 0 and outer[index - 1][1] > start
        crosses_right = index + 1 < len(outer) and outer[index + 1][0] < end
        if not (crosses_left or crosses_right):
            yield start, end


def _place_keywords(board: Board) -> None:
    keywords = board.dictionary.keywords
    for start, end in _sure_matches(board, keywords):
        board.settle(Place(start, end, keywords[board.text[start:end]], KEYWORD))


def _extend_keywords(board: Board) -> None:
    """A kanji keyword grows into a longer word that holds it: [助け]る becomes 助ける.

    A kana or two may match by chance, so, as the paper proposes, the neighbours must vouch for
    them. Where they vouch for neither the longer word nor the keyword, the place is left open.
    """
    for place in [place for place in board.places.values() if place.script == KANJI_WORD]:
        longer = list(_extensions(board, place)) if place.stage == KEYWORD else []
        if longer and not _clue(board, place.start, place.end):
            board.release(place)
            for start, end in sorted(longer, key=lambda span: span[0] - span[1]):
                added = (end - start) - (place.end - place.start)
                if added >= _SURE_ADDITION or _clue(board, start, end):
                    board.settle(Place(start, end, KANJI_WORD, EXTENSION))


def _extensions(board: Board, place: Place) -> Iterator[tuple[int, int]]:
    entries = board.dictionary.entries
    keyword = entries(board.text[place.start : place.end])[0].spelling
    for start, end in board.longer_words(place.start, place.end):
        if any(keyword in entry.spelling for entry in entries(board.text[start:end])):
            yield start, end


def _place_katakana(board: Board) -> None:
    for start, end in _sure_matches(board, board.dictionary.katakana):
        board.settle(Place(start, end, KATAKANA_WORD, KATAKANA))


def _find_particles(board: Board) -> None:
    board.particles = {
        index
        for index, character in enumerate(board.text)
        if character in _PARTICLES and board.is_free(index, index + 1)
    }


def _confirm_particles(board: Board) -> None:
    """A candidate is a particle if it follows a content word and nothing beside it is open.

    The others are let go, since they may be part of a word: もの, はやく.
    """
    for index in sorted(board.particles):
        ends_phrase = board.limits[index] == index + 1 or board.is_closed(index + 1)
        joins_kanji = has_kanji(board.text[index + 1 : index + 2])
        if board.holds_content_word(index - 1) and ends_phrase and not joins_kanji:
            board.settle(Place(index, index + 1, KANA_WORD, PARTICLE))


def _clue(board: Board, start: int, end: int) -> Clue | None:
    """The clues come from all-kana text, so they say nothing beside a kanji."""
    if has_kanji(board.text[max(0, start - 1) : end + 1]):
        return None
    return board.dictionary.clues(board.text[start:end]).get(board.around(start, end))


def _place_by_neighbours(board: Board, stage: str, wanted: Callable[[bool], bool]) -> None:
    """The commonest triple goes first, then the longest word, then the leftmost."""
    found = []
    for start, end, reading in board.spans():
        is_candidate = end - start == 1 and start in board.particles
        if not is_candidate and board.is_free(start, end) and (clue := _clue(board, start, end)):
            spelling = clue.spelling or board.dictionary.entries(reading)[0].spelling
            if wanted(is_single_kanji(reading, spelling)) and not _splits_word(board, start, end):
                found.append((-clue.frequency, start - end, Place(start, end, clue.script, stage)))
    for *_, place in sorted(found):
        board.settle(place)


def _splits_word(board: Board, start: int, end: int) -> bool:
    """Nearly every た after し is an ending, but not that of あした."""
    return end - start <= 2 and any(
        last - first > 2 and board.is_free(first, last)
        for first, last in board.longer_words(start, end)
    )


def _place_affixes(board: Board) -> None:
    """An affix fills the whole gap between a noun and the next noun or the phrase's edge."""
    prefixes, suffixes = board.dictionary.prefixes, board.dictionary.suffixes
    for start, end, reading in board.spans():
        follows = reading in suffixes and _is_noun(board, start - 1) and _ends_noun(board, end)
        leads = reading in prefixes and _is_noun(board, end) and board.is_closed(start - 1)
        if (follows or leads) and reading[0] not in _AFTER_NOUN:
            board.settle(Place(start, end, KANJI_WORD, AFFIX))


def _is_noun(board: Board, index: int) -> bool:
    """True in a settled word that has no okurigana."""
    place = board.place_at(index)
    if place is None or place.script == KANA_WORD:
        return False
    commonest = board.dictionary.entries(board.text[place.start : place.end])[:1]
    return not any(is_hiragana(entry.spelling[-1]) for entry in commonest)


def _ends_noun(board: Board, index: int) -> bool:
    place = board.place_at(index)
    return board.text[index] in _AFTER_NOUN if place else board.is_closed(index)


def _choose_homophones(board: Board) -> None:
    """を and す around しよう make it 使用, not 仕様."""
    for start, place in board.places.items():
        entries = board.dictionary.entries(board.text[start : place.end])
        has_homophones = sum(script_of(entry.spelling) == KANJI_WORD for entry in entries) > 1
        if (
            place.script == KANJI_WORD
            and has_homophones
            and (clue := _clue(board, start, place.end))
        ):
            board.places[start] = place._replace(spelling=clue.spelling)
