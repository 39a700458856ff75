from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.forms import NewTeacherForm
from feedback.accounts.http import Request
from feedback.accounts.models import User
from feedback.accounts.signing_in import sign_in_and_go
from feedback.classes import staffing
from feedback.classes.forms.teachers import InvitationForm
from feedback.classes.invitations import LIFETIME, find_invitation, invite, open_invitations, use_up
from feedback.classes.models import Invitation
from feedback.ui.http import posted


def invitations(request: Request) -> HttpResponse:
    if not request.user.can_invite:
        raise Http404
    form = InvitationForm(posted(request), request.user, request.GET.get("class"))
    link = None
    if form.is_valid():
        path = invite(request.user, form.cleaned_data["note"], form.cleaned_data["classroom"])
        link = request.build_absolute_uri(path)
    context = {
        "form": form,
        "link": link,
        "days": LIFETIME.days,
        "invitations": open_invitations().filter(invited_by=request.user),
    }
    return render(request, "classes/invitations.html", context)


@require_POST
def withdraw(request: Request, pk: int) -> HttpResponse:
    get_object_or_404(request.user.invitations, pk=pk).delete()
    messages.success(request, _("That link no longer works."))
    return redirect("classes:invitations")


@login_not_required
def accept(request: HttpRequest, token: str) -> HttpResponse:
    invitation = find_invitation(token)
    if not invitation:
        return _gone(request)
    if isinstance(request.user, User):
        return _accept_with_account(request, request.user, invitation)
    form = NewTeacherForm(posted(request))
    if not form.is_valid():
        context = {"invitation": invitation, "form": form}
        return render(request, "classes/accept_invitation.html", context)
    with transaction.atomic():
        if not use_up(invitation):
            return _gone(request)
        teacher = form.save()
        if invitation.classroom:
            staffing.add(invitation.classroom, teacher, invitation.invited_by)
    messages.success(request, _("Welcome! Your teacher's account is ready."))
    return sign_in_and_go(request, teacher, "home")


def _accept_with_account(request: HttpRequest, user: User, invitation: Invitation) -> HttpResponse:
    """A teacher joins the class. A student's account never becomes a teacher's."""
    classroom = invitation.classroom
    if not (user.is_teacher and classroom) or classroom.teachers.contains(user):
        return render(request, "classes/invitation_not_yours.html")
    if request.method != "POST":
        return render(request, "classes/accept_invitation.html", {"invitation": invitation})
    with transaction.atomic():
        if not use_up(invitation):
            return _gone(request)
        staffing.add(classroom, user, invitation.invited_by)
    return redirect(classroom)


def _gone(request: HttpRequest) -> HttpResponse:
    return render(request, "classes/invitation_gone.html", status=404)
