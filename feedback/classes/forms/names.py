from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.forms import NameField
from feedback.accounts.models import User, look_of
from feedback.classes.names import names_in


class RenameForm(forms.Form):
    name = NameField(_("Name"))

    def __init__(self, data: QueryDict | None, user: User) -> None:
        super().__init__(data, initial={"name": user.display_name})
        self.user = user

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        taken = names_in(self.user.classes_joined.all(), but=self.user)
        if "name" in self.changed_data and look_of(name) in taken:
            raise forms.ValidationError(_("A classmate has this name. Add an initial or surname."))
        return name

    def save(self) -> None:
        self.user.display_name = self.cleaned_data["name"]
        self.user.save(update_fields=["display_name"])
