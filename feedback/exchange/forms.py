from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from corpus.files.archives import Recogniser
from corpus.files.documents import Document
from corpus.files.limits import MEGABYTE
from corpus.files.plain import TextError
from feedback.accounts.models import User, fold_name
from feedback.accounts.signing_in import WRONG_PASSWORDS
from feedback.accounts.throttling import Throttled
from feedback.accounts.uploads import counted_upload
from feedback.exchange.api.tokens import MAX_TOKENS
from feedback.exchange.readers.entries import MAX_ENTRIES, MAX_UPLOAD, Entry, explain
from feedback.exchange.readers.essays import read_essays
from feedback.exchange.readers.rosters import Roster, read_roster
from feedback.exchange.readers.texts import read_essay


class UploadInput(forms.FileInput):
    allow_multiple_selected = True


class UploadField(forms.Field):
    """Files, as pairs of name and contents. upload.js refuses too much before it is sent."""

    default_error_messages = {"required": _("Choose a file first.")}

    def __init__(self, *, multiple: bool = False, **options: Any) -> None:
        super().__init__(widget=UploadInput({"multiple": multiple}), **options)

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        self.widget.attrs |= {
            "data-most-bytes": MAX_UPLOAD,
            "data-most-files": MAX_ENTRIES,
            "data-too-much": self._too_much(),
        }
        return super().get_bound_field(form, field_name)

    def to_python(self, value: list[UploadedFile] | None) -> list[tuple[str, bytes]]:
        files = value or []
        if len(files) > MAX_ENTRIES or sum(file.size or 0 for file in files) > MAX_UPLOAD:
            raise forms.ValidationError(self._too_much())
        return [(file.name or "", file.read()) for file in files]

    def _too_much(self) -> str:
        if self.widget.attrs["multiple"]:
            message = _("An upload can have %(files)d files and %(size)d MB. Send it in parts.")
        else:
            message = _("A file can be %(size)d MB at most. Take out its pictures, and try again.")
        return message % {"files": MAX_ENTRIES, "size": MAX_UPLOAD // MEGABYTE}


class UploadForm(forms.Form):
    """Once valid, `cleaned_data["upload"]` is what `read` made of them, and `source` names them."""

    source = ""

    def __init__(self, data: Any, files: Any, user: User) -> None:
        super().__init__(data, files)
        self.user = user

    def read(self, files: list[tuple[str, bytes]]) -> Any:
        raise NotImplementedError

    def clean_upload(self) -> Any:
        files = self.cleaned_data["upload"]
        self.source = files[0][0] if len(files) == 1 else _("%(n)d files") % {"n": len(files)}
        try:
            with counted_upload(self.user):
                return self.read(files)
        except TextError as error:
            raise forms.ValidationError(f"{self.source}: {explain(error)}") from error


class RosterForm(UploadForm):
    upload = UploadField(label=_("Class list"))

    def read(self, files: list[tuple[str, bytes]]) -> Roster:
        roster = read_roster(files[0][1])
        # Its blocks together may be too many.
        roster.entries()
        return roster


class EssaysForm(UploadForm):
    upload = UploadField(label=_("Files"), multiple=True)
    is_known: Recogniser | None = None

    def read(self, files: list[tuple[str, bytes]]) -> list[Entry]:
        entries = read_essays(files, self.is_known)
        if len(entries) == 1 and entries[0].problem:
            raise forms.ValidationError(f"{entries[0].place}: {entries[0].problem}")
        return entries


class OwnEssayForm(UploadForm):
    upload = UploadField(label=_("Open a file"))

    def read(self, files: list[tuple[str, bytes]]) -> Document:
        name, data = files[0]
        return read_essay(data, name)


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("What it is for"), max_length=60, help_text=_("For example, “My laptop”.")
    )

    def __init__(self, data: Any, owner: User) -> None:
        super().__init__(data)
        self.owner = owner

    def clean(self) -> None:
        if self.owner.api_tokens.count() >= MAX_TOKENS:
            message = _("You can have %(limit)d tokens. Revoke one first.")
            raise forms.ValidationError(message % {"limit": MAX_TOKENS})


class DeleteStudentForm(forms.Form):
    username = forms.CharField(widget=forms.TextInput({"autocomplete": "off"}))

    def __init__(self, data: Any, student: User) -> None:
        super().__init__(data)
        self.student = student
        label = _("To confirm, type the username: %(username)s")
        self.fields["username"].label = label % {"username": student.username}

    def clean_username(self) -> str:
        if fold_name(self.cleaned_data["username"]) != self.student.username:
            raise forms.ValidationError(_("That is not the username, so nothing was deleted."))
        return self.student.username


class DeleteAccountForm(forms.Form):
    """School computers are shared, so being signed in is not enough."""

    password = forms.CharField(
        label=_("To confirm, type your password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, data: Any, student: User) -> None:
        super().__init__(data)
        self.student = student

    def clean_password(self) -> None:
        try:
            WRONG_PASSWORDS.spend(f"deleting {self.student.pk}")
        except Throttled as refusal:
            raise forms.ValidationError(refusal.message) from refusal
        if not self.student.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError(_("That is not your password, so nothing was deleted."))
