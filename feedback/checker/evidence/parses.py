"""A stretch of text as the word models read it, and how two such parses differ."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import attrgetter

import kenlm

from corpus.models.frames import Frame, find_frames
from corpus.models.ngrams import Scores
from corpus.text.morphology import Word
from corpus.text.spans import common_ends
from feedback.checker.grammar.joins import count_bad_joins
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

_FUNCTION_WORDS = ("助詞", "助動詞", "補助記号")
_CLASSES = (
    "普通名詞", "副詞可能", "サ変可能", "形状詞可能", "助数詞可能", "固有名詞", "数詞", "代名詞",
    "形状詞", "連体詞", "副詞", "接続詞", "感動詞", "接頭辞", "接尾辞", "補助記号", "記号",
    "格助詞", "係助詞", "副助詞", "接続助詞", "終助詞", "準体助詞", "助動詞-マス", "助動詞-デス",
    "助動詞-ダ", "助動詞-タ", "助動詞-ナイ", "助動詞-タイ", "助動詞", "動詞未然", "動詞連用",
    "動詞終止", "動詞連体", "動詞", "形容詞連用", "形容詞語幹", "形容詞",
)  # fmt: skip
_NO_WORD = len(_CLASSES) + 1
_NO_LEVEL = 6.0
_NO_FRAME = (1.0, 1.0, 0)
_TAG, _KEY = attrgetter("tag"), attrgetter("key")


class Parse:
    def __init__(self, models: Models, sentence: Sentence) -> None:
        self.sentence = sentence
        self.words = sentence.words
        self.tags = _scores(models.words.tags, _TAG, self.words, 0, len(self.words) + 1)
        self.lemmas = _scores(models.words.lemmas, _KEY, self.words, 0, len(self.words) + 1)
        self.frames = set(find_frames(self.words).values())


def _scores(
    model: kenlm.Model, token: Callable[[Word], str], words: list[Word], start: int, end: int
) -> Scores:
    """Of these words, where the end of the text counts as one more."""
    first = max(start - model.order + 1, 0)
    tokens = " ".join(map(token, words[first:end]))
    return list(model.full_scores(tokens, first == 0, end > len(words)))[start - first :]


def compare(models: Models, old: Parse, new: Sentence) -> tuple[dict[str, float], tuple[str, str]]:
    """With the words that go and come, to be looked for in the rest of the essay."""
    start, tail = common_ends(old.words, new.words)
    old_end, new_end = len(old.words) - tail, len(new.words) - tail
    gone, come = old.words[start:old_end], new.words[start:new_end]
    gone_keys, come_keys = _content_keys(gone), _content_keys(come)
    # A changed word also changes the probability of those that follow, and most of the next two.
    tag_reach, lemma_reach = models.words.tags.order - 1, models.words.lemmas.order - 1
    all_tags = _scores(models.words.tags, _TAG, new.words, start, new_end + tag_reach)
    all_lemmas = _scores(models.words.lemmas, _KEY, new.words, start, new_end + lemma_reach)
    old_tags, new_tags = old.tags[start : old_end + 2], all_tags[: len(come) + 2]
    old_lemmas, new_lemmas = old.lemmas[start : old_end + 2], all_lemmas[: len(come) + 2]
    phrases = _phrase(old.words, start, old_end), _phrase(new.words, start, new_end)
    return {
        "cost": (old.sentence.cost - new.cost) / 1000,
        "words_gone": len(gone),
        "words_come": len(come),
        "content_gone": len(gone_keys - come_keys),
        "content_come": len(come_keys - gone_keys),
        "unknown": sum([not w.known for w in gone]) - sum([not w.known for w in come]),
        "bad_joins": count_bad_joins(old.words[max(start - 1, 0) : old_end + 1]),
        "fixed_bad_joins": count_bad_joins(new.words[max(start - 1, 0) : new_end + 1]),
        "is_name": any(w.pos2 == "固有名詞" for w in gone),
        "class_before": _word_class(old.words[start - 1]) if start else _NO_WORD,
        "class_gone": _word_class(gone[0]) if gone else _NO_WORD,
        "class_come": _word_class(come[0]) if come else _NO_WORD,
        "class_after": _word_class(old.words[old_end]) if old_end < len(old.words) else _NO_WORD,
        "tags": _total(all_tags) - _total(old.tags[start : old_end + tag_reach]),
        "worst_tag": min(old_tags)[0],
        "worst_fixed_tag": min(new_tags)[0],
        "tag_order": min([score[1] for score in old_tags]),
        "fixed_tag_order": min([score[1] for score in new_tags]),
        "lemmas": _total(all_lemmas) - _total(old.lemmas[start : old_end + lemma_reach]),
        "worst_lemma": min(old_lemmas)[0],
        "worst_fixed_lemma": min(new_lemmas)[0],
        "lemma_order": sum([score[1] for score in old_lemmas]) / len(old_lemmas),
        "fixed_lemma_order": sum([score[1] for score in new_lemmas]) / len(new_lemmas),
        "gone_level": _lowest_level(models, gone),
        "come_level": _lowest_level(models, come),
        "to_past": sum([w.lemma == "た" for w in come]) - sum([w.lemma == "た" for w in gone]),
        **_compare_frames(models, old.frames, set(find_frames(new.words).values())),
    }, phrases


def _lowest_level(models: Models, words: Sequence[Word]) -> float:
    """Of the content words: the JLPT's, or 0.5 if only common, 0 if rare, -1 if not listed."""
    listed, lowest = models.dictionary.by_spelling, _NO_LEVEL
    for word in words:
        if word.pos not in _FUNCTION_WORDS:
            found = [one for one in (listed.get(word.base), listed.get(word.lemma)) if one]
            lowest = min(lowest, max([one.level or one.is_common / 2 for one in found], default=-1))
    return lowest


