"""The part of an assignment's form that says how it is marked."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _

from feedback.classes.models import Criterion, Marking
from feedback.classes.points import show_points

MAX_CRITERIA = 8
MAX_POINTS = 1000


class Given(NamedTuple):
    """The marks that the assignment's essays already have, which a change must not spoil."""

    highest: Decimal = Decimal()
    has_scores: bool = False


class MarkingFields(forms.ModelForm):
    # Neither is required, so that a program which posts the fields of 0.1.0 changes nothing.
    marking = forms.ChoiceField(label=_("Marks"), required=False, widget=forms.RadioSelect)
    full_marks = forms.IntegerField(
        label=_("Out of"), min_value=1, max_value=MAX_POINTS, required=False
    )

    def __init__(self, *args: Any, given: Given | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._given, assignment = given or Given(), self.instance
        is_text = assignment.pk and assignment.marking == Marking.TEXT
        field: Any = self.fields["marking"]
        field.choices = [one for one in Marking.choices if is_text or one[0] != Marking.TEXT]
        self.initial.setdefault("marking", assignment.marking)
        self.initial.setdefault("full_marks", assignment.full_marks)
        rubric = self.initial.get("rubric", assignment.rubric)
        for row in range(MAX_CRITERIA):
            name, points = rubric[row] if row < len(rubric) else ("", None)
            self.fields[f"criterion-{row}"] = forms.CharField(
                label=_("Criterion"), max_length=60, required=False, initial=name
            )
            self.fields[f"points-{row}"] = forms.IntegerField(
                label=_("Points"), min_value=1, max_value=100, required=False, initial=points
            )

    def rubric_rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"criterion-{row}"], self[f"points-{row}"]) for row in range(MAX_CRITERIA)]

    def clean(self) -> dict[str, Any] | None:
        marking, assignment = self.cleaned_data.get("marking"), self.instance
        if marking == Marking.RUBRIC:
            self._clean_rubric(list(self._criteria()))
        elif marking == Marking.POINTS:
            self._clean_full_marks(self.cleaned_data.get("full_marks"))
        assignment.marking = marking or assignment.marking
        return super().clean()

    def _criteria(self) -> Iterable[Criterion]:
        for row in range(MAX_CRITERIA):
            name, points = (
                self.cleaned_data.get(f"{part}-{row}") for part in ("criterion", "points")
            )
            if name and points:
                yield Criterion(name, points)
            elif (name or points) and not self.has_error(f"points-{row}"):
                self.add_error(f"criterion-{row}", _("A criterion needs a name and its points."))

    def _clean_rubric(self, criteria: list[Criterion]) -> None:
        points = [criterion.points for criterion in criteria]
        if not criteria:
            self.add_error("marking", _("A rubric needs at least one criterion."))
        elif self._given.has_scores and points != [most for _name, most in self.instance.rubric]:
            problem = _("Essays have been scored by this rubric, so only its names can change.")
            self.add_error("marking", problem)
        else:
            self.instance.rubric = [list(criterion) for criterion in criteria]
            self._clean_full_marks(sum(points))

    def _clean_full_marks(self, points: int | None) -> None:
        if points is None:
            if not self.has_error("full_marks"):
                self.add_error("full_marks", _("Say how many points an essay can get."))
        elif points < self._given.highest:
            problem = _("An essay already has %(points)s points, so the total cannot be less.")
            self.add_error("marking", problem % {"points": show_points(self._given.highest)})
        else:
            self.instance.full_marks = points
