"""Each step from a sentence to the ranker's rows. Checking, fitting and measuring all take them."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.proposing import load_proposers, startling_places
from feedback.checker.candidates.tagged import Tagged
from feedback.checker.candidates.whole_sentence import in_the_past, without_ruled_out
from feedback.checker.evidence.essay import Surroundings
from feedback.checker.evidence.features import Floats
from feedback.checker.evidence.memory import Memory
from feedback.checker.evidence.rows import Evidence, Shortlisted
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

    @property
    def story(self) -> float | None:
        """How strongly the sentences around it call for the past tense, if they do."""
        essay = self.surroundings
        is_story = essay.previous_is_past == 1 and essay.past_share > _A_STORY and not self.near
        return 4 * essay.past_share + 2 * essay.next_is_past if is_story else None

    @property
    def view(self) -> Hashable:
        """All that its shortlist depends on, besides the sentence."""
        return self.near, self.story


class Gathering:
    def __init__(self, models: Models, task: Task, tagged: Tagged | None) -> None:
        self._models, self.task, self.tagged = models, task, tagged
        self._scores = models.characters.scores(task.sentence.text)

    def proposed(self) -> list[Candidate]:
        return self.weighed(*self.proposals())

    def proposals(self) -> tuple[list[Candidate], set[int]]:
        """With the places where the tagger is not to be believed."""
        sentence, _, near = self.task
        proposals = load_proposers(self._models).propose(sentence, self._scores, self.tagged, near)
        startling = startling_places(sentence.text, self._scores)
        if self.tagged:
            proposals = without_ruled_out(sentence, proposals)
            if (story := self.task.story) is not None:
                past = list(in_the_past(sentence, story))
                proposals += past
                startling |= {one.start for one in past}
        return proposals, startling

    def weighed(self, proposals: list[Candidate], startling: set[int]) -> list[Candidate]:
        return weigh(self._models, self.task.sentence, proposals, self.tagged, startling)

    def shortlist(self, proposed: list[Candidate], priors: Priors) -> list[Candidate]:
        return shortlist(self._models, self.task.sentence, proposed, priors)

    def with_evidence(self, candidates: list[Candidate], priors: Priors) -> Shortlisted:
        evidence = Evidence(self._models, priors, self.task.sentence, self._scores, self.tagged)
        return evidence.shortlisted(candidates)

    def rows(self, proposed: list[Candidate], priors: Priors) -> tuple[list[Candidate], Floats]:
        """The shortlist, and a row for each of its candidates."""
        found = self.with_evidence(self.shortlist(proposed, priors), priors)
        return found.candidates, found.rows(self.task.surroundings)


def gather(models: Models, tasks: Sequence[Task], with_tagger: bool = True) -> Iterator[Gathering]:
    if not with_tagger:
        yield from (Gathering(models, task, None) for task in tasks)
        return
    all_tags = models.tagger.tag([task.sentence.words for task in tasks])
    for task, tags in zip(tasks, all_tags, strict=True):
        yield Gathering(models, task, Tagged(models.tagger, task.sentence, tags))


def shortlists(
    models: Models, tasks: Sequence[Task], priors: Priors, memory: Memory
) -> list[Shortlisted]:
    """Each step is taken for all sentences before the next, while its tables are in the cache."""
    known = {task.sentence.text: memory.of(task.sentence.text) for task in tasks}
    new = {
        (task.sentence.text, task.view): task
        for task in tasks
        if task.view not in known[task.sentence.text].shortlists
    }
    each = list(gather(models, list(new.values()), bool(priors.tagger_slopes)))
    proposals = [one.proposals() for one in each]
    weighed = [one.weighed(*own) for one, own in zip(each, proposals, strict=True)]
    kept = [one.shortlist(own, priors) for one, own in zip(each, weighed, strict=True)]
    for (text, view), one, own in zip(new, each, kept, strict=True):
        known[text].shortlists[view] = one.with_evidence(own, priors)
        if one.tagged:
            known[text].error_odds = np.array(one.tagged.error_odds, np.float32)
    return [known[task.sentence.text].shortlists[task.view] for task in tasks]
