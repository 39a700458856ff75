from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.models import User
from feedback.checker import CATEGORIES
from feedback.classes.models import Assignment, Classroom
from feedback.drills.making.bank import drill_categories
from feedback.drills.making.focus import Focus
from feedback.drills.making.generating import USUAL_LENGTH
from feedback.drills.models import MAX_QUESTIONS, Drill
from feedback.essays.models import Draft
from feedback.ui.templatetags.ui import category_name

_LEVELS = {
    "mixed": _("A mix of all kinds"),
    "beginner": _("Beginner: choose one of four"),
    "intermediate": _("Intermediate: choose all"),
    "gap": _("Fill the gap"),
    "repair": _("Type the fix"),
}


class FocusForm(forms.Form):
    """Every field may be left out, so that one button can post any of them."""

    assignment: "forms.ModelChoiceField[Assignment]" = forms.ModelChoiceField(
        None, label=_("Errors from"), empty_label=_("All assignments"), required=False
    )
    student: "forms.ModelChoiceField[User]" = forms.ModelChoiceField(
        None, label=_("Made by"), empty_label=_("The whole class"), required=False
    )
    category = forms.ChoiceField(label=_("Kind of error"), required=False)
    level = forms.ChoiceField(label=_("Kind of question"), choices=_LEVELS, required=False)
    length = forms.TypedChoiceField(
        label=_("Questions"),
        choices=[(n, n) for n in (5, USUAL_LENGTH, 15, 20, 30, MAX_QUESTIONS)],
        coerce=int,
        initial=USUAL_LENGTH,
        required=False,
    )
    draft: "forms.ModelChoiceField[Draft]" = forms.ModelChoiceField(
        None, widget=forms.HiddenInput, required=False
    )
    wrong = forms.CharField(widget=forms.HiddenInput, max_length=500, required=False)
    right = forms.CharField(widget=forms.HiddenInput, max_length=500, required=False)

    def __init__(self, data: QueryDict | None, classroom: Classroom) -> None:
        super().__init__(data)
        fields: dict[str, Any] = self.fields
        fields["assignment"].queryset = classroom.assignments.all()
        fields["draft"].queryset = Draft.objects.filter(essay__assignment__classroom=classroom)
        fields["student"].queryset = User.objects.filter(classes_joined=classroom).order_by(
            "display_name"
        )
        # A button may name any category, and is then told why there can be no drill on it.
        categories = CATEGORIES if data else drill_categories()
        fields["category"].choices = [
            ("", _("All kinds")),
            *((category, category_name(category)) for category in categories),
        ]

    def focus(self) -> Focus:
        given = self.cleaned_data
        return Focus(
            **{name: given[name] and given[name].pk for name in ("draft", "assignment", "student")},
            **{name: given[name] for name in ("category", "wrong", "right")},
            level=given["level"] or "mixed",
        )

    def title(self) -> str:
        """The class sees it, so it names no student and quotes no essay."""
        given = self.cleaned_data
        assignment = given["draft"].essay.assignment if given["draft"] else given["assignment"]
        words = [assignment, given["category"] and category_name(given["category"])]
        return ": ".join(str(word)[:140] for word in words if word) or str(_("Our common errors"))


class TitleForm(forms.ModelForm):
    class Meta:
        model = Drill
        fields = ["title"]
