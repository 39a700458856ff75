"""Which kanji are easily taken for one another: by their parts, and by their printed shapes."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from corpus.files.plain import read_text

_MOST = 12
_BY_PARTS, _BY_SHAPE = 0.5, 0.45
"""The least likeness, from 0 to 1."""
_SIZE = 32


def find_look_alikes(strokes: Mapping[str, int], kradfile: Path, font: Path) -> dict[str, str]:
    """For each kanji whose strokes are given, the others, most alike first."""
    lines = (line.split(" : ") for line in read_text(kradfile).splitlines())
    parts = {cells[0]: {cells[0], *cells[1].split()} for cells in lines if cells[0] in strokes}
    by_shape = _by_shape(list(parts), font)
    return {
        kanji: "".join(dict.fromkeys(by_shape[kanji] + _by_parts(kanji, parts, strokes)))
        for kanji in parts
    }


def _by_parts(kanji: str, parts: Mapping[str, set[str]], strokes: Mapping[str, int]) -> list[str]:
    def likeness(other: str) -> float:
        shared = len(parts[kanji] & parts[other])
        # Each set holds its own kanji, which the other cannot share unless it contains it.
        different = max(len(parts[kanji] ^ parts[other]) - 2, 0)
        return shared / (shared + different / 2 + 0.3) - abs(strokes[kanji] - strokes[other]) / 20

    near = [other for other in parts if other != kanji and parts[kanji] & parts[other]]
    ranked = sorted(((likeness(other), other) for other in near), reverse=True)
    return [other for score, other in ranked[:_MOST] if score >= _BY_PARTS]


def _by_shape(everyone: list[str], font: Path) -> dict[str, list[str]]:
    typeface = ImageFont.truetype(font, _SIZE)
    shapes = np.array([_drawn(kanji, typeface) for kanji in everyone])
    shapes -= shapes.mean(axis=0)  # all kanji fill the same square
    shapes /= np.linalg.norm(shapes, axis=1, keepdims=True)
    likeness = shapes @ shapes.T - np.eye(len(everyone))
    return {
        kanji: [everyone[at] for at in np.argsort(-row)[:_MOST] if row[at] >= _BY_SHAPE]
        for kanji, row in zip(everyone, likeness, strict=True)
    }


def _drawn(kanji: str, typeface: ImageFont.FreeTypeFont) -> np.ndarray:
    image = Image.new("L", (_SIZE, _SIZE))
    ImageDraw.Draw(image).text((_SIZE / 2, _SIZE / 2), kanji, 255, typeface, anchor="mm")
    return np.asarray(image.filter(ImageFilter.GaussianBlur(1.2)), np.float32).ravel()
