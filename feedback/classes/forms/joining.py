from typing import Any

from django import forms
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.forms import NewAccountForm
from feedback.accounts.models import User, look_of
from feedback.accounts.signing_in import WRONG_PASSWORDS, guess_key
from feedback.accounts.throttling import Throttled
from feedback.classes.join_codes import NEW_ACCOUNTS_BY_CLASS, find_class
from feedback.classes.models import Classroom
from feedback.classes.names import enrol, names_in
from feedback.ui.http import posted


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

    def __init__(self, request: HttpRequest, classroom: Classroom) -> None:
        super().__init__(posted(request))
        self.request = request
        self.classroom = classroom
        self.returning: User | None = None

    def clean(self) -> dict[str, Any] | None:
        try:
            if self._name_is_taken():
                self._ask_who_it_is()
            if not self.errors and not self.returning:
                NEW_ACCOUNTS_BY_CLASS.spend(self.classroom.pk)
        except Throttled as refusal:
            raise forms.ValidationError(refusal.message) from None
        return super().clean()

    def save(self) -> User:
        if self.returning:
            return self.returning
        # Hashing a password is slow, so it stays outside the transaction and its lock.
        student = User.objects.create_named(
            self.cleaned_data["name"], self.cleaned_data["password"]
        )
        enrol(student, self.classroom)
        return student

    def _name_is_taken(self) -> bool:
        return look_of(self.cleaned_data.get("name", "")) in names_in([self.classroom])

    def _ask_who_it_is(self) -> None:
        """More often than a namesake, it is a student who has scanned the QR code again."""
        self.fields["namesake"].widget = forms.CheckboxInput()
        if self.cleaned_data["namesake"]:
            return
        self.returning = self._student_with_this_password()
        if not self.returning:
            self.add_error("name", _("This class already has that name. If it is you, sign in."))

    def _student_with_this_password(self) -> User | None:
        name, password = look_of(self.cleaned_data["name"]), self.cleaned_data.get("password")
        students = self.classroom.students.filter(is_active=True)
        student = next((s for s in students if look_of(s.display_name) == name), None)
        if not student or not password:
            return None
        key = guess_key(self.request, student.username)
        WRONG_PASSWORDS.spend(key)
        if not student.check_password(password):
            return None
        WRONG_PASSWORDS.refund(key)
        return student
