"""From the blocks that differ to edits as a teacher would count them."""

from collections import Counter
from collections.abc import Callable, Iterator

from rapidfuzz.distance import Indel

from corpus.text.folding import fold
from corpus.text.kana import is_hiragana
from corpus.text.readings import to_kana
from corpus.text.spans import Edit
from feedback.analysis.compare.aligning import Block, Token, align, tokens_of
from feedback.analysis.compare.passages import Run, changed_passages
from feedback.analysis.phrases import kana_word_round

_RECOGNISABLE = 0.5
_FEWEST_REWRITTEN = 3
"""Words. Fewer are a choice of word, however unlike."""
_FARTHEST_MOVE = 200
_MOST_BLOCKS_IN_A_MOVE = 5
_FULL_STOPS = frozenset("。！？!?")


def find_edits(written: str, corrected: str) -> list[Edit]:
    """In order. They fall on word boundaries, do not overlap, and give exactly `corrected`."""
    blocks = [
        block
        for passage in changed_passages(written, corrected)
        for block in _in_passage(written, corrected, passage)
    ]
    runs = _as_whole_words([block.run for block in _merged(blocks, _is_moved_sentence)], corrected)
    return [Edit(run.start, run.end, corrected[run.new_start : run.new_end]) for run in runs]


def is_rewrite(old: str, new: str) -> bool:
    """Several words, changed beyond recognition. Writing them in kanji changes nothing."""
    old, new = letters_of(old), letters_of(new)
    if min(len(old), len(new)) < 6 or Indel.normalized_similarity(old, new) >= _RECOGNISABLE:
        return False
    counts = [sum(not token.is_particle for token in tokens_of(text)) for text in (old, new)]
    return (
        min(counts) > 1
        and max(counts) >= _FEWEST_REWRITTEN
        and Indel.normalized_similarity(to_kana(old[:500]), to_kana(new[:500])) < 0.6
    )


def letters_of(text: str) -> str:
    return "".join(filter(str.isalnum, fold(text).text))


def _in_passage(old: str, new: str, passage: Run) -> list[Block]:
    blocks = _merged(list(align(old, new, passage)), _is_move)
    stays_apart = len(blocks) < 2 or any(map(_is_whole_sentence, blocks))
    if not stays_apart and is_rewrite(*passage.sides(old, new)):
        return [_joined(blocks)]
    return blocks


def _joined(blocks: list[Block]) -> Block:
    return Block(
        blocks[0].run.through(blocks[-1].run),
        [token for block in blocks for token in block.old],
        [token for block in blocks for token in block.new],
    )


def _merged(blocks: list[Block], is_move: Callable[[list[Block]], bool]) -> list[Block]:
    """Words that left one place and came to another are one edit, with all that lies between."""
    merged, first = [], 0
    while first < len(blocks):
        ends = range(first + 2, min(first + _MOST_BLOCKS_IN_A_MOVE, len(blocks)) + 1)
        end = next((end for end in ends if is_move(blocks[first:end])), first + 1)
        merged.append(_joined(blocks[first:end]))
        first = end
    return merged


def _is_move(blocks: list[Block]) -> bool:
    first, last = blocks[0], blocks[-1]
    if last.run.start - first.run.end > _FARTHEST_MOVE:
        return False
    if not (_words(first.old) & _words(last.new) or _words(first.new) & _words(last.old)):
        return False
    whole = _joined(blocks)
    return _words(whole.old) == _words(whole.new)


def _is_moved_sentence(blocks: list[Block]) -> bool:
    """A word that is dropped from one sentence and added to another was not moved."""
    return len(blocks) == 2 and _is_whole_sentence(blocks[0]) and _is_move(blocks)


def _is_whole_sentence(block: Block) -> bool:
    """One that is put in or taken out."""
    tokens = [] if block.old and block.new else block.old + block.new
    return len(tokens) > 2 and any(token.text in _FULL_STOPS for token in tokens)


def _words(tokens: list[Token]) -> Counter[str]:
    return Counter(token.text for token in tokens if token.is_word and not token.is_particle)


def _as_whole_words(runs: list[Run], corrected: str) -> Iterator[Run]:
    """The analyser cuts some words in kana in two, as with と|しょかん."""
    floor = 0
    for run, following in zip(runs, [*runs[1:], None], strict=False):
        ceiling = following.new_start if following else len(corrected)
        new = corrected[run.new_start : run.new_end]
        may_be_cut = is_hiragana(new) and len(new) > 1
        word = kana_word_round(corrected, run.new_start, run.new_end) if may_be_cut else None
        if word and floor <= word.start and word.end <= ceiling:
            start, end = run.start + word.start - run.new_start, run.end + word.end - run.new_end
            run = Run(start, end, word.start, word.end)
        floor = run.new_end
        yield run