def _phrase(words: Sequence[Word], start: int, end: int) -> str:
    """A particle counts with its neighbours."""
    if not _content_keys(words[start:end]) or sum(len(w.surface) for w in words[start:end]) < 2:
        start, end = max(start - 1, 0), end + 1
    return "".join([word.surface for word in words[start:end]])


def _compare_frames(models: Models, old: set[Frame], new: set[Frame]) -> dict[str, float]:
    gone = [models.frames.fit(frame) for frame in old - new]
    come = [models.frames.fit(frame) for frame in new - old]
    worst_gone, worst_come = min(gone, default=_NO_FRAME), min(come, default=_NO_FRAME)
    gain = sum([fit[0] + fit[1] for fit in come]) - sum([fit[0] + fit[1] for fit in gone])
    return {
        "frames_gone": len(gone) - len(come),
        "gone_particle": worst_gone[0],
        "gone_noun": worst_gone[1],
        "gone_order": worst_gone[2],
        "come_particle": worst_come[0],
        "come_noun": worst_come[1],
        "come_order": worst_come[2],
        "frame_gain": gain if len(gone) == len(come) else 0.0,
        "repeats": _repeats(old - new, old),
        "fixed_repeats": _repeats(new - old, new),
    }


def _repeats(changed: set[Frame], frames: set[Frame]) -> int:
    """A verb seldom takes the same particle twice."""
    return sum([one[:2] == other[:2] and one != other for one in changed for other in frames])


def _content_keys(words: Sequence[Word]) -> set[str]:
    return {word.key for word in words if word.pos not in _FUNCTION_WORDS}


def _total(scores: Scores) -> float:
    return sum([score[0] for score in scores])


@lru_cache(maxsize=20_000)
def _word_class(word: Word) -> int:
    names = (word.pos3, word.pos2, word.conjugation, word.pos + word.form[:2], word.pos)
    return next((_CLASSES.index(name) for name in names if name in _CLASSES), len(_CLASSES))
