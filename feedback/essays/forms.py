import secrets

from django import forms
from django.utils.translation import gettext_lazy as _

from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.essays.limits import MAX_WORKING_LENGTH
from feedback.ui.forms import WritingField

_TOO_LONG = _("An essay can have %(limit_value)d characters, and this one has %(show_value)d.")


def _revision_field(*, required: bool) -> forms.IntegerField:
    return forms.IntegerField(
        widget=forms.HiddenInput, min_value=0, max_value=2**31 - 2, required=required
    )


class SaveForm(forms.Form):
    text = WritingField(
        required=False,
        max_length=MAX_WORKING_LENGTH,
        error_messages={
            "max_length": _(
                "Up to %(limit_value)d characters can be saved, and this text has %(show_value)d."
            )
        },
    )
    revision = _revision_field(required=True)


class CheckForm(forms.Form):
    text = WritingField(
        max_length=MAX_ESSAY_LENGTH,
        error_messages={"required": _("Write something first."), "max_length": _TOO_LONG},
    )


class EssayForm(forms.Form):
    use_required_attribute = False

    text = WritingField(
        label=_("Your essay"),
        max_length=MAX_ESSAY_LENGTH,
        widget=forms.Textarea(
            {
                "class": "editor",
                "placeholder": _("Write here, in Japanese."),
                "autocapitalize": "off",
                "autocorrect": "off",
            }
        ),
        error_messages={
            "required": _("Write something before you submit."),
            "max_length": _TOO_LONG,
        },
    )
    key = forms.CharField(widget=forms.HiddenInput, max_length=64, initial=secrets.token_urlsafe)
    revision = _revision_field(required=False)
