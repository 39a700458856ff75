"""Deriving the table of character forms from OpenCC's dictionaries and KANJIDIC2."""

import gzip
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from defusedxml import ElementTree

from corpus.models.character_forms import (
    CHARACTER_FORMS,
    FOREIGN,
    ORDINARY,
    RARE,
    CharacterForms,
    Form,
    write_character_forms,
)
from corpus.models.manifest import checksum, read_manifest, write_manifest
from corpus.text.kana import to_hiragana

CREDITS = (
    "OpenCC: Carbo Kuo and contributors (Apache 2.0)",
    "KANJIDIC2: Electronic Dictionary Research and Development Group (CC BY-SA 4.0)",
)
_LAST_EVERYDAY_GRADE = 8
_UNRANKED = 9999
# Chinese and old forms of everyday kanji that OpenCC's Japanese table lacks.
_UNLISTED = dict(zip("冰姊窗污晚查步娛飮敎淸靑鬪", "氷姉窓汚晩査歩娯飲教清青闘", strict=True))


class _Kanji(NamedTuple):
    is_everyday: bool
    """On the jōyō list."""
    is_in_jis: bool
    rank: int
    """By frequency in newspapers."""
    readings: str


def build_character_forms(opencc: Path, kanjidic: Path, folder: Path) -> Path:
    """`opencc` is the folder with STCharacters.txt, and `kanjidic` is kanjidic2.xml.gz."""
    kanji = dict(_read_kanjidic(kanjidic))
    readings = {c: one.readings for c, one in kanji.items() if one.is_in_jis or one.is_everyday}
    path = write_character_forms(CharacterForms(dict(_forms(opencc, kanji)), readings), folder)
    manifest = read_manifest(folder)
    manifest.files[CHARACTER_FORMS] = checksum(path)
    manifest.settings[CHARACTER_FORMS] = {"derived from": list(CREDITS)}
    write_manifest(folder, manifest)
    return path


def _forms(opencc: Path, kanji: Mapping[str, _Kanji]) -> Iterator[tuple[str, Form]]:
    simplified = _read_opencc(opencc / "STCharacters.txt")
    regional = _read_opencc(opencc / "TWVariantsRev.txt")
    regional |= _read_opencc(opencc / "HKVariantsRev.txt")
    old = _read_opencc(opencc / "JPShinjitaiCharactersRev.txt") | _UNLISTED
    for written in {*simplified, *regional, *old}:
        traditional = written + simplified.get(written, "") + regional.get(written, "")
        forms = {form for one in traditional for form in one + old.get(one, "")} - {written}
        usable = [form for form in forms if _is_in_use(kanji.get(form), written in old)]
        everyday = [form for form in usable if kanji[form].is_everyday]
        if ranked := sorted(everyday or usable, key=lambda form: (kanji[form].rank, form)):
            standing = _standing(kanji.get(written))
            if everyday or standing == FOREIGN:
                is_simplified = written not in simplified.get(written, written) + "".join(old)
                yield written, Form("".join(ranked), standing, is_simplified)


def _is_in_use(kanji: _Kanji | None, is_old: bool) -> bool:
    """Off the jōyō list, print has kept the old forms (鷗, 醬), so there they are not errors."""
    return kanji is not None and (kanji.is_everyday or (kanji.rank < _UNRANKED and not is_old))


def _standing(kanji: _Kanji | None) -> str:
    if kanji and kanji.is_everyday:
        return ORDINARY
    return RARE if kanji and kanji.is_in_jis else FOREIGN


def _read_opencc(path: Path) -> dict[str, str]:
    lines = path.read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return {key: values.replace(" ", "") for key, values in rows}


def _read_kanjidic(path: Path) -> Iterator[tuple[str, _Kanji]]:
    with gzip.open(path) as file:
        characters = ElementTree.parse(file).iter("character")
    for character in characters:
        sounds = [one for one in character.iter("reading") if one.get("r_type").startswith("ja_")]
        readings = (
            to_hiragana(one.text.strip("-")) for one in [*sounds, *character.iter("nanori")]
        )
        kanji = _Kanji(
            is_everyday=int(character.findtext("misc/grade", _UNRANKED)) <= _LAST_EVERYDAY_GRADE,
            is_in_jis=character.find("codepoint/cp_value[@cp_type='jis208']") is not None,
            rank=int(character.findtext("misc/freq", _UNRANKED)),
            readings=" ".join(dict.fromkeys(readings)),
        )
        yield character.findtext("literal"), kanji
