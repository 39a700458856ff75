"""What the ranker learns from: labelled text, errors made in correct text, and correct text."""

import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from tqdm import tqdm

from corpus.text.folding import fold
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import all_rules
from feedback.training.errors.clean_text import respell
from feedback.training.errors.making import ErrorMaker
from feedback.training.errors.reversal import MADE
from feedback.training.labelled.examples import Example, changes
from feedback.training.ranking.priors import weighed

_CLEAN = 12_000
_LONG = 3_000
_FAULTY = 24_000
_FAULTY_COPIES = 4
_EXAMPLE_COPIES = 3
_LONGEST_SIMPLE = 36
_POLITE_END = re.compile("(です|でした|ます|ました|ません|ましょう|ください)か?[。?]?$")


def made_examples(
    models: Models, labelled: Sequence[Example], reserved: Sequence[str], rng: random.Random
) -> list[Example]:
    """`reserved` are correct sentences that the language models have not seen."""
    clean = [respell(text, rng) for text in reserved[:_CLEAN]]
    # Beginners write short, polite sentences, so most errors are made in those.
    simple = [t for t in reserved if len(t) <= _LONGEST_SIMPLE and _POLITE_END.search(t)]
    hosts = [respell(text, rng) for text in (2 * simple)[: _FAULTY * 3 // 4]]
    hosts += clean[: _FAULTY // 4]
    clean += hosts[: len(hosts) // 2]
    # Long, formal sentences are few in the corpus, and give a rule many openings for an alarm.
    clean += [text for text in reserved[_CLEAN:] if len(text) > _LONGEST_SIMPLE][:_LONG]
    given = [example.text for example in labelled if not example.corrections]
    hosts += given + [respell(text, rng) for text in given * (_FAULTY_COPIES - 1)]
    maker = ErrorMaker(models, rng, *_needs(models, labelled))
    faulty = maker.make_errors([Example(text, source=MADE) for text in hosts])
    progress = tqdm(faulty, "Making errors", len(hosts), unit=" sentences", disable=None)
    return [*progress, *_rule_examples(), *(Example(text, source=MADE) for text in clean)]


def _rule_examples() -> Iterator[Example]:
    """For some rules the corpus has hardly a sentence to make an error in."""
    for rule in all_rules().values():
        for example in rule.examples if rule.family in ("endings", "verbs", "words") else ():
            wrong, right = fold(example.wrong).text, fold(example.right).text
            yield from [Example(wrong, (right,), MADE)] * _EXAMPLE_COPIES
            yield Example(right, source=MADE)


def _needs(models: Models, labelled: Sequence[Example]) -> tuple[dict[str, float], Counter[str]]:
    """How often learners need each rule, flattened so that rare ones are learnt, and each edit."""
    rules: Counter[str] = Counter()
    edits: Counter[str] = Counter()
    for example in labelled:
        for candidate, is_right in weighed(models, example) if example.corrections else ():
            if is_right:
                proposals = [
                    proposal for proposal in candidate.proposals if proposal.head
                ] or candidate.proposals
                rules.update(list(dict.fromkeys(proposal.rule.id for proposal in proposals)))
        for start, end, meant in changes(example.text, (*example.corrections, example.text)[0]):
            edits[f"{example.text[start:end]}>{meant}"] += 1
    shares = {
        name: (rules[name] + rule.seen) ** 0.7 + (0.2 if rule.family == "core" else 2.0)
        for name, rule in all_rules().items()
    }
    return shares, edits
