"""The evidence for every shortlisted candidate of the training text, with its labels."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from corpus.models.tagger import edit_name
from corpus.text.spans import Edit, touch
from feedback.checker.evidence.features import COLUMN, Floats
from feedback.checker.evidence.shortlist import Priors
from feedback.checker.models import Models
from feedback.training.errors.reversal import MADE
from feedback.training.labelled.examples import Example
from feedback.training.labelled.holdout import group_of
from feedback.training.labelled.proposals import gatherings, is_right

FOLDS = 3
Mask = NDArray[np.bool_]
Indices = NDArray[np.int64]


@dataclass
class Table:
    examples: Sequence[Example]
    rows: Floats
    sentences: list[slice]
    """The rows of each sentence."""
    edits: list[str]
    rules: list[set[int]]
    """The codes of every rule that proposes the row."""
    example: Indices
    spans: Indices
    is_right: Mask
    is_at_error: Mask
    fold: Indices
    """A sentence shares its fold with its other spellings and its faulty versions."""
    is_made: Mask


def make_table(models: Models, priors: Priors, examples: Sequence[Example]) -> Table:
    blocks, sentences, edits, rules = [], [], [], []
    facts: list[tuple[int, ...]] = []
    numbers = {id(example): index for index, example in enumerate(examples)}
    # The remainder by three says which sentences are held out, so folds use the quotient.
    folds = [group_of((*e.corrections, e.text)[0]) // 3 % FOLDS for e in examples]
    progress = tqdm(examples, "Gathering evidence", disable=None)
    for example, offset, gathering in gatherings(models, progress):
        candidates, rows = gathering.rows(gathering.proposed(), priors)
        index, is_made = numbers[id(example)], example.source == MADE
        rows[:, COLUMN["is_made"]] = is_made
        blocks.append(rows)
        sentences.append(slice(len(facts), len(facts) + len(rows)))
        for candidate in candidates:
            start, end = offset + candidate.start, offset + candidate.end
            right = is_right(example, offset, candidate)
            near = right or any(touch((start, end), place) for place in example.places)
            facts.append((index, start, end, right, near, folds[index], is_made))
            edits.append(edit_name(example.text, Edit(start, end, candidate.replacement)))
            rules.append({priors.rule_code(one.rule.id) for one in candidate.proposals})
    columns = np.array(facts, np.int64)
    right_rows, near_rows, made_rows = (columns[:, at].astype(bool) for at in (3, 4, 6))
    return Table(
        *(
            examples,
            np.concatenate(blocks),
            sentences,
            edits,
            rules,
            columns[:, 0],
            columns[:, 1:3],
        ),
        *(right_rows, near_rows, columns[:, 5], made_rows),
    )


def count_edits(table: Table) -> dict[str, float]:
    """How often learners made each edit. Rows get the count of the other folds only.

    A row that counted itself would make every rare edit look like a sure one.
    """
    counts = [Counter[str]() for _ in range(FOLDS)]
    for row in np.flatnonzero(table.is_right & ~table.is_made):
        counts[table.fold[row]][table.edits[row]] += 1
    total = sum(counts, Counter())
    others = [total[e] - counts[f][e] for e, f in zip(table.edits, table.fold, strict=True)]
    table.rows[:, COLUMN["seen"]] = np.array(others) * FOLDS / (FOLDS - 1)
    return dict(sorted(total.items()))
