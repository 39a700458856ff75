"""Each step from a sentence to the ranker's rows. Checking, fitting and measuring all take them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.proposing import load_proposers, startling_places
from feedback.checker.candidates.tagged import Tagged
from feedback.checker.candidates.whole_sentence import in_the_past, without_ruled_out
from feedback.checker.evidence.essay import Surroundings
from feedback.checker.evidence.features import Floats
from feedback.checker.evidence.rows import Evidence
from feedback.checker.evidence.shortlist import Priors, shortlist, weigh
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

_A_STORY = 0.55
"""The share of past sentences around one."""


class Task(NamedTuple):
    sentence: Sentence
    surroundings: Surroundings = Surroundings()
    near: tuple[Span, ...] = ()
    """If given, only these spans are looked at."""


class Gathering:
    def __init__(self, models: Models, task: Task, tagged: Tagged | None) -> None:
        self._models, self._task, self.tagged = models, task, tagged
        self._scores = models.characters.scores(task.sentence.text)

    def proposed(self) -> list[Candidate]:
        models, (sentence, essay, near) = self._models, self._task
        proposals = load_proposers(models).propose(sentence, self._scores, self.tagged, near)
        startling = startling_places(sentence.text, self._scores)
        if self.tagged:
            proposals = without_ruled_out(sentence, proposals)
            if essay.previous_is_past == 1 and essay.past_share > _A_STORY and not near:
                past = list(in_the_past(sentence, 4 * essay.past_share + 2 * essay.next_is_past))
                proposals += past
                startling |= {one.start for one in past}
        return weigh(models, sentence, proposals, self.tagged, startling)

    def rows(self, proposed: list[Candidate], priors: Priors) -> tuple[list[Candidate], Floats]:
        """The shortlist, and a row for each of its candidates."""
        models, (sentence, surroundings, _) = self._models, self._task
        candidates = shortlist(models, sentence, proposed, priors)
        evidence = Evidence(models, priors, sentence, self._scores, self.tagged, surroundings)
        return candidates, evidence.rows(candidates)


def gather(models: Models, tasks: Sequence[Task], with_tagger: bool = True) -> Iterator[Gathering]:
    if not with_tagger:
        yield from (Gathering(models, task, None) for task in tasks)
        return
    all_tags = models.tagger.tag([task.sentence.words for task in tasks])
    for task, tags in zip(tasks, all_tags, strict=True):
        yield Gathering(models, task, Tagged(models.tagger, task.sentence, tags))
