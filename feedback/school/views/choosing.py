"""Inside a platform, a teacher picks or makes what its link is to open."""

import random
from typing import Any

from django import forms
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.classes.access import classrooms_of
from feedback.classes.models import Assignment, Classroom, Marking
from feedback.drills.making.bank import drill_categories
from feedback.drills.making.focus import Focus
from feedback.drills.making.generating import generate_drill
from feedback.drills.models import Drill
from feedback.drills.views.making import may_make_more
from feedback.school.forms import is_safe_address
from feedback.school.lti.claims import Claims
from feedback.school.lti.linking import answer_with
from feedback.school.models import Link
from feedback.school.views.launching import LEAVING_POLICY, get_claims
from feedback.ui.forms import WritingField
from feedback.ui.http import posted_for
from feedback.ui.templatetags.ui import category_name


class _AssignmentForm(forms.ModelForm):
    prompt = WritingField(label=gettext_lazy("Prompt"), max_length=5000, required=False)
    full_marks = forms.IntegerField(
        label=gettext_lazy("Out of"), min_value=1, max_value=1000, initial=10
    )

    class Meta:
        model = Assignment
        fields = ["title", "prompt", "full_marks"]


class _DrillForm(forms.Form):
    category = forms.ChoiceField(
        label=gettext_lazy("Kind of error"),
        required=False,
        choices=lambda: [
            ("", _("The class's own errors")),
            *((category, category_name(category)) for category in drill_categories()),
        ],
    )


def choose(request: Request, pk: int) -> HttpResponse:
    claims = get_claims(request, pk)
    if not (claims.is_choosing and request.user.is_teacher):
        raise Http404
    if not is_safe_address(str(claims.choosing.get("deep_link_return_url"))):
        raise Http404
    if claims.launch.answer:
        response = render(request, "school/chosen.html", {"launch": claims.launch})
        response["Content-Security-Policy"] = f"{LEAVING_POLICY}; frame-ancestors 'none'"
        return response
    classrooms = list(classrooms_of(request.user, "teacher").filter(archived=False))
    if request.POST.get("action") == "class":
        return redirect(f"{request.path}?class={_new_classroom(request, claims, classrooms).pk}")
    context: dict[str, Any] = {
        "claims": claims,
        "classrooms": classrooms,
        "classroom": _classroom_among(classrooms, request, claims),
        "assignment_form": _AssignmentForm(posted_for(request, "assignment")),
        "drill_form": _DrillForm(posted_for(request, "drill")),
    }
    if context["classroom"] and (work := _chosen_work(request, context)):
        answer_with(claims, work, request.build_absolute_uri(reverse("school:launch")))
        return redirect(request.path)
    return render(request, "school/choose.html", context)


@require_POST
def send_again(request: Request, pk: int) -> HttpResponse:
    link = get_object_or_404(Link, pk=pk, classroom__in=classrooms_of(request.user, "teacher"))
    link.deliveries.exclude(due_at=None).update(due_at=timezone.now())
    return redirect(link)


@transaction.atomic
def _new_classroom(request: Request, claims: Claims, others: list[Classroom]) -> Classroom:
    zones = (other.time_zone for other in others if not other.is_sample)
    classroom = Classroom.objects.create(
        name=claims.course_title or claims.launch.platform.name, time_zone=next(zones, "UTC")
    )
    classroom.teachers.add(request.user)
    return classroom


def _classroom_among(
    classrooms: list[Classroom], request: Request, claims: Claims
) -> Classroom | None:
    """The one asked for, or else the one that this course was last linked to."""
    last = claims.launch.platform.links.filter(course=claims.course).last()
    wanted = request.GET.get("class", str(last.classroom_id) if last else "")
    return next((classroom for classroom in classrooms if str(classroom.pk) == wanted), None)


def _chosen_work(request: Request, context: dict[str, Any]) -> Assignment | Drill | None:
    classroom = context["classroom"]
    for name, works in (("assignment", classroom.assignments), ("drill", classroom.drills)):
        if (pk := request.POST.get(name, "")).isdecimal():
            return get_object_or_404(works, pk=pk[:18])
    if (form := context["assignment_form"]).is_valid():
        return classroom.assignments.create(marking=Marking.POINTS, **form.cleaned_data)
    if (form := context["drill_form"]).is_valid() and may_make_more(request):
        category = form.cleaned_data["category"]
        title = category_name(category) if category else _("Drill")
        if drill := generate_drill(classroom, Focus(category=category), title, random.Random()):
            # Its sentences are all built-in ones, since the teacher has ticked none.
            Drill.objects.filter(pk=drill.pk).update(published_at=timezone.now())
            return drill
        form.add_error("category", _("This class has no reviewed errors yet. Choose a kind."))
    return None
