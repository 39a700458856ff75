"""What the ranker learns from: labelled text, errors made in correct text, and correct text."""

import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from tqdm import tqdm

from corpus.text.folding import fold
from corpus.text.spans import apply_edits
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import all_rules, rules_of
from feedback.checker.sentence import Sentence
from feedback.training.errors.clean_text import as_a_learner_writes, is_like_an_essay, respell
from feedback.training.errors.learners import LearnerErrors
from feedback.training.errors.making import ErrorMaker
from feedback.training.errors.reversal import MADE, reverse_rule
from feedback.training.labelled.essays import Error
from feedback.training.labelled.examples import Example, changes
from feedback.training.labelled.proposals import weighed

_CLEAN = 7_000
_LONG = 2_000
_FAULTY = 16_000
_LIKE_LEARNERS = 4_000
_FAULTY_COPIES = 4
_EXAMPLE_COPIES = 3
_FOR_EACH_CORE_RULE = 30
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
    clean += hosts[: len(hosts) // 3]
    # Long, formal sentences are few in the corpus, and give a rule many openings for an alarm.
    clean += [text for text in reserved[_CLEAN:] if len(text) > _LONGEST_SIMPLE][:_LONG]
    sentences = [example for example in labelled if not example.is_essay]
    given = [example.text for example in sentences if not example.corrections]
    hosts += given + [respell(text, rng) for text in given * (_FAULTY_COPIES - 1)]
    maker = ErrorMaker(models, rng, *_needs(models, sentences))
    faulty = maker.make_errors([Example(text, source=MADE) for text in hosts])
    return [
        *tqdm(faulty, "Making errors", len(hosts), unit=" sentences", disable=None),
        *_with_several_errors(models, reserved, rng),
        *_of_core_rules([*hosts, *reserved], rng),
        *_rule_examples(),
        *(Example(text, source=MADE) for text in clean),
    ]


def _with_several_errors(
    models: Models, reserved: Sequence[str], rng: random.Random
) -> Iterator[Example]:
    maker = LearnerErrors(models, ())
    sentences = [Sentence(text) for text in reserved[-2 * _LIKE_LEARNERS :]]
    for sentence in list(filter(is_like_an_essay, sentences))[:_LIKE_LEARNERS]:
        text, edits = maker.make_errors(as_a_learner_writes(sentence, models.dictionary, rng), rng)
        errors = tuple(Error(*edit.span, (edit.replacement,), "") for edit in edits)
        yield Example(text, (apply_edits(text, edits)[0],) if edits else (), MADE, errors)


def _of_core_rules(texts: Sequence[str], rng: random.Random) -> Iterator[Example]:
    """Each of the thesis's rules needs errors of its own, to tune its own threshold."""
    sentences = [Sentence(text) for text in texts]
    for rule in rules_of("core") if sentences else ():
        yield from reverse_rule(rule, sentences, _FOR_EACH_CORE_RULE, rng)


def _rule_examples() -> Iterator[Example]:
    """For some rules the corpus has hardly a sentence to make an error in."""
    for rule in all_rules().values():
        for example in rule.examples if rule.is_ranked else ():
            wrong, right = fold(example.wrong).text, fold(example.right).text
            yield from (Example(wrong, (right,), MADE) for _ in range(_EXAMPLE_COPIES))
            yield Example(right, source=MADE)


def _needs(models: Models, labelled: Sequence[Example]) -> tuple[dict[str, float], Counter[str]]:
    """How often learners need each rule, flattened so that rare ones are learnt, and each edit."""
    rules: Counter[str] = Counter()
    edits: Counter[str] = Counter()
    faulty = [example for example in labelled if example.corrections]
    for _, candidate, is_right in weighed(models, faulty, with_tagger=False):
        if is_right:
            proposals = [one for one in candidate.proposals if one.head] or candidate.proposals
            rules.update(list(dict.fromkeys(proposal.rule.id for proposal in proposals)))
    for example in faulty:
        for start, end, meant in changes(example.text, example.corrections[0]):
            edits[f"{example.text[start:end]}>{meant}"] += 1
    shares = {
        name: (rules[name] + rule.seen) ** 0.7 + (0.2 if rule.family == "core" else 2.0)
        for name, rule in all_rules().items()
    }
    return shares, edits
