from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.hashers import check_password
from django.contrib.auth.password_validation import validate_password
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.models import NAME_LENGTH, User, look_of
from feedback.accounts.passwords import replace_password
from feedback.accounts.signing_in import WRONG_PASSWORDS, guess_key
from feedback.accounts.throttling import Throttled


class NameField(forms.CharField):
    def __init__(self, label: Any, **attributes: Any) -> None:
        widget = forms.TextInput(attributes)
        super().__init__(label=label, max_length=NAME_LENGTH, widget=widget)

    def to_python(self, value: Any) -> str:
        """A name of nothing but invisible characters would be a link that nobody can see."""
        name = " ".join((super().to_python(value) or "").split())
        return name if any(letter.isprintable() for letter in look_of(name)) else ""


class NewPasswordField(forms.CharField):
    def __init__(self, label: Any) -> None:
        super().__init__(
            label=label,
            help_text=_("At least 8 characters."),
            max_length=200,
            strip=False,
            validators=[validate_password],
            widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
        )


def _count_guess(key: str) -> None:
    try:
        WRONG_PASSWORDS.spend(key)
    except Throttled as refusal:
        raise forms.ValidationError(refusal.message, code="throttled") from None


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("That username and password do not match."),
    }
    request: HttpRequest

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        key = guess_key(self.request, self.cleaned_data["username"])
        _count_guess(key)
        cleaned = super().clean()
        WRONG_PASSWORDS.refund(key)
        return cleaned


class NewAccountForm(forms.Form):
    name = NameField(_("Your name"), autocomplete="name", autofocus=True)
    password = NewPasswordField(_("Choose a password"))


class NewTeacherForm(NewAccountForm):
    username = forms.CharField(
        label=_("Username"),
        help_text=_("You will sign in with this."),
        max_length=NAME_LENGTH,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )

    field_order = ["name", "username", "password"]

    def clean_username(self) -> str:
        username = look_of(self.cleaned_data["username"])
        self.fields["username"].clean(username)
        if username in map(look_of, User.objects.values_list("username", flat=True)):
            raise forms.ValidationError(_("Someone already has this username."))
        return username

    def save(self, **fields: Any) -> User:
        given = self.cleaned_data
        return User.objects.create_user(
            given["username"],
            given["password"],
            display_name=given["name"],
            is_teacher=True,
            **fields,
        )


class FirstTeacherForm(NewTeacherForm):
    sample = forms.BooleanField(
        label=_("Add a sample class, with essays to try reviewing"), required=False, initial=True
    )


class ChangePasswordForm(forms.Form):
    current_password = forms.CharField(
        label=_("Current password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )
    new_password = NewPasswordField(_("New password"))

    def __init__(self, data: QueryDict | None, user: User) -> None:
        super().__init__(data)
        self.user = user

    def clean_current_password(self) -> str:
        key = f"{self.user.password} change"
        _count_guess(key)
        if not self._is_present_one(self.cleaned_data["current_password"]):
            raise forms.ValidationError(_("This is not your current password."))
        return ""

    def clean_new_password(self) -> str:
        password: str = self.cleaned_data["new_password"]
        if self.user.password_known_to.exists() and self._is_present_one(password):
            raise forms.ValidationError(_("Your teacher knows this one. Choose another."))
        return password

    def _is_present_one(self, password: str) -> bool:
        """The user's own method would renew an old hash, which ends this very session."""
        return check_password(password, self.user.password)

    def save(self) -> None:
        if self.user.password_known_to.exists():
            replace_password(self.user, self.cleaned_data["new_password"])
            return
        self.user.set_password(self.cleaned_data["new_password"])
        self.user.save(update_fields=["password"])


class OwnPasswordForm(ChangePasswordForm):
    """For someone who may have come in by the school's sign-in, and never used the old one."""

    current_password = None  # type: ignore[assignment]
