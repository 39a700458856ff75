import unicodedata
from collections import Counter
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from feedback.classes.models import Classroom, Membership

_PARTS = ("email", "lms_id")


class _HalfWidth(forms.CharField):
    """An IME that was left on types ＠ and １."""

    def to_python(self, value: Any) -> str:
        return unicodedata.normalize("NFKC", super().to_python(value) or "")


class _EmailField(_HalfWidth, forms.EmailField):
    pass


class IdentitiesForm(forms.Form):
    """Every student's e-mail and LMS ID. Those who joined after it was opened stay as they are."""

    def __init__(self, data: QueryDict | None, classroom: Classroom) -> None:
        super().__init__(data)
        members = classroom.memberships.select_related("student")
        self._members = list(members.order_by("student__display_name", "pk"))
        for member in self._members:
            for part, field, longest, label in (
                ("email", _EmailField, 254, _("E-mail")),
                ("lms_id", _HalfWidth, 100, _("LMS ID")),
            ):
                attributes = {"aria-label": f"{label}: {member.student}", "autocomplete": "off"}
                self.fields[f"{part}-{member.student_id}"] = field(
                    required=False,
                    max_length=longest,
                    initial=getattr(member, part),
                    widget=forms.TextInput(attributes),
                )

    def rows(self) -> list[tuple[Membership, list[forms.BoundField]]]:
        return [(m, [self[f"{part}-{m.student_id}"] for part in _PARTS]) for m in self._members]

    def clean(self) -> None:
        for part in _PARTS:
            for member in self._members:
                if (name := f"{part}-{member.student_id}") in self.data:
                    setattr(member, part, self.cleaned_data.get(name, ""))
            counts = Counter(getattr(member, part).casefold() for member in self._members)
            for member in self._members:
                if (value := getattr(member, part)) and counts[value.casefold()] > 1:
                    self.add_error(
                        f"{part}-{member.student_id}", _("Another student has this too.")
                    )

    def save(self) -> None:
        Membership.objects.bulk_update(self._members, _PARTS, batch_size=200)
