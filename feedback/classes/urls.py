from django.urls import path

from feedback.classes.views import classrooms, inviting, joining, roster, settings

_CLASS = "classes/<int:pk>/"
_MEMBER = f"{_CLASS}members/<int:student_pk>/"

app_name = "classes"
urlpatterns = [
    path("classes/new/", classrooms.new_classroom, name="new"),
    path(f"{_CLASS}settings/", settings.settings, name="settings"),
    path(f"{_CLASS}code/", settings.change_code, name="change_code"),
    path(f"{_CLASS}archive/", settings.archive, {"archived": True}, name="archive"),
    path(f"{_CLASS}unarchive/", settings.archive, {"archived": False}, name="unarchive"),
    path(
        f"{_CLASS}teachers/<int:teacher_pk>/remove/", settings.remove_teacher, name="remove_teacher"
    ),
    path(f"{_CLASS}teachers/<int:teacher_pk>/hand-over/", settings.hand_over, name="hand_over"),
    path(f"{_MEMBER}password/", roster.new_password, name="new_password"),
    path(f"{_MEMBER}remove/", roster.remove, name="remove_student"),
    path("assignments/<int:pk>/picture/", classrooms.picture, name="picture"),
    path(f"{_CLASS}projector/", joining.projector, name="projector"),
    path(f"{_CLASS}qr.svg", joining.qr, name="qr"),
    path("join/", joining.enter_code, name="enter_code"),
    path("join/<str:code>/", joining.join, name="join"),
    path("invitations/", inviting.invitations, name="invitations"),
    path("invitations/<int:pk>/withdraw/", inviting.withdraw, name="withdraw_invitation"),
    path("invited/<str:token>/", inviting.accept, name="accept_invitation"),
]
