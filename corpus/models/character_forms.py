"""The Japanese forms of Chinese and old kanji, and how each kanji can be read."""

import lzma
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from corpus.models.manifest import model_file

CHARACTER_FORMS = "character-forms.tsv.xz"

FOREIGN = "foreign"
"""Outside the first two levels of JIS, so that Japanese is hardly ever typed with it."""
RARE = "rare"
"""Japanese has it for names, old texts and rare words."""
ORDINARY = "ordinary"
"""A kanji of everyday Japanese, which Chinese uses for another one too: 机 for 機."""


class Form(NamedTuple):
    japanese: str
    """Each kanji that it may stand for, the commonest first."""
    standing: str
    is_simplified: bool


class CharacterForms(NamedTuple):
    forms: Mapping[str, Form]
    readings: Mapping[str, str]
    """In hiragana, with spaces between, and a dot before the okurigana."""


def write_character_forms(table: CharacterForms, folder: Path) -> Path:
    rows = []
    for kanji in sorted({*table.forms, *table.readings}):
        japanese, standing, is_simplified = table.forms.get(kanji, Form("", "", False))
        cells = kanji, table.readings.get(kanji, ""), japanese, standing, "s" * is_simplified
        rows.append("\t".join(cells) + "\n")
    path = folder / CHARACTER_FORMS
    path.write_bytes(lzma.compress("".join(rows).encode()))
    return path


@cache
def read_character_forms(folder: Path) -> CharacterForms:
    text = lzma.decompress(model_file(CHARACTER_FORMS, folder).read_bytes()).decode()
    forms, readings = {}, {}
    for line in text.splitlines():
        kanji, read_as, japanese, standing, simplified = line.split("\t")
        if read_as:
            readings[kanji] = read_as
        if japanese:
            forms[kanji] = Form(japanese, standing, bool(simplified))
    return CharacterForms(forms, readings)
