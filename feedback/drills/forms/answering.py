from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from feedback.drills.asking import options_of
from feedback.drills.models import Kind, Question

MAX_TYPED = 200


class AnswerForm(forms.Form):
    def __init__(self, data: QueryDict | None, question: Question) -> None:
        super().__init__(data)
        self.question = question
        choices = [(option.value, option.value) for option in options_of(question)]
        unchosen = dict.fromkeys(("required", "invalid_choice"), _("Choose an answer first."))
        self.fields["answer"] = (
            forms.CharField(
                max_length=MAX_TYPED, error_messages={"required": _("Type your answer first.")}
            )
            if question.kind == Kind.REPAIR
            else forms.MultipleChoiceField(choices=choices, error_messages=unchosen)
        )

    def clean_answer(self) -> list[str]:
        answer = self.cleaned_data["answer"]
        given = [answer] if isinstance(answer, str) else sorted(set(answer))
        if len(given) > 1 and not self.question.takes_several:
            raise forms.ValidationError(_("Choose only one."))
        return given
