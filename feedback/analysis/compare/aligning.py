"""The words of a passage, matched with those of its correction."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Indel

from corpus.text.folding import fold
from feedback.analysis.compare.passages import Run
from feedback.analysis.phrases import phrases_of

_ALIKE = 0.5
_PIECE = re.compile("[^。\n]{1,500}。?|。")
_CASE_PARTICLES = ("格助詞", "係助詞")


class Token(NamedTuple):
    """A word with its endings, a particle, a mark or some space, as it was typed."""

    text: str
    start: int
    is_particle: bool = False

    @property
    def is_word(self) -> bool:
        return any(map(str.isalnum, self.text))


class Block(NamedTuple):
    """Tokens that differ, between tokens that are the same. `run` says where."""

    run: Run
    old: list[Token]
    new: list[Token]


def tokens_of(text: str, offset: int = 0) -> list[Token]:
    """They join to give the text."""
    folded = fold(text)
    cuts, particles = {0, len(text)}, set()
    for piece in _PIECE.finditer(folded.text):
        for phrase in phrases_of(piece[0]):
            span = folded.original_span(piece.start() + phrase.start, piece.start() + phrase.end)
            cuts.update(span)
            if phrase.head.pos2 in _CASE_PARTICLES:
                particles.add(span[0])
    return [Token(text[a:b], offset + a, a in particles) for a, b in pairwise(sorted(cuts))]


def align(old: str, new: str, passage: Run) -> Iterator[Block]:
    before, after = passage.sides(old, new)
    olds, news = tokens_of(before, passage.start), tokens_of(after, passage.new_start)
    starts = [*(token.start for token in olds), passage.end]
    new_starts = [*(token.start for token in news), passage.new_end]
    pairs = [(-1, -1), *_matches(olds, news), (len(olds), len(news))]
    for (last, new_last), (first, new_first) in pairwise(pairs):
        run = Run(starts[last + 1], starts[first], new_starts[new_last + 1], new_starts[new_first])
        # The analyser may cut the same letters in two ways.
        if len(set(run.sides(old, new))) > 1:
            yield from _split(Block(run, olds[last + 1 : first], news[new_last + 1 : new_first]))


def _matches(olds: list[Token], news: list[Token]) -> Iterator[tuple[int, int]]:
    """The pairs of equal tokens that keep the most characters, rather than the most particles."""
    numbers: dict[tuple[str, int], int] = {}
    owners, codes = [], []
    for tokens in (olds, news):
        letters = [(n, at) for n, token in enumerate(tokens) for at in range(len(token.text))]
        owners.append(letters)
        codes.append([numbers.setdefault((tokens[n].text, at), len(numbers)) for n, at in letters])
    for block in Indel.opcodes(*codes).as_matching_blocks():
        for step in range(block.size):
            (old, at), (new, _at) = owners[0][block.a + step], owners[1][block.b + step]
            if at == 0 and step + len(olds[old].text) <= block.size:
                yield old, new


def _split(block: Block) -> Iterator[Block]:
    """Neighbouring errors are separate edits, as in 友達を会います → 友達に会いました."""
    while cut := _first_cut(block.old, block.new):
        first, block = _cut(block, *cut)
        yield first
    yield _particle_alone(block)


def _particle_alone(block: Block) -> Block:
    """The analyser takes a misspelt particle into the next word, as with お食べました."""
    run, old, new = block
    if len(old) != 1 or len(new) != 2 or not new[0].is_particle:
        return block
    particle = old[0].text.removesuffix(new[1].text)
    if len(particle) != 1 or particle in (old[0].text, new[0].text):
        return block
    run = run._replace(end=run.start + 1, new_end=new[1].start)
    return Block(run, [old[0]._replace(text=particle)], new[:1])


def _cut(block: Block, count: int, new_count: int) -> tuple[Block, Block]:
    run, old, new = block
    end = old[count].start if count < len(old) else run.end
    new_end = new[new_count].start if new_count < len(new) else run.new_end
    return (
        Block(run._replace(end=end, new_end=new_end), old[:count], new[:new_count]),
        Block(run._replace(start=end, new_start=new_end), old[count:], new[new_count:]),
    )


def _first_cut(old: list[Token], new: list[Token]) -> tuple[int, int] | None:
    """How many tokens of each side make an edit of their own, if the block holds more than one."""
    if not old or not new or len(old) + len(new) not in range(3, 13):
        return None
    cuts = [(a, b) for a in range(len(old) + 1) for b in range(len(new) + 1)][1:-1]
    fitting = (
        (a, b)
        for a, b in cuts
        if _is_whole(old[:a], new[:b], old[a:], new[b:], 0)
        or _is_whole(old[a:], new[b:], old[:a], new[:b], -1)
    )
    whole = _distance(old, new)
    for a, b in fitting:
        # A cut inside a misspelt word would add to the letters that differ.
        parts = _distance(old[:a], new[:b]), _distance(old[a:], new[b:])
        if all(parts) and sum(parts) == whole:
            return a, b
    return None


def _distance(old: list[Token], new: list[Token]) -> int:
    return Indel.distance(*("".join(token.text for token in side) for side in (old, new)))


def _is_whole(
    old: list[Token], new: list[Token], other: list[Token], new_other: list[Token], edge: int
) -> bool:
    """Whether one end of a block is an edit by itself. `edge` is where the rest touches it."""
    if len(old) > 1 or len(new) > 1 or not other or not new_other:
        return False
    both = old + new
    if not any(token.is_word for token in both):
        return True
    if all(token.is_particle for token in both):
        # A lone "particle" is often the first kana of a misspelt word.
        is_kept = other[edge].text[edge] == new_other[edge].text[edge]
        return len(both) == 2 or (is_kept and (bool(new) or not new_other[edge].is_particle))
    return _alike(both) and _alike(other + new_other)


def _alike(pair: list[Token]) -> bool:
    return len(pair) == 2 and Indel.normalized_similarity(pair[0].text, pair[1].text) >= _ALIKE
