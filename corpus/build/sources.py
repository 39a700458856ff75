"""The sentences of a corpus, and the share of them that no model may see."""

import tomllib
import zlib
from collections.abc import Iterator
from pathlib import Path

from corpus.files.plain import TextError, read_text
from corpus.models.manifest import Source, checksum
from corpus.text.folding import fold
from corpus.text.sentences import sentence_spans

RESERVE_ONE_IN = 16


def is_reserved(sentence: str) -> bool:
    """Errors for tuning are made from these sentences, so models are built without them."""
    return zlib.crc32(sentence.encode()) % RESERVE_ONE_IN == 0


def read_sentences(path: Path) -> Iterator[str]:
    for line in read_text(path).split("\n"):
        text = fold(line).text
        for start, end in sentence_spans(text):
            yield text[start:end]


def source_name(path: Path) -> str:
    return path.name.partition(".")[0]


def describe(path: Path, sentences: int, credits: dict[str, dict[str, str]]) -> Source:
    entry = credits.get(source_name(path), {})
    return Source(
        source_name(path),
        entry.get("credit", ""),
        entry.get("licence", ""),
        sentences,
        checksum(path),
    )


def read_credits(path: Path) -> dict[str, dict[str, str]]:
    """A TOML table for each source, named as its file is, with `credit` and `licence`."""
    try:
        tables = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise TextError(f"{path}: {error}") from error
    return {name: table for name, table in tables.items() if isinstance(table, dict)}
