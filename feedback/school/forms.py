from typing import Any
from urllib.parse import urlsplit

from django import forms
from django.utils.translation import gettext_lazy as _

from feedback.accounts.models import NAME_LENGTH, User, fold_name
from feedback.classes.templatetags.classes import is_loopback
from feedback.school.models import Platform, Provider
from feedback.school.openid import SignInError, check_issuer


def is_safe_address(text: str) -> bool:
    try:
        url = urlsplit(text)
    except ValueError:
        return False
    is_local = url.scheme == "http" and is_loopback(url.netloc)
    return bool(url.hostname) and (url.scheme == "https" or is_local) and text.isprintable()


class _Connection(forms.ModelForm):
    addresses: tuple[str, ...]

    def clean(self) -> dict[str, Any]:
        for name in self.addresses:
            if (text := self.cleaned_data.get(name)) and not is_safe_address(text):
                self.add_error(name, _("Give a whole address that begins with https://."))
        return self.cleaned_data


class PlatformForm(_Connection):
    addresses = ("auth_url", "token_url", "keys_url")

    class Meta:
        model = Platform
        fields = ["name", "issuer", "client_id", "deployments", "auth_url", "token_url", "keys_url"]
        help_texts = {"deployments": _("With spaces between. Leave it empty to take any.")}

    def clean_deployments(self) -> str:
        return " ".join(self.cleaned_data["deployments"].replace(",", " ").split())


class ProviderForm(_Connection):
    addresses = ("issuer",)

    class Meta:
        model = Provider
        fields = ["name", "issuer", "client_id", "client_secret", "domains"]
        widgets = {"client_secret": forms.PasswordInput({"autocomplete": "off"})}
        help_texts = {
            "domains": _("Such as example.edu, with spaces between. Nobody else gets in.")
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.fields["client_secret"].required = False
            self.fields["client_secret"].help_text = _(
                "Leave it empty to keep the one that is stored."
            )

    def clean_client_secret(self) -> str:
        return str(self.cleaned_data["client_secret"] or self.instance.client_secret)

    def clean_domains(self) -> str:
        domains = self.cleaned_data["domains"].lower().replace(",", " ").replace("@", " ").split()
        if not domains or not all("." in domain and "/" not in domain for domain in domains):
            raise forms.ValidationError(_("Give what follows the @ in the school's addresses."))
        return " ".join(domains)

    def clean(self) -> dict[str, Any]:
        given = super().clean()
        if not self.errors:
            try:
                given["issuer"] = check_issuer(given["issuer"])
            except SignInError as error:
                self.add_error("issuer", str(error))
        return given


class StudentForm(forms.Form):
    student = forms.CharField(
        label=_("A student's username"),
        max_length=NAME_LENGTH,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none"}),
    )

    def clean_student(self) -> User:
        username = fold_name(self.cleaned_data["student"])
        if student := User.objects.filter(username=username, is_teacher=False).first():
            return student
        raise forms.ValidationError(_("No student has this username."))


class MoveForm(forms.Form):
    teacher = forms.ModelChoiceField(
        User.objects.filter(is_teacher=True, is_active=True).order_by("display_name", "pk"),
        label=_("New owner"),
    )
    stays = forms.BooleanField(label=_("The present owner stays as a co-teacher"), required=False)

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        field: Any = self.fields["teacher"]
        field.label_from_instance = lambda teacher: f"{teacher} · {teacher.username}"
