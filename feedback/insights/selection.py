"""The sentences behind a figure, as its link's query names them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django.http import Http404

from feedback.checker import CATEGORIES
from feedback.essays.models import Draft, Flag
from feedback.essays.spans import Excerpt, excerpt
from feedback.insights.conjugations import FORMS, GROUPS
from feedback.insights.counting import Counted
from feedback.insights.mixups import KINDS, mixups, right_endings
from feedback.insights.totals import category_of, correction_of, drill_subject, total
from feedback.insights.uses import all_uses


class Example(NamedTuple):
    draft: Draft
    start: int
    end: int
    error: Flag | None

    @classmethod
    def of(cls, error: Flag) -> "Example":
        return cls(error.draft, error.start, error.end, error)

    @property
    def excerpt(self) -> Excerpt:
        return excerpt(self.draft.text, self.start, self.end)


class Selection(NamedTuple):
    """Each part that is None selects everything."""

    category: str | None
    kind: str | None
    pair: tuple[str, str] | None
    group: str | None
    form: str | None
    ending: str | None
    right_uses: bool

    @classmethod
    def from_query(cls, query: Mapping[str, Any]) -> "Selection":
        return cls(
            category=_one_of(CATEGORIES, query.get("category")),
            kind=_one_of(KINDS, query.get("kind")),
            pair=(query["wrong"], query.get("right", "")) if "wrong" in query else None,
            group=_one_of(GROUPS, query.get("group")),
            form=_one_of(FORMS, query.get("form")),
            ending=query.get("ending"),
            right_uses=query.get("uses") == "right",
        )

    @property
    def names(self) -> list[object]:
        """Of its kind of mix-up, form and kind of word."""
        parts = ((KINDS, self.kind), (FORMS, self.form), (GROUPS, self.group))
        return [names[key] for names, key in parts if key]

    def examples(self, counts: list[Counted]) -> list[Example]:
        if self.right_uses or self.form or self.group:
            return self._uses(counts)
        if self.kind:
            found = (m for m in mixups(counts, all_uses(counts)) if m.kind == self.kind)
            errors = [m.error for m in found if self.pair in (None, (m.wrong, m.right))]
        else:
            errors = [e for e in total(counts).errors if self.pair in (None, correction_of(e))]
        return [Example.of(e) for e in errors if self.category in (None, category_of(e))]

    def drill(self, errors: list[Flag]) -> dict[str, str | None] | None:
        """What a drill from these, its errors, is to be about."""
        if not errors:
            return None
        if not self.pair:
            return {"category": drill_subject(errors) if any(self) else None}
        # A drill needs something written, so a missing particle goes with the word before it.
        wrong, right = self.pair if self.pair[0] else (errors[0].written, errors[0].fix)
        return {"category": self.category, "wrong": wrong, "right": right}

    def _uses(self, counts: list[Counted]) -> list[Example]:
        uses = all_uses(counts)
        if self.ending:
            uses = [use for use in right_endings(uses) if use.ending == self.ending]
        return [
            Example(use.draft, use.start, use.end, use.error)
            for use in uses
            if self.form in (None, use.form)
            and self.group in (None, use.group)
            and self.right_uses == (use.error is None)
        ]


def _one_of(names: Mapping[str, object], key: str | None) -> str | None:
    if key and key not in names:
        raise Http404
    return key or None
