"""What the ranker learns from: labelled text, errors made in correct text, and correct text."""

import random
import re
from collections import Counter
from collections.abc import Sequence

from tqdm import tqdm

from feedback.checker.models import Models
from feedback.checker.rulebook import all_rules
from feedback.training.clean_text import respell
from feedback.training.error_making import ErrorMaker
from feedback.training.labelled import Example
from feedback.training.ranking.priors import weighed
from feedback.training.reversal import MADE

_CLEAN = 16_000
_SPOILT = 24_000
_SPOILT_COPIES = 4
_LONGEST_LESSON = 36
_POLITE_END = re.compile("(です|でした|ます|ました|ません|ましょう|ください)か?[。?]?$")


def made_examples(
    models: Models, labelled: Sequence[Example], reserved: Sequence[str], rng: random.Random
) -> list[Example]:
    """`reserved` are correct sentences that the language models have not seen."""
    clean = [respell(text, rng) for text in reserved[:_CLEAN]]
    # Beginners write short, polite sentences, so most errors are made in those.
    lessons = [t for t in reserved if len(t) <= _LONGEST_LESSON and _POLITE_END.search(t)]
    hosts = [respell(text, rng) for text in (2 * lessons)[: _SPOILT * 3 // 4]]
    hosts += clean[: _SPOILT // 4]
    clean += hosts[: len(hosts) // 4]
    given = [example.text for example in labelled if not example.corrections]
    hosts += given + [respell(text, rng) for text in given * (_SPOILT_COPIES - 1)]
    spoilt = ErrorMaker(models, rng).spoil(
        [Example(text, source=MADE) for text in hosts], _shares(models, labelled)
    )
    progress = tqdm(spoilt, "Making errors", len(hosts), unit=" sentences", disable=None)
    return [*progress, *(Example(text, source=MADE) for text in clean)]


def _shares(models: Models, labelled: Sequence[Example]) -> dict[str, float]:
    """By how often learners need each rule, flattened so that rare rules are learnt too."""
    needed: Counter[str] = Counter()
    for example in labelled:
        for candidate, is_right in weighed(models, example) if example.corrections else ():
            if is_right:
                twins = [twin for twin in candidate.twins if twin.head] or candidate.twins
                needed.update({twin.rule.id for twin in twins})
    return {
        id: needed[id] ** 0.7 + (0.2 if rule.family == "core" else 2.0)
        for id, rule in all_rules().items()
    }
