from functools import cache
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from feedback.classes.models import Classroom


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
