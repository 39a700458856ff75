"""Right and wrong uses of verb endings, from the sentences of returned essays."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from corpus.morphology import split_words
from feedback.essays.models import Draft, Flag, Verdict

_SENTENCE = re.compile(r"[^\s。！？!?][^。！？!?\n]*[。！？!?]*")
_ENDING = re.compile("[っいし]?[てた]|[んい][でだ]")
_ENDING_CATEGORIES = ("te-form", "past-form", "verb-form")


@dataclass(frozen=True)
class Use:
    """A sentence, cut round one ending."""

    before: str
    form: str
    after: str
    essay_id: int
    error: Flag | None = None
    correction: str = ""

    @property
    def sentence(self) -> str:
        return self.before + self.form + self.after


def uses_in(draft: Draft) -> Iterator[Use]:
    """From sentences with no error, and from those whose only error the teacher confirmed."""
    standing = [flag for flag in draft.flags.all() if flag.verdict != Verdict.REJECTED]
    for match in _SENTENCE.finditer(draft.text):
        flags = [flag for flag in standing if flag.start < match.end() and flag.end > match.start()]
        if not flags:
            yield from _right_uses(match[0], draft.essay_id)
        elif len(flags) == 1 and flags[0].verdict == Verdict.ACCEPTED:
            yield from _wrong_use(match[0], match.start(), flags[0])


def _right_uses(sentence: str, essay_id: int) -> Iterator[Use]:
    words = split_words(sentence)
    if "".join(word.surface for word in words) != sentence:
        return
    verb_ends, place = set(), 0
    for word in words:
        place += len(word.surface)
        if word.pos == "動詞":
            verb_ends.add(place)
    for ending in _ENDING.finditer(sentence):
        if ending.end() - 1 in verb_ends:
            yield Use(sentence[: ending.start()], ending[0], sentence[ending.end() :], essay_id)


def _wrong_use(sentence: str, offset: int, flag: Flag) -> Iterator[Use]:
    start, end = flag.start - offset, flag.end - offset
    if not flag.fix or flag.category not in _ENDING_CATEGORIES or start < 0 or end > len(sentence):
        return
    correction = sentence[:start] + flag.fix + sentence[end:]
    slip = next((i for i in range(start, end) if sentence[i] != correction[i : i + 1]), end)
    for ending in _ENDING.finditer(sentence):
        if ending.start() - 1 <= slip < ending.end():
            before, after = sentence[: ending.start()], sentence[ending.end() :]
            yield Use(before, ending[0], after, flag.draft.essay_id, flag, correction)
            return
