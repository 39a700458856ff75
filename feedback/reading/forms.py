from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from corpus.text.folding import fold
from corpus.text.kana import is_hiragana, to_hiragana
from feedback.analysis.kanji import record_correction
from feedback.analysis.kanji.adaptation import MAX_READING


class JapaneseField(forms.CharField):
    """Folded as the converter folds an essay, so that the two agree."""

    widget = forms.TextInput(attrs={"lang": "ja", "autocomplete": "off"})

    def to_python(self, value: Any) -> str:
        return fold(super().to_python(value) or "").text


class CorrectionForm(forms.Form):
    reading = JapaneseField(label=_("In kana"), max_length=MAX_READING)
    chosen = JapaneseField(label=_("Write it as"), max_length=2 * MAX_READING)
    offered = JapaneseField(required=False, max_length=2 * MAX_READING, widget=forms.HiddenInput)

    def clean_reading(self) -> str:
        reading: str = self.cleaned_data["reading"]
        if not is_hiragana(to_hiragana(reading).replace("ー", "")):
            raise forms.ValidationError(gettext("Use kana only, as the word stands in the essay."))
        return reading

    def clean(self) -> None:
        if self.errors:
            return
        try:
            record_correction({}, **self.cleaned_data)
        except ValueError:
            message = gettext("“%(chosen)s” is not a way to write %(reading)s. Check its kana.")
            self.add_error("chosen", message % self.cleaned_data)
