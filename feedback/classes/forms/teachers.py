from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.models import NAME_LENGTH, User, fold_name
from feedback.classes.models import Invitation


class CoTeacherForm(forms.Form):
    teacher = forms.CharField(
        label=_("A teacher's username"),
        max_length=NAME_LENGTH,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none"}),
    )

    def clean_teacher(self) -> User:
        username = fold_name(self.cleaned_data["teacher"])
        if teacher := User.objects.filter(
            username=username, is_teacher=True, is_active=True
        ).first():
            return teacher
        raise forms.ValidationError(_("No teacher has this username. Invite them instead."))


class InvitationForm(forms.ModelForm):
    class Meta:
        model = Invitation
        fields = ["note", "classroom"]
        labels = {"classroom": _("A class to teach with you")}

    def __init__(self, data: QueryDict | None, teacher: User, classroom: str | None) -> None:
        super().__init__(data, initial={"classroom": classroom})
        field = self.fields["classroom"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = teacher.classes_owned.filter(archived=False)
        field.empty_label = _("None: they will make their own")
