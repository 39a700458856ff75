from typing import Any

from django import forms
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.forms import NewAccountForm
from feedback.accounts.models import User, fold_name
from feedback.accounts.throttling import Throttled
from feedback.classes.join_codes import NEW_ACCOUNTS_BY_CLASS, find_class
from feedback.classes.models import Classroom
from feedback.classes.names import distinct_name, names_in


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Class code"),
        help_text=_("Eight letters and digits, from your teacher."),
        max_length=40,
        widget=forms.TextInput(
            {
                "autofocus": True,
                "autocomplete": "off",
                "autocapitalize": "characters",
                "spellcheck": "false",
            }
        ),
    )

    def __init__(self, data: QueryDict | dict[str, str] | None, request: HttpRequest) -> None:
        super().__init__(data)
        self.request = request

    def clean_code(self) -> Classroom:
        try:
            classroom = find_class(self.request, self.cleaned_data["code"])
        except Throttled as refusal:
            advice = _("Your teacher's link or QR code works now.")
            raise forms.ValidationError([refusal.message, advice]) from None
        if not classroom:
            raise forms.ValidationError(_("No class has this code. Check it with your teacher."))
        return classroom


class NewStudentForm(NewAccountForm):
    namesake = forms.BooleanField(
        label=_("I am someone else with the same name"), required=False, widget=forms.HiddenInput
    )

    field_order = ["name", "namesake", "password"]

    def __init__(self, data: QueryDict | None, classroom: Classroom) -> None:
        super().__init__(data)
        self.classroom = classroom

    def clean(self) -> dict[str, Any] | None:
        # More often than a namesake, it is a student who has forgotten that they joined.
        if fold_name(self.cleaned_data.get("name", "")) in names_in([self.classroom]):
            self.fields["namesake"].widget = forms.CheckboxInput()
            if not self.cleaned_data["namesake"]:
                message = _("This class already has that name. If it is you, sign in.")
                self.add_error("name", message)
        if not self.errors:
            try:
                NEW_ACCOUNTS_BY_CLASS.spend(self.classroom.pk)
            except Throttled as refusal:
                raise forms.ValidationError(refusal.message) from None
        return super().clean()

    def save(self) -> User:
        name = distinct_name(self.cleaned_data["name"], names_in([self.classroom]))
        student = User.objects.create_named(name, self.cleaned_data["password"])
        self.classroom.students.add(student)
        return student
