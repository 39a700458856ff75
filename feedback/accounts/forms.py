from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from feedback.accounts.models import NAME_LENGTH, User, fold_name


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("That username and password do not match. Your teacher can help."),
    }


class NewAccountForm(forms.Form):
    name = forms.CharField(
        label=_("Your name"),
        max_length=NAME_LENGTH,
        widget=forms.TextInput({"autocomplete": "name", "autofocus": True}),
    )
    password = forms.CharField(
        label=_("Choose a password"),
        help_text=_("At least 8 characters."),
        max_length=200,
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )


class FirstTeacherForm(NewAccountForm):
    username = forms.CharField(
        label=_("Username"),
        help_text=_("You will sign in with this."),
        max_length=NAME_LENGTH,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )
    sample = forms.BooleanField(
        label=_("Add a sample class, with essays to try reviewing"), required=False, initial=True
    )

    field_order = ["name", "username", "password"]

    def clean_username(self) -> str:
        username = fold_name(self.cleaned_data["username"])
        self.fields["username"].run_validators(username)
        if User.objects.filter(username=username).exists():
            raise forms.ValidationError(_("Someone already has this username."))
        return username
