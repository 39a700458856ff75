import secrets

from django import forms
from django.utils.translation import gettext_lazy as _

from feedback.essays.models import MAX_ESSAY_LENGTH
from feedback.ui.forms import WritingField


class EssayForm(forms.Form):
    text = WritingField(
        label=_("Your essay"),
        max_length=MAX_ESSAY_LENGTH,
        widget=forms.Textarea({"class": "editor", "rows": 10}),
        error_messages={
            "required": _("Write something before you submit."),
            "max_length": _(
                "An essay can have %(limit_value)d characters, and this one has %(show_value)d."
            ),
        },
    )
    key = forms.CharField(widget=forms.HiddenInput, max_length=64, initial=secrets.token_urlsafe)
    keep_out_of_drills = forms.BooleanField(
        label=_("Keep my sentences out of class drills"), required=False
    )
