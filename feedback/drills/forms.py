from collections.abc import Iterable

from django import forms
from django.http import QueryDict

from feedback.drills.models import Question


class AnswersForm(forms.Form):
    def __init__(self, data: QueryDict | None, questions: Iterable[Question]) -> None:
        super().__init__(data)
        for question in questions:
            self.fields[f"question-{question.pk}"] = forms.ModelChoiceField(question.choices.all())
