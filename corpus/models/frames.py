"""Which noun goes with which particle and verb.

The counts are kept as a 3-gram over "head particle noun", so KenLM's smoothing backs off from
the whole triple to the particle's nouns and the head's particles.
"""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from corpus.models.ngrams import FRAMES, open_model
from corpus.text.morphology import Word

NO_PARTICLE = "∅"
_NOUNS = ("名詞", "代名詞")
_VOICES = ("れる", "られる", "せる", "させる", "たい")
_NOT_CASES = ("終助詞", "接続助詞", "準体助詞")

Phrase = tuple[int, str, str, str]
"""The index of a phrase's last noun, its particle, the next predicate and the next noun."""


class Frame(NamedTuple):
    head: str
    """The predicate, or for の the noun, that the phrase most likely belongs to."""
    particle: str
    noun: str


class Fit(NamedTuple):
    particle: float
    """log10 P(particle | head)"""
    noun: float
    """log10 P(noun | head, particle)"""
    order: int
    """3 if the corpus has the whole triple, 2 if only the noun with the particle, else 1."""


def is_noun(word: Word) -> bool:
    return word.pos in _NOUNS or word.pos2 == "名詞的"


def find_frames(words: Sequence[Word]) -> dict[int, Frame]:
    """The frame of each noun phrase, by the index of its last noun."""
    return {
        index: Frame(
            next_noun if particle.endswith("の") else predicate, particle, words[index].key
        )
        for index, particle, predicate, next_noun in find_phrases(words)
    }


def find_phrases(words: Sequence[Word]) -> list[Phrase]:
    """From the last to the first."""
    phrases = []
    predicate, next_noun, particles = "<none>", "<none>", ""
    after: Word | None = None
    for index in range(len(words) - 1, -1, -1):
        word = words[index]
        if word.pos == "助詞" and word.pos2 not in _NOT_CASES:
            particles = word.surface + particles
        elif is_noun(word) or word.pos2 == "準体助詞":
            if after is None or after.pos == "助動詞":
                predicate = f"{word.key}だ" if word.pos3 == "形状詞可能" else "だ"
            elif word.pos3.startswith("サ変") and after.lemma in ("為る", "出来る"):
                predicate = word.key + predicate
            elif not is_noun(after):
                phrases.append((index, particles or NO_PARTICLE, predicate, next_noun))
            if after is None or not is_noun(after):
                next_noun = word.key
            particles = ""
        else:
            predicate, particles = _as_predicate(words, index) or predicate, ""
        after = word
    return phrases


def _as_predicate(words: Sequence[Word], index: int) -> str:
    word = words[index]
    following = words[index + 1 : index + 3]
    if word.pos == "動詞":
        potential = word.conjugation.startswith("下一段") and not _is_ichidan_lemma(word)
        voice = following[0].lemma if following and following[0].lemma in _VOICES else ""
        if [after.lemma for after in following] == ["て", "有る"]:
            voice = "てある"
        return word.key + ("できる" if potential else "") + voice
    if word.pos not in ("形容詞", "形状詞") or word.pos2 == "助動詞語幹":
        return ""
    # An adjective that modifies the next word takes no phrases of its own.
    if following and (
        following[0].surface in ("な", "に") or following[0].pos in ("名詞", "動詞", "接頭辞")
    ):
        return ""
    return word.key + ("だ" if word.pos == "形状詞" else "")


def _is_ichidan_lemma(word: Word) -> bool:
    """UniDic files the potential 読める under 読む, and 取れる under 取る."""
    return word.lemma.endswith("る") and (word.base[-2:] != "れる" or word.lemma[-2:] == "れる")


class FrameModel:
    def __init__(self, folder: Path) -> None:
        self._model = open_model(FRAMES, folder)
        self.fit = lru_cache(maxsize=50_000)(self._fit)

    def _fit(self, frame: Frame) -> Fit:
        _, particle, noun = self._model.full_scores(" ".join(frame), False, False)
        return Fit(particle[0], noun[0], noun[1])
