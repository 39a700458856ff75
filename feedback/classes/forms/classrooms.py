from datetime import datetime, timedelta
from functools import cache
from zoneinfo import available_timezones

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from feedback.classes.models import Classroom

_LONGEST_CLOSING = 31


@cache
def _time_zones() -> list[tuple[str, str]]:
    names = ["UTC", *sorted(name for name in available_timezones() if "/" in name)]
    return [(name, name.replace("_", " ")) for name in names]


class ClassroomForm(forms.ModelForm):
    time_zone = forms.ChoiceField(
        label=_("Time zone"), help_text=_("Due dates are in this zone."), choices=_time_zones
    )

    class Meta:
        model = Classroom
        fields = ["name", "time_zone", "kanji_level"]
        help_texts = {"kanji_level": _("The kanji that this class is expected to know.")}


class ClosingForm(forms.Form):
    """Its time is in the class's zone. With none, all is open."""

    until = forms.DateTimeField(
        label=_("Closed until"),
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
    )

    def __init__(self, data: QueryDict | None, classroom: Classroom) -> None:
        until, self.zone = classroom.aids_closed_until, classroom.zone
        is_closed = until and until > timezone.now()
        shown = timezone.make_naive(until, self.zone) if until and is_closed else None
        super().__init__(data, initial={"until": shown})

    def full_clean(self) -> None:
        with timezone.override(self.zone):
            super().full_clean()

    def clean_until(self) -> datetime | None:
        until: datetime | None = self.cleaned_data["until"]
        if until and not timezone.now() < until < timezone.now() + timedelta(days=_LONGEST_CLOSING):
            message = _("Choose a time in the next %(days)d days, in the class's time zone.")
            raise forms.ValidationError(message % {"days": _LONGEST_CLOSING})
        return until
