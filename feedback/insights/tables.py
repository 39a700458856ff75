"""The rows and cells of the teacher's charts, each with the link to its sentences."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from feedback.essays.models import Flag
from feedback.insights.charts import heat, percent
from feedback.insights.conjugations import FORMS, GROUPS
from feedback.insights.mixups import KINDS, Mixup, sides
from feedback.insights.scope import Scope
from feedback.insights.totals import category_of, drill_subject, grouped, repeated, writers
from feedback.insights.uses import Use

MOST_PAIRS = 10

Row = dict[str, Any]


class Cell(NamedTuple):
    errors: int
    right_uses: int
    heat: int
    errors_url: str
    right_url: str

    @property
    def share(self) -> float:
        return percent(self.errors, self.errors + self.right_uses)


def categories(scope: Scope, errors: list[Flag]) -> list[Row]:
    groups = grouped(errors, category_of)
    return [
        {"category": category, "url": scope.sentences_url(category=category), **bar}
        for category, bar in _bars(groups).items()
    ]


def repeats(scope: Scope, errors: list[Flag]) -> list[Row]:
    return _pair_rows(scope, repeated(errors))


def pair_list(scope: Scope, kind: str, mixups: list[Mixup]) -> Row:
    groups = grouped(mixups, lambda mixup: (mixup.wrong, mixup.right))
    errors = {pair: [mixup.error for mixup in group] for pair, group in groups.items()}
    rows = _pair_rows(scope, errors, kind=kind)
    return _section(scope, kind, mixups, sum(row["errors"] for row in rows)) | {"rows": rows}


def matrix(scope: Scope, kind: str, mixups: list[Mixup], right_uses: list[Use]) -> Row:
    """What was written down the side, and what is right along the top."""
    pairs = Counter((mixup.wrong, mixup.right) for mixup in mixups)
    diagonal = Counter(use.ending for use in right_uses)
    wrongs, rights = sides(pairs, diagonal)
    most = max(pairs.values())

    def cell(wrong: str, right: str) -> Cell:
        return Cell(
            errors=pairs[wrong, right],
            right_uses=diagonal[right] if wrong == right else 0,
            heat=heat(pairs[wrong, right], most),
            errors_url=scope.sentences_url(kind=kind, wrong=wrong, right=right),
            right_url=scope.sentences_url(uses="right", ending=right),
        )

    rows = [(wrong, [cell(wrong, right) for right in rights]) for wrong in wrongs]
    shown = sum(cell.errors for _wrong, cells in rows for cell in cells)
    return _section(scope, kind, mixups, shown) | {"columns": rights, "rows": rows}


def forms(scope: Scope, uses: list[Use]) -> Row:
    """Only the forms and kinds of word that were used at all."""
    errors = Counter((use.group, use.form) for use in uses if use.error)
    right = Counter((use.group, use.form) for use in uses if not use.error)
    used_groups = [group for group in GROUPS if any(use.group == group for use in uses)]
    used_forms = [form for form in FORMS if any(use.form == form for use in uses)]
    most = max(errors.values(), default=0)

    def cell(groups: list[str], form: str, **query: str) -> Cell:
        wrong = sum(errors[group, form] for group in groups)
        return Cell(
            errors=wrong,
            right_uses=sum(right[group, form] for group in groups),
            heat=heat(min(wrong, most), most),
            errors_url=scope.sentences_url(form=form, **query),
            right_url=scope.sentences_url(form=form, uses="right", **query),
        )

    sums = {form: cell(used_groups, form) for form in used_forms}
    longest = max((cell.errors + cell.right_uses for cell in sums.values()), default=0)
    return {
        "bars": [
            {
                "name": FORMS[form],
                "cell": cell,
                "width": percent(cell.errors, longest),
                "whole": percent(cell.errors + cell.right_uses, longest),
            }
            for form, cell in sums.items()
        ],
        "columns": [FORMS[form] for form in used_forms],
        "rows": [
            (GROUPS[group], [cell([group], form, group=group) for form in used_forms])
            for group in used_groups
        ],
    }


def _bars(groups: Mapping[Any, list[Flag]]) -> dict[Any, Row]:
    most = max(map(len, groups.values()), default=0)
    return {
        key: {"errors": len(group), "writers": writers(group), "width": percent(len(group), most)}
        for key, group in groups.items()
    }


def _pair_rows(scope: Scope, groups: dict[tuple[str, str], list[Flag]], **query: str) -> list[Row]:
    return [
        {
            "wrong": wrong,
            "right": right,
            "url": scope.sentences_url(wrong=wrong, right=right, **query),
            **bar,
        }
        for (wrong, right), bar in list(_bars(groups).items())[:MOST_PAIRS]
    ]


def _section(scope: Scope, kind: str, mixups: list[Mixup], shown: int) -> Row:
    return {
        "kind": kind,
        "name": KINDS[kind],
        "errors": len(mixups),
        "left_out": len(mixups) - shown,
        "url": scope.sentences_url(kind=kind),
        "drill": drill_subject([mixup.error for mixup in mixups]),
    }
