"""Sums of what was counted: by assignment, student, category and repeated error."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

from corpus.text.folding import fold
from feedback.accounts.models import User
from feedback.checker import CATEGORIES
from feedback.classes.models import Assignment
from feedback.essays.models import Flag
from feedback.insights.counting import Counted

_Key = TypeVar("_Key", bound=Hashable)
_Thing = TypeVar("_Thing")


@dataclass(frozen=True)
class Total:
    essays: int
    characters: int
    errors: list[Flag]
    repaired: int

    @property
    def rate(self) -> float:
        """Errors per 100 characters."""
        return 100 * len(self.errors) / self.characters if self.characters else 0


def total(counts: list[Counted]) -> Total:
    return Total(
        essays=len({counted.draft.essay_id for counted in counts}),
        characters=sum(counted.characters for counted in counts),
        errors=[error for counted in counts for error in counted.errors],
        repaired=sum(counted.repaired for counted in counts),
    )


def grouped(things: Iterable[_Thing], key: Callable[[_Thing], _Key]) -> dict[_Key, list[_Thing]]:
    """The largest group first."""
    groups: dict[_Key, list[_Thing]] = defaultdict(list)
    for thing in things:
        groups[key(thing)].append(thing)
    return dict(sorted(groups.items(), key=lambda group: -len(group[1])))


def over_time(counts: list[Counted]) -> list[tuple[Assignment, datetime, Total]]:
    """Each assignment, at the middle one of the times when its essays first came in."""
    rows = []
    for assignment, group in grouped(counts, lambda c: c.draft.essay.assignment).items():
        essays = grouped(group, lambda c: c.draft.essay_id).values()
        times = sorted(drafts[0].draft.submitted_at for drafts in essays)
        if assignment:
            rows.append((assignment, times[len(times) // 2], total(group)))
    return sorted(rows, key=lambda row: (row[1], row[0].pk))


def by_student(counts: list[Counted]) -> list[tuple[User, Total]]:
    """The highest rate first."""
    groups = grouped(counts, lambda counted: counted.draft.essay.student)
    rows = [(student, total(group)) for student, group in groups.items()]
    return sorted(rows, key=lambda row: (-row[1].rate, row[0].display_name))


def category_of(error: Flag) -> str:
    return error.category if error.category in CATEGORIES else "other"


def correction_of(error: Flag) -> tuple[str, str] | None:
    return None if error.fix is None else (fold(error.written).text, fold(error.fix).text)


def repeated(errors: Iterable[Flag]) -> dict[tuple[str, str], list[Flag]]:
    """The very same correction, made more than once. The commonest first."""
    groups = grouped(errors, correction_of)
    return {pair: group for pair, group in groups.items() if pair and len(group) > 1}


def writers(errors: Iterable[Flag]) -> int:
    return len({error.draft.essay.student_id for error in errors})


def drill_subject(errors: list[Flag]) -> str | None:
    """The category that most of these errors have. "Other" names nothing to practise."""
    groups = grouped(errors, category_of)
    return min(groups, key=lambda category: category == "other", default=None)
