"""Building the models from text files."""

import shutil
import tempfile
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path

from tqdm import tqdm

from corpus.build.kanji import build_kanji_models
from corpus.build.kenlm_tools import TRIE_OPTIONS, BuildError, Recipe, estimate, find_tool
from corpus.build.particles import build_particles
from corpus.build.sources import RESERVE_ONE_IN, describe, is_reserved, read_credits, read_sentences
from corpus.build.tables import build_case_pairs, build_joins, build_kana_runs
from corpus.models.frames import find_frames
from corpus.models.lexicon import write_lexicon
from corpus.models.manifest import Manifest, Source, checksum, write_manifest
from corpus.models.ngrams import (
    BACKWARD,
    CHARACTER_ORDER,
    FORWARD,
    FRAMES,
    LEMMAS,
    TAGS,
    as_characters,
)
from corpus.text.morphology import split_words
from corpus.text.readings import to_kana

CREDITS = Path(__file__).parents[1] / "credits.toml"
MIN_SENTENCES = 50
RECIPES = {
    FORWARD: Recipe(CHARACTER_ORDER, (0, 0, 1, 1)),
    BACKWARD: Recipe(CHARACTER_ORDER, (0, 0, 1, 1)),
    TAGS: Recipe(5, (0, 0, 1, 3, 4)),
    LEMMAS: Recipe(3, (1, 1, 2)),
    FRAMES: Recipe(3, (0, 1, 1)),
}
# The analyser misreads correct kana text in ways of its own, which the word models must know.
_KANA_ONE_IN = 2


def build_models(
    paths: Sequence[Path], folder: Path, credits: Path = CREDITS, licence: str = ""
) -> Manifest:
    """Build every model into `folder`, which is left as it was if a step fails."""
    for tool in ("lmplz", "build_binary"):
        find_tool(tool)
    sentences, sources = _gather(paths, read_credits(credits))
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        built = Path(scratch, "built")
        built.mkdir()
        kana = [to_kana(text) for text in tqdm(sentences, "Spelling in kana", unit=" sentences")]
        _build_character_models(sentences, kana, built)
        _build_word_models(sentences, kana, built)
        for build in (build_kana_runs, build_joins, build_case_pairs, build_kanji_models):
            build(sentences, built)
        manifest = Manifest(licence, sources, _settings())
        for path in sorted(built.iterdir()):
            manifest.files[path.name] = checksum(path)
            # A running site has the old file mapped, so it must be replaced, not overwritten.
            Path(shutil.move(path, folder / f"{path.name}.new")).replace(folder / path.name)
    write_manifest(folder, manifest)
    return manifest


def _gather(
    paths: Sequence[Path], credits: dict[str, dict[str, str]]
) -> tuple[list[str], list[Source]]:
    sentences: list[str] = []
    sources = []
    for path in paths:
        reading = tqdm(read_sentences(path), f"Reading {path.name}", unit=" sentences")
        kept = [sentence for sentence in reading if not is_reserved(sentence)]
        if not kept:
            raise BuildError(f"{path}: there is no Japanese text in it")
        sentences += kept
        sources.append(describe(path, len(kept), credits))
    if len(sentences) < MIN_SENTENCES:
        raise BuildError(f"{len(sentences)} sentences are too few: give {MIN_SENTENCES} or more")
    return sentences, sources


def _build_character_models(sentences: list[str], kana: list[str], built: Path) -> None:
    spellings = [as_characters(text) for pair in zip(sentences, kana, strict=True) for text in pair]
    _build_ngrams(FORWARD, spellings, built)
    _build_ngrams(BACKWARD, (spelling[::-1] for spelling in spellings), built)


def _build_word_models(sentences: list[str], kana: list[str], built: Path) -> None:
    written = [split_words(text) for text in tqdm(sentences, "Analysing", unit=" sentences")]
    both = written + [split_words(text) for text in kana[::_KANA_ONE_IN]]
    _build_ngrams(TAGS, ([word.tag for word in words] for words in both), built)
    _build_ngrams(LEMMAS, ([word.key for word in words] for words in both), built)
    frames = (frame for words in written for frame in find_frames(words).values())
    _build_ngrams(FRAMES, frames, built)
    build_particles(written, built)
    write_lexicon(Counter(word for words in written for word in words).items(), built)


def _build_ngrams(name: str, lines: Iterable[Sequence[str]], built: Path) -> None:
    text = built.parent / "tokens.txt"
    with text.open("w", encoding="utf-8", newline="\n") as file:
        for tokens in tqdm(lines, f"Building {name}", unit=" lines"):
            file.write(" ".join(tokens) + "\n")
    estimate(text, built / name, RECIPES[name])


def _settings() -> dict[str, object]:
    return {
        "reserved": f"1 sentence in {RESERVE_ONE_IN}",
        "build_binary": " ".join(TRIE_OPTIONS),
        **{name: asdict(recipe) for name, recipe in RECIPES.items()},
    }
