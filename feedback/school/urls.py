from django.urls import path

from feedback.school.views import administering, choosing, connecting, launching, signing_in

_TEACHER = "school/teachers/<int:pk>/"

app_name = "school"
urlpatterns = [
    path("school/", administering.teachers, name="teachers"),
    path(_TEACHER, administering.teacher, name="teacher"),
    path(f"{_TEACHER}password/", administering.reset, name="reset"),
    path(f"{_TEACHER}close/", administering.close, {"is_closed": True}, name="close"),
    path(f"{_TEACHER}reopen/", administering.close, {"is_closed": False}, name="reopen"),
    path(f"{_TEACHER}let-invite/", administering.let_invite, name="let_invite"),
    path("school/classes/", administering.classes, name="classes"),
    path("school/classes/<int:pk>/move/", administering.move, name="move"),
    path("school/log/", administering.log, name="log"),
    path("school/connections/", connecting.connections, name="connections"),
    *(
        path(f"school/{kind}s/{route}", view, {"kind": kind}, name=f"{name}_{kind}")
        for kind in ("platform", "provider")
        for route, view, name in (
            ("new/", connecting.edit, "new"),
            ("<int:pk>/", connecting.edit, "edit"),
            ("<int:pk>/remove/", connecting.remove, "remove"),
        )
    ),
    path("sign-in/with/<int:pk>/", signing_in.sign_in, name="sign_in"),
    path("sign-in/back/", signing_in.signed_in, name="signed_in"),
    path("sign-in/connect/", signing_in.connect, name="connect"),
    path("lti/login/", launching.login, name="login"),
    path("lti/launch/", launching.launch, name="launch"),
    path("lti/keys/", launching.keys, name="keys"),
    path("lti/answers/<slug:key>/", launching.answer, name="answer"),
    path("lti/launches/<int:pk>/enter/", launching.enter, name="enter"),
    path("lti/launches/<int:pk>/open/", launching.open_link, name="open"),
    path("lti/launches/<int:pk>/choose/", choosing.choose, name="choose"),
    path("lti/links/<int:pk>/send-again/", choosing.send_again, name="send_again"),
]
