"""The page of what a class has taught its checker."""

from typing import Any

from django.conf import settings
from django.core.paginator import Paginator
from django.db.models import Max
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.http import Request
from feedback.analysis.reader.merging import RULE as READER
from feedback.classes.access import get_classroom
from feedback.classes.models import Classroom
from feedback.essays.class_rules import ClassChecker
from feedback.review import teaching
from feedback.review.errors import ReviewError
from feedback.review.forms import AllowedWordsForm, ClassRuleForm
from feedback.review.records import reader_record, rule_records

_DISMISSALS_A_PAGE = 20


@require_safe
def rules(request: Request, pk: int) -> HttpResponse:
    return _render_rules(request, get_classroom(request.user, pk, "teacher"))


@require_POST
def switch(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    rule = request.POST.get("rule", "")
    if rule not in (READER, *(record.id for record in rule_records(ClassChecker(classroom)))):
        return HttpResponse(status=404) if request.htmx else _back(classroom)
    if "on" in request.POST:
        classroom.switched_off_rules.filter(rule=rule).delete()
    else:
        classroom.switched_off_rules.get_or_create(rule=rule)
    return HttpResponse(status=204) if request.htmx else _back(classroom)


@require_POST
def allow(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    form = AllowedWordsForm(request.POST)
    if form.is_valid():
        try:
            teaching.allow_words(classroom, form.cleaned_data["words"])
            return _back(classroom, "allowed")
        except ReviewError as error:
            form.add_error("words", str(error))
    return _render_rules(request, classroom, words_form=form)


@require_POST
def add_class_rule(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    form = ClassRuleForm(request.POST)
    if form.is_valid():
        try:
            teaching.add_class_rule(classroom, **form.cleaned_data)
            return _back(classroom, "class-rules")
        except ReviewError as error:
            form.add_error("wrong", str(error))
    return _render_rules(request, classroom, rule_form=form)


@require_POST
def forget(request: Request, pk: int) -> HttpResponse:
    """Take back an allowed word, a class rule or a rejection. One already gone is no error."""
    classroom = get_classroom(request.user, pk, "teacher")
    if word := _posted_id(request, "word"):
        classroom.allowed_words.filter(pk=word).delete()
        return _back(classroom, "allowed")
    if rule_id := _posted_id(request, "rule"):
        for rule in classroom.class_rules.filter(pk=rule_id):
            teaching.delete_class_rule(rule)
        return _back(classroom, "class-rules")
    for context in classroom.dismissals.filter(pk=_posted_id(request, "dismissal")).values(
        "before", "written", "after"
    ):
        classroom.dismissals.filter(**context).delete()
    return _back(classroom, "rejected")


def _posted_id(request: Request, name: str) -> int:
    value = request.POST.get(name, "")
    return int(value) if value.isdecimal() and len(value) < 19 else 0


def _back(classroom: Classroom, section: str = "") -> HttpResponse:
    return redirect(reverse("review:rules", args=[classroom.pk], fragment=section or None))


def _render_rules(request: Request, classroom: Classroom, **faulty_forms: Any) -> HttpResponse:
    checker = ClassChecker(classroom)
    records = rule_records(checker)
    built_in = [record for record in records if not record.class_rule]
    contexts = classroom.dismissals.values("before", "written", "after").annotate(last=Max("pk"))
    dismissals = Paginator(contexts.order_by("-last"), _DISMISSALS_A_PAGE)
    context = {
        "classroom": classroom,
        "tuning": classroom.tunings.first(),
        "tuned": checker.in_force,
        "active": [record for record in built_in if record.is_active],
        "quiet": [record for record in built_in if not record.is_active],
        "class_rules": [record for record in records if record.class_rule],
        "allowed_words": classroom.allowed_words.all(),
        "dismissals": dismissals.get_page(request.GET.get("page")),
        "words_form": AllowedWordsForm(),
        "rule_form": ClassRuleForm(),
        **faulty_forms,
    }
    if settings.SECOND_READER:
        context["reader"] = {
            "host": settings.SECOND_READER.host,
            "model": settings.SECOND_READER.model,
            "rule": READER,
            "is_on": READER not in checker.switched_off,
            "record": reader_record(classroom),
        }
    return render(request, "review/rules.html", context, status=422 if faulty_forms else 200)
