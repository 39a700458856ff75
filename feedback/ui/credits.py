"""The dictionaries and tables that the Credits page names."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple


class WordSource(NamedTuple):
    credit: str
    licence: str
    use: str
    use_ja: str
    licence_ja: str = ""


@cache
def word_sources() -> list[WordSource]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return [WordSource(**table) for table in tables["source"]]
