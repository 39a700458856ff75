from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.forms import NewAccountForm
from feedback.accounts.models import fold_name
from feedback.classes.models import Classroom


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
