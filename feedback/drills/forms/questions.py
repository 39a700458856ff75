"""Editing a question. A teacher marks part of a sentence by putting it in [brackets]."""

import random
import re
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from feedback.drills.lines import Line
from feedback.drills.making.composing import FEWEST_OPTIONS
from feedback.drills.marking import plain
from feedback.drills.models import Kind, Question
from feedback.ui.templatetags.ui import localised

MAX_LINES = 8
MAX_SENTENCE = 200
_BRACKETED = re.compile(r"([^\[\]［］]*)[\[［]([^\[\]［］]+)[\]］]([^\[\]［］]*)")
_JAPANESE = {"lang": "ja", "spellcheck": "false", "autocomplete": "off"}


class SentenceField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput(_JAPANESE)
        super().__init__(max_length=MAX_SENTENCE, widget=widget, **options)

    def clean(self, value: Any) -> Line | None:
        if not (text := super().clean(value)):
            return None
        match = _BRACKETED.fullmatch(text)
        if not match or not match[2].strip():
            raise forms.ValidationError(
                _("Put one part of the sentence in brackets, like this: ねこは[寝て]います。")
            )
        return Line(before=match[1], marked=match[2].strip(), after=match[3])


class WordsField(forms.CharField):
    """Words with slashes between them."""

    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput(_JAPANESE)
        super().__init__(max_length=MAX_SENTENCE, widget=widget, **options)

    def clean(self, value: Any) -> list[str]:
        # The slash key of a Japanese keyboard types ・.
        parts = (part.strip() for part in re.split("[/／・]", super().clean(value)))
        words = list(dict.fromkeys(filter(None, parts)))
        if self.required and not words:
            raise forms.ValidationError(self.error_messages["required"])
        if len(words) >= MAX_LINES:
            raise forms.ValidationError(_("Give at most %(most)s.") % {"most": MAX_LINES - 1})
        return words


class QuestionForm(forms.Form):
    """For each line: its sentence, its words (the fixes, or a gap's distractors) and its reason."""

    def __init__(self, data: QueryDict | None, question: Question) -> None:
        super().__init__(data)
        self.question = question
        self._old: list[Line | None] = [*question.lines]
        if question.is_list and len(self._old) < MAX_LINES:
            self._old.append(None)
        for row, line in enumerate(self._old):
            self._add_row(row, line)

    def _add_row(self, row: int, line: Line | None) -> None:
        question, required = self.question, not self.question.is_list
        if question.kind == Kind.GAP and line:
            label = _("Wrong options")
            words = [option for option in question.options if option != line.marked]
        else:
            label = _("Accepted fixes") if required else _("Fix, if it is wrong")
            words = line.fixes if line else []
        self.fields[f"sentence-{row}"] = SentenceField(
            label=_("Sentence"), initial=line and line.bracketed, required=required
        )
        self.fields[f"words-{row}"] = WordsField(
            label=label, initial=" / ".join(words), required=required
        )
        self.fields[f"reason-{row}"] = forms.CharField(
            label=_("Reason"),
            initial=localised(line, "reason") if line and (line.is_wrong or required) else "",
            widget=forms.Textarea({"rows": 2}),
            max_length=1000,
            required=False,
        )

    def rows(self) -> list[list[forms.BoundField]]:
        names = ("sentence", "words", "reason")
        return [[self[f"{name}-{row}"] for name in names] for row in range(len(self._old))]

    def clean(self) -> None:
        if self.errors:
            return
        rows = [row for row in range(len(self._old)) if self.cleaned_data[f"sentence-{row}"]]
        self._lines = [self._line(row) for row in rows]
        if self.question.is_list:
            self._check_list(self._lines)

    def _line(self, row: int) -> Line:
        line: Line = self.cleaned_data[f"sentence-{row}"]
        words, old = self.cleaned_data[f"words-{row}"], self._old[row]
        if plain(line.marked) in map(plain, words):
            self.add_error(f"words-{row}", _("This is the same as the part in brackets."))
        if self.question.kind == Kind.GAP and len(words) < FEWEST_OPTIONS - 1:
            self.add_error(
                f"words-{row}", _("Give at least two, or a guess is right half the time.")
            )
        line.number, line.essay = row + 1, old.essay if old else None
        line.fixes = [] if self.question.kind == Kind.GAP else words
        reason = self.cleaned_data[f"reason-{row}"].replace("\r\n", "\n")
        if old and reason == localised(old, "reason") and old.right == line.right:
            line.reason, line.reason_ja = old.reason, old.reason_ja
        else:
            # The other language's reason may no longer be true, so all readers get this one.
            line.reason, line.reason_ja = reason, ""
        return line

    def _check_list(self, lines: list[Line]) -> None:
        wrong, kind = sum(line.is_wrong for line in lines), self.question.kind
        if len(lines) < 2:
            problem = _("A list needs at least two sentences.")
        elif len({plain(line.corrected) for line in lines}) < len(lines):
            problem = _("A sentence is there twice, or beside its own correction.")
        elif kind == Kind.ONE_WRONG and wrong != 1:
            problem = _("Exactly one sentence must be wrong. Give a fix for that one only.")
        elif kind == Kind.ONE_RIGHT and wrong != len(lines) - 1:
            problem = _("Exactly one sentence must be right. Give a fix for all the others.")
        elif not wrong:
            problem = _("At least one sentence must be wrong. Give a fix for it.")
        else:
            return
        raise forms.ValidationError(problem)

    def save(self) -> None:
        question = self.question
        if not self.has_changed():
            return
        if question.kind == Kind.GAP:
            options = [self._lines[0].marked, *self.cleaned_data["words-0"]]
            if set(options) != set(question.options):
                question.options = random.sample(options, len(options))
        if not all(line.marked.endswith(question.form) for line in self._lines):
            question.form = ""
        question.set_lines(self._lines)
        question.is_edited = True
        question.save(force_update=True)
