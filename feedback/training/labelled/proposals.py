"""The checker's candidates for labelled text, with whether each is right."""

from collections.abc import Iterable, Iterator
from itertools import islice

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.evidence.essay import surroundings_of
from feedback.checker.evidence.gathering import Gathering, Task, gather
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence
from feedback.training.labelled.examples import Example, sentences_of

_TOGETHER = 50


def gatherings(
    models: Models, examples: Iterable[Example], with_tagger: bool = True
) -> Iterator[tuple[Example, int, Gathering]]:
    """Each sentence, with its example and where it starts there."""
    remaining = iter(examples)
    while some := list(islice(remaining, _TOGETHER)):
        owners, tasks = [], list[Task]()
        for example in some:
            found = list(sentences_of(example))
            sentences = [Sentence(text) for _, text in found]
            owners += [(example, offset) for offset, _ in found]
            tasks += map(Task, sentences, surroundings_of(sentences))
        for owner, gathering in zip(owners, gather(models, tasks, with_tagger), strict=True):
            yield *owner, gathering


def is_right(example: Example, offset: int, candidate: Candidate) -> bool:
    """`offset` is where the candidate's sentence starts in the example."""
    if not example.corrections:
        return False
    before, after = example.text[: offset + candidate.start], example.text[offset + candidate.end :]
    return example.is_improved_by(before + candidate.replacement + after)


def weighed(
    models: Models, examples: Iterable[Example], with_tagger: bool = True
) -> Iterator[tuple[Example, Candidate, bool]]:
    for example, offset, gathering in gatherings(models, examples, with_tagger):
        for candidate in gathering.proposed():
            yield example, candidate, is_right(example, offset, candidate)
