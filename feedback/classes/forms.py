from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.forms import NewAccountForm
from feedback.accounts.models import fold_name
from feedback.classes.models import Assignment, Classroom
from feedback.essays.models import MAX_ESSAY_LENGTH


@cache
def _time_zones() -> list[tuple[str, str]]:
    names = ["UTC", *sorted(name for name in available_timezones() if "/" in name)]
    return [(name, name.replace("_", " ")) for name in names]


class ClassroomForm(forms.ModelForm):
    time_zone = forms.ChoiceField(
        label=_("Time zone"), help_text=_("Due dates are in this zone."), choices=_time_zones
    )

    class Meta:
        model = Classroom
        fields = ["name", "time_zone"]
        widgets = {"name": forms.TextInput({"autofocus": True})}


class AssignmentForm(forms.ModelForm):
    class Meta:
        model = Assignment
        fields = ["title", "prompt", "min_length", "max_length", "due_at", "reveal"]
        widgets = {
            "prompt": forms.Textarea({"rows": 4, "lang": "ja"}),
            "due_at": forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
        }

    def clean(self) -> dict[str, Any] | None:
        fewest = self.cleaned_data.get("min_length") or 0
        most = self.cleaned_data.get("max_length")
        if max(fewest, most or 0) > MAX_ESSAY_LENGTH:
            message = _("An essay can have at most %(limit)s characters.")
            self.add_error(None, message % {"limit": MAX_ESSAY_LENGTH})
        elif most is not None and most < fewest:
            self.add_error("max_length", _("This is less than the fewest characters."))
        return super().clean()


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Class code"),
        max_length=40,
        widget=forms.TextInput(
            {"autofocus": True, "autocomplete": "off", "autocapitalize": "characters"}
        ),
    )
    classroom: Classroom

    def clean_code(self) -> str:
        code = fold_name(self.cleaned_data["code"]).upper().replace("-", "")
        try:
            self.classroom = Classroom.objects.get(join_code=code, archived=False)
        except Classroom.DoesNotExist:
            message = _("No class has this code. Check it with your teacher.")
            raise forms.ValidationError(message) from None
        return code


class NewStudentForm(NewAccountForm):
    def __init__(self, data: QueryDict | None, classroom: Classroom) -> None:
        super().__init__(data)
        self.classroom = classroom

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        classmates = self.classroom.students.values_list("display_name", flat=True)
        if fold_name(name) in map(fold_name, classmates):
            raise forms.ValidationError(
                _("This class already has that name. If it is you, sign in. If not, add more.")
            )
        return name
