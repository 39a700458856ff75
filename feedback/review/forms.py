from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from feedback.checker import CATEGORIES
from feedback.essays.models import Draft, Flag, Source, Verdict
from feedback.ui.forms import WritingField
from feedback.ui.templatetags.ui import category_name


def category_choices() -> list[tuple[str, str]]:
    return [(category, category_name(category)) for category in CATEGORIES]


class ChangeForm(forms.Form):
    """Every change says which version of the review it was made on."""

    version = forms.IntegerField(min_value=0)


class VerdictForm(ChangeForm):
    verdict = forms.ChoiceField(choices=Verdict.choices)


class CorrectionForm(ChangeForm):
    fix = forms.CharField(label=_("Fix"), max_length=500, required=False)
    category = forms.ChoiceField(label=_("Kind of error"), choices=category_choices)
    comment = WritingField(label=_("Comment"), max_length=2000, required=False)

    def correct(self, flag: Flag) -> Flag:
        given = self.cleaned_data
        flag.teacher_fix = None if given["fix"] == flag.replacement else given["fix"]
        flag.category, flag.comment = given["category"], given["comment"]
        flag.verdict = Verdict.ACCEPTED
        return flag


class MissedErrorForm(CorrectionForm):
    start = forms.IntegerField(min_value=0)
    end = forms.IntegerField(min_value=1)

    def __init__(self, data: Any, draft: Draft) -> None:
        super().__init__(data)
        self.draft = draft

    def clean(self) -> dict[str, Any] | None:
        start, end = self.cleaned_data.get("start", 0), self.cleaned_data.get("end", 0)
        if not start < end <= len(self.draft.text):
            raise forms.ValidationError(_("Select the wrong words in the essay first."))
        return super().clean()

    def new_flag(self) -> Flag:
        span = {name: self.cleaned_data[name] for name in ("start", "end")}
        return self.correct(Flag(draft=self.draft, source=Source.TEACHER, **span))


class ReturnForm(ChangeForm):
    comment = WritingField(
        label=_("Comment to the student"),
        max_length=5000,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    mark = forms.CharField(label=_("Mark"), max_length=20, required=False)
