"""Programs written for 0.1.0 import `corpus.build.kanji` by this name."""

from corpus.build.kanji import build_kanji_models

__all__ = ["build_kanji_models"]
