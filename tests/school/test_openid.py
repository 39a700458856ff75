"""Against oidc-provider-mock, on loopback."""

import pytest
import requests
from django.urls import reverse
from oidc_provider_mock import run_server_in_thread
from playwright.sync_api import expect

from feedback.accounts.models import User
from feedback.school.models import Provider
from feedback.school.openid import _is_of_the_school
from tests.browsing import follow, press, wait_until_ready

HANA = {"name": "Hana Sample", "email": "hana@school.example", "email_verified": True}


@pytest.fixture
def issuer(monkeypatch):
    monkeypatch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
    monkeypatch.setenv("no_proxy", "*")
    with run_server_in_thread() as server:
        yield f"http://localhost:{server.server_port}"


@pytest.fixture
def provider(issuer, administrator, client_of):
    values = {
        "name": "School",
        "issuer": f"{issuer}/",
        "client_id": "ours",
        "client_secret": "s3cret",
    }
    desk = client_of(administrator)
    desk.post(reverse("school:new_provider"), values | {"domains": "@School.example"})
    provider = Provider.objects.get()
    assert "s3cret" not in desk.get(reverse("school:edit_provider", args=[provider.pk])).text
    return provider


@pytest.fixture
def come_back(provider, issuer):
    """The address to which the provider sends a client that has signed in there."""

    def come_back(client, subject, **claims):
        requests.put(f"{issuer}/users/{subject}", json=HANA | claims).raise_for_status()
        there = client.get(reverse("school:sign_in", args=[provider.pk])).url
        return requests.post(there, {"sub": subject}, allow_redirects=False).headers["Location"]

    return come_back


def test_a_student_and_a_teacher_come_in_by_the_schools_sign_in(
    provider, issuer, open_page, teacher, password
):
    def arrive(subject):
        requests.put(f"{issuer}/users/{subject}", json=HANA)
        page = open_page(path="/account/")
        # The provider's own page takes its styles from the internet.
        page.route(lambda url: "localhost" not in url, lambda route: route.fulfill(body=""))
        page.route("**/favicon.ico", lambda route: route.fulfill(body=""))
        follow(page, "Sign in with School")
        page.get_by_placeholder("sub").fill(subject)
        press(page, "Authorize")
        return page

    page = arrive("s1")
    press(page, "No, I am a new student")
    expect(page.get_by_text("You sign in as hanasample")).to_be_visible()
    assert not User.objects.get(username="hanasample").is_teacher

    # The same e-mail address, but another subject.
    page = arrive("t1")
    press(page, "Yes, I will sign in to it")
    page.get_by_label("Username").fill("sato")
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")
    press(page, "Yes, I am Sato")
    page = arrive("t1")
    wait_until_ready(page)
    expect(page.get_by_text("You sign in as sato")).to_be_visible()


@pytest.mark.parametrize(
    "claims",
    [
        {"email": "hana@elsewhere.example"},
        {"email": "x@evilschool.example"},
        {"email_verified": False},
    ],
)
def test_only_the_schools_own_accounts_get_in(come_back, client, claims):
    page = client.get(come_back(client, "s1", **claims))
    assert (page.status_code, "Only the school" in page.text) == (403, True)


def test_a_private_google_account_is_not_the_schools():
    google = Provider(issuer="https://accounts.google.com", domains="school.example")
    assert not _is_of_the_school(google, HANA)
    assert _is_of_the_school(google, HANA | {"hd": "school.example"})


def test_an_answer_is_good_once_and_in_one_browser(come_back, client_of):
    ours, theirs = client_of(None), client_of(None)
    answer = come_back(ours, "s1")
    come_back(theirs, "s2")
    assert [client.get(answer).status_code for client in (theirs, ours, ours)] == [403, 302, 403]


def test_a_reset_ends_what_was_connected_with_the_old_password(
    come_back, client_of, student, teacher, classroom
):
    client = client_of(student)
    client.post(client.get(come_back(client, "t1")).url, {"action": "connect"})
    assert student.identities.exists()
    client_of(teacher).post(reverse("classes:new_password", args=[classroom.pk, student.pk]))
    assert not student.identities.exists()


def test_a_closed_account_stays_closed(come_back, client, provider, teacher):
    teacher.identities.create(provider=provider, issuer=provider.issuer, subject="t1")
    User.objects.filter(pk=teacher.pk).update(is_active=False)
    assert "is closed" in client.get(come_back(client, "t1")).text
