from datetime import datetime
from typing import Any

from django import forms
from django.db import transaction
from django.db.models import F, QuerySet
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from feedback.accounts.models import User
from feedback.accounts.uploads import counted_upload
from feedback.classes import pictures
from feedback.classes.forms.aims import AimsFields
from feedback.classes.forms.marking import MarkingFields
from feedback.classes.models import MAX_ESSAY_LENGTH, Assignment, Classroom, Picture
from feedback.ui.forms import WritingField

_DUE_YEARS = range(2000, 2101)


class AssignmentForm(AimsFields, MarkingFields):
    """Use it with the class's time zone active."""

    prompt = WritingField(
        label=_("Prompt"), max_length=5000, required=False, widget=forms.Textarea({"rows": 4})
    )
    upload = forms.FileField(
        label=_("Picture"),
        help_text=_("JPEG, PNG, GIF or WebP, up to %(limit)s MB."),
        required=False,
        widget=forms.FileInput({"accept": "image/jpeg,image/png,image/gif,image/webp"}),
    )
    description = forms.CharField(
        label=_("What the picture shows"),
        help_text=_("For students who use a screen reader."),
        max_length=300,
        required=False,
    )
    remove_picture = forms.BooleanField(label=_("Remove the picture"), required=False)
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    class Meta:
        model = Assignment
        fields = [
            "title",
            "prompt",
            "min_length",
            "max_length",
            "due_at",
            "reveal",
            "level",
            "style",
        ]
        widgets = {
            "title": forms.TextInput({"lang": "ja"}),
            "due_at": forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
            "reveal": forms.RadioSelect,
        }

    def __init__(self, *args: Any, uploader: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.uploader = uploader
        self.initial["seen_version"] = self.instance.version
        if hasattr(self.instance, "picture"):
            self.initial["description"] = self.instance.picture.description
        self.fields["upload"].help_text %= {"limit": pictures.MAX_MEGABYTES}
        self.fields["due_at"].help_text = _("In the class's time zone, %(zone)s.") % {
            "zone": self.instance.classroom.time_zone.replace("_", " ")
        }

    def clean_upload(self) -> bytes | None:
        if not (upload := self.cleaned_data["upload"]):
            return None
        with counted_upload(self.uploader):
            return pictures.reencode(upload)

    def clean_due_at(self) -> datetime | None:
        due_at: datetime | None = self.cleaned_data["due_at"]
        if due_at and due_at.year not in _DUE_YEARS:
            raise forms.ValidationError(_("Check the year."))
        return due_at

    def clean(self) -> dict[str, Any] | None:
        fewest = self.cleaned_data.get("min_length") or 0
        most = self.cleaned_data.get("max_length")
        if max(fewest, most or 0) > MAX_ESSAY_LENGTH:
            message = _("An essay can have at most %(limit)s characters.")
            self.add_error(None, message % {"limit": MAX_ESSAY_LENGTH})
        elif most == 0:
            self.add_error("max_length", _("For no limit, leave this empty."))
        elif most is not None and most < fewest:
            self.add_error("max_length", _("This is less than the fewest characters."))
        return super().clean()

    @transaction.atomic
    def save_unless_stale(self) -> bool:
        """If someone else saved first, warn instead. Sent once more, the form then saves."""
        if self.instance.pk and not self._claim_next_version():
            stored = Assignment.objects.filter(pk=self.instance.pk)
            current = stored.values_list("version", flat=True).first()
            self.data = {**dict(self.data.items()), "seen_version": current}
            message = _("Someone changed this while you were editing. Save again to replace it.")
            self.add_error(None, message)
            return False
        self.save()
        self._save_picture()
        return True

    def _claim_next_version(self) -> bool:
        seen = self.cleaned_data["seen_version"] or 0
        self.instance.version = seen + 1
        unchanged = Assignment.objects.filter(pk=self.instance.pk, version=seen)
        return bool(unchanged.update(version=F("version") + 1))

    def _save_picture(self) -> None:
        given = self.cleaned_data
        stored = Picture.objects.filter(assignment=self.instance)
        if given["upload"] or given["remove_picture"]:
            stored.delete()
        if given["upload"]:
            stored.create(
                assignment=self.instance,
                content=given["upload"],
                content_type=pictures.CONTENT_TYPE,
            )
        stored.update(description=given["description"])


class CopyForm(forms.Form):
    classroom: "forms.ModelChoiceField[Classroom]" = forms.ModelChoiceField(
        None, label=_("Copy it to"), empty_label=None
    )

    def __init__(self, data: QueryDict | None, classrooms: QuerySet[Classroom]) -> None:
        super().__init__(data)
        field: Any = self.fields["classroom"]
        field.queryset = classrooms

    @transaction.atomic
    def copy(self, assignment: Assignment) -> Assignment:
        """With all but its essays and its due date."""
        left_out = ("id", "classroom", "due_at", "version", "created_at")
        fields = (field.name for field in Assignment._meta.fields if field.name not in left_out)
        copy = Assignment.objects.create(
            classroom=self.cleaned_data["classroom"],
            **{name: getattr(assignment, name) for name in fields},
        )
        for picture in Picture.objects.filter(assignment=assignment):
            picture.pk, picture.assignment = None, copy
            picture.save(force_insert=True)
        return copy
