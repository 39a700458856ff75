from urllib.parse import parse_qsl, urlsplit

import jwt
import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from feedback.accounts.models import User
from feedback.drills.attempts import record_answer
from feedback.essays.submitting import save_draft
from feedback.review.changes import return_draft
from feedback.school.lti.marks import send_marks
from feedback.school.models import Delivery, Link, Platform
from tests.school.platform import SamplePlatform, new_pems


@pytest.fixture
def lms(administrator, client_of, teacher, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with SamplePlatform(tool="http://testserver") as lms:
        client_of(administrator).post(reverse("school:new_platform"), lms.values)
        lms.get_registration().set_tool_key_set(Client().get("/lti/keys/").json())
        teacher.identities.create(platform=Platform.objects.get(), issuer=lms.url, subject="t1")
        yield lms


@pytest.fixture
def message_for(lms):
    def message_for(client, person, item=0, **more):
        asked = dict(parse_qsl(urlsplit(client.get(lms.start(person, item)).url).query))
        return lms.message(asked, **more)

    return message_for


@pytest.fixture
def launch(message_for):
    def launch(person, item=0, client=None, **more):
        client = client or Client()
        return client.post("/lti/launch/", message_for(client, person, item, **more), follow=True)

    return launch


@pytest.fixture
def link(lms, launch, classroom):
    def link(**chosen):
        page = launch("t1", "new")
        url = f"{page.redirect_chain[-1][0]}?class={classroom.pk}"
        answer = page.client.post(url, chosen, follow=True).context["launch"].answer
        lms.items += lms.validate_deeplinking_resp({"JWT": answer["jwt"]})
        return lms.items[-1]

    return link


@pytest.fixture
def linked(link, assignment):
    assignment.marking = "points"
    assignment.save()
    return link(assignment=assignment.pk)


def who(page):
    return User.objects.filter(pk=page.client.session.get("_auth_user_id")).first()


def test_a_student_arrives_signed_in_and_in_the_class_and_only_once(launch, linked, classroom):
    first, again = launch("s1"), launch("s1")
    assert (linked["lineItem"]["scoreMaximum"], linked["window"]) == (10, {"targetName": "_blank"})
    assert "週末に" in first.text
    assert who(first) == who(again) == classroom.students.get()


def resigned(message, key=None, algorithm="RS256"):
    token = message["id_token"]
    claims = jwt.decode(token, options={"verify_signature": False})
    kid = {"kid": jwt.get_unverified_header(token)["kid"]}
    return message | {"id_token": jwt.encode(claims, key, algorithm, kid)}


SPOILT = {
    "expired": lambda ask: ask(lifetime=-5),
    "wrongly signed": lambda ask: resigned(ask(), new_pems()[0]),
    "not signed": lambda ask: resigned(ask(), algorithm="none"),
    "for another tool": lambda ask: ask(aud="another"),
    "from another issuer": lambda ask: ask(iss="https://other.example"),
    "of another deployment": lambda ask: ask(
        **{"https://purl.imsglobal.org/spec/lti/claim/deployment_id": "2"}
    ),
    "for another launch": lambda ask: ask() | {"state": ask()["state"]},
    "garbled": lambda ask: ask() | {"id_token": "W10.W10.x"},
}


@pytest.mark.parametrize("fault", SPOILT)
def test_a_faulty_launch_is_refused(message_for, linked, client, fault):
    message = SPOILT[fault](lambda **more: message_for(client, "s1", **more))
    page = client.post("/lti/launch/", message, follow=True)
    assert (page.status_code, who(page)) == (403, None)


def test_a_launch_is_good_once_and_only_in_the_browser_that_began_it(message_for, linked, client):
    message = message_for(client, "s1")
    stolen = Client().post("/lti/launch/", message, follow=True)
    assert (stolen.status_code, who(stolen)) == (403, None)
    message = message_for(client, "s1")
    first = client.post("/lti/launch/", message, follow=True)
    assert who(first)
    client.post(reverse("accounts:sign_out"))
    assert client.post("/lti/launch/", message).status_code == 403
    assert client.get(first.redirect_chain[0][0]).status_code == 403


def test_nobody_else_gets_in(launch, linked, classroom, teacher, other_teacher):
    assert launch("p1").status_code == launch("s1", "new").status_code == 403
    assert launch("s1", course="a copy").status_code == 404
    teacher.identities.update(user=other_teacher)
    assert "Ask Sato to add you" in launch("t1").text
    other_teacher.identities.all().delete()
    stranger = launch("t1")
    stranger.client.post(reverse("school:connect"), {"action": "new"})
    assert who(stranger) is None
    assert not classroom.students.exists()


def test_a_namesake_or_a_browser_in_use_is_asked_who_it_is(launch, linked, student, client_of):
    assert "Do you have an account" in launch("s2").text
    page = launch("s1", client=client_of(student))
    assert "Yes, I am Anna" in page.text
    assert not student.identities.exists()


@pytest.fixture
def give(assignment):
    def give(student, mark):
        draft = save_draft(assignment.essays.get_or_create(student=student)[0], mark, mark)
        draft.mark = mark
        draft.save()
        send_marks()
        return_draft(draft, 0)
        send_marks()

    return give


def test_a_mark_is_sent_until_it_arrives_and_again_when_it_changes(
    lms, launch, linked, give, client_of, teacher
):
    def shown():
        return client_of(teacher).get(Link.objects.get().get_absolute_url()).text

    student, lms.is_down = who(launch("s1")), True
    give(student, "7.5")
    assert "Not arrived" in shown() and Delivery.objects.get().due_at > timezone.now()
    lms.is_down = False
    client_of(teacher).post(reverse("school:send_again", args=[Link.objects.get().pk]))
    send_marks()
    assert lms.scores == {(0, "s1"): (7.5, 10)}
    assert "Arrived" in shown()
    give(student, "9")
    assert lms.scores == {(0, "s1"): (9, 10)}


def test_a_mark_waits_for_a_student_whom_the_platform_does_not_know(
    lms, launch, linked, give, student, client_of
):
    give(student, "6")
    assert not lms.scores
    launch("s2", client=client_of(student)).client.post(
        reverse("school:connect"), {"action": "connect"}, follow=True
    )
    send_marks()
    assert lms.scores == {(0, "s2"): (6, 10)}


def test_a_drill_is_made_from_inside_the_platform_and_its_score_goes_back(lms, launch, link):
    link(action="drill", category="te-form")
    student, drill = who(launch("s1")), Link.objects.get().drill
    for question in drill.questions.all():
        record_answer(drill, student, question, ["ちがう"])
    send_marks()
    assert lms.scores == {(0, "s1"): (0, 10)}
