import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.essays.models import Verdict
from feedback.review.errors import ReviewError, unreadable
from feedback.ui.categories import LISTED_CATEGORIES
from feedback.ui.forms import WritingField
from feedback.ui.templatetags.ui import category_name

MAX_TYPED = 2 * MAX_ESSAY_LENGTH
_JAPANESE = {"lang": "ja", "autocomplete": "off"}


def category_choices() -> list[tuple[str, str]]:
    return [(category, category_name(category)) for category in LISTED_CATEGORIES]


def cleaned(form_class: type[forms.Form], data: Any) -> dict[str, Any]:
    """What a script sent, or a refusal that names the field at fault."""
    if not isinstance(data, dict):
        raise unreadable()
    form = form_class(data)
    for name, errors in form.errors.items():
        raise ReviewError(f"{form[name].label}: {errors[0]}")
    return form.cleaned_data


def _exact_text(label: Any, max_length: int) -> forms.CharField:
    """Stored as sent, since the page's next change must name the very same value."""
    return forms.CharField(label=label, max_length=max_length, required=False, strip=False)


class JudgementForm(forms.Form):
    verdict = forms.ChoiceField(choices=Verdict.choices)
    fix = _exact_text(_("Fix"), MAX_TYPED)
    category = forms.CharField(label=_("Kind of error"), required=False)
    comment = _exact_text(_("Note"), 2000)


class NoteForm(forms.Form):
    comment = _exact_text(_("Comment to the student"), 5000)
    mark = _exact_text(_("Mark"), 20)


class VersionForm(forms.Form):
    version = forms.IntegerField(min_value=0)
    self_correction = forms.BooleanField(required=False)


class TypingForm(forms.Form):
    start = forms.IntegerField(min_value=0)
    end = forms.IntegerField(min_value=1)
    before = _exact_text(_("Corrected text"), MAX_TYPED)
    after = _exact_text(_("Corrected text"), MAX_TYPED)


class CopyForm(forms.Form):
    copy = WritingField(label=_("Corrected text"), max_length=MAX_TYPED)


class SettleForm(forms.Form):
    flags = forms.JSONField()
    before = forms.ChoiceField(choices=Verdict.choices)
    after = forms.ChoiceField(choices=Verdict.choices)

    def clean_flags(self) -> list[int]:
        ids = self.cleaned_data["flags"]
        if not isinstance(ids, list) or not all(type(pk) is int and 0 < pk < 2**63 for pk in ids):
            raise forms.ValidationError(self.fields["flags"].error_messages["invalid"])
        return ids


class SavedCommentForm(forms.Form):
    text = WritingField(
        label=_("A comment to keep"), max_length=2000, widget=forms.Textarea({"rows": 2})
    )


class AllowedWordsForm(forms.Form):
    words = WritingField(
        label=_("Words to allow"),
        help_text=_("Separate them with commas, spaces or new lines."),
        max_length=100_000,
        widget=forms.Textarea({"rows": 2}),
    )

    def clean_words(self) -> list[str]:
        return re.findall(r"[^\s,，、､;；]+", self.cleaned_data["words"])


class ClassRuleForm(forms.Form):
    wrong = forms.CharField(label=_("Wrong"), widget=forms.TextInput(_JAPANESE))
    right = forms.CharField(label=_("Right"), max_length=500, widget=forms.TextInput(_JAPANESE))
    category = forms.ChoiceField(
        label=_("Kind of error"), choices=category_choices, initial="word-choice"
    )
    note = forms.CharField(
        label=_("Reason"), max_length=2000, required=False, widget=forms.TextInput(_JAPANESE)
    )
