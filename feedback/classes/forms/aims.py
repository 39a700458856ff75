"""The part of an assignment's form that says what is to be practised."""

import re
from itertools import groupby
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from feedback.analysis.patterns import listed_name, listed_patterns

MAX_TARGETS = 30
_LONGEST_PATTERN = 30


def _pattern_choices() -> list[tuple[str, list[tuple[str, str]]]]:
    by_level = groupby(listed_patterns().values(), key=lambda pattern: pattern.level)
    return [(level, [(one.name, one.name) for one in patterns]) for level, patterns in by_level]


class AimsFields(forms.ModelForm):
    patterns = forms.MultipleChoiceField(
        label=_("Target grammar"),
        choices=_pattern_choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    other_patterns = forms.CharField(
        label=_("Other patterns"),
        help_text=_("As a textbook writes them, with commas between: 〜に違いない, 〜てたまらない"),
        max_length=1000,
        required=False,
        widget=forms.TextInput({"lang": "ja"}),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        targets = self.instance.target_grammar
        self.initial["patterns"] = [name for name in targets if name in listed_patterns()]
        self.initial["other_patterns"] = ", ".join(n for n in targets if n not in listed_patterns())
        for name in ("level", "style"):
            field: Any = self.fields[name]
            field.choices = [("", _("Any")), *field.choices[1:]]

    @property
    def has_aims(self) -> bool:
        return any(self[name].value() for name in ("level", "style", "patterns", "other_patterns"))

    def clean_other_patterns(self) -> list[str]:
        names = [
            name.strip() for name in re.split("[,，、;；]", self.cleaned_data["other_patterns"])
        ]
        if any(len(name) > _LONGEST_PATTERN for name in names):
            problem = _("A pattern can have %(most)d characters. Put commas between patterns.")
            raise forms.ValidationError(problem % {"most": _LONGEST_PATTERN})
        return [listed_name(name) for name in names if name]

    def clean(self) -> dict[str, Any] | None:
        given = self.cleaned_data
        targets = list(dict.fromkeys(given.get("patterns", []) + given.get("other_patterns", [])))
        if len(targets) > MAX_TARGETS:
            self.add_error("patterns", _("Give at most %(most)s.") % {"most": MAX_TARGETS})
        self.instance.target_grammar = targets
        return super().clean()
