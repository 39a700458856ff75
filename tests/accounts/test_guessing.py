import pytest
from django.urls import reverse
from django.utils import timezone

from feedback.accounts.models import Tally
from feedback.accounts.passwords import reset_password
from feedback.accounts.signing_in import WRONG_PASSWORDS


def sign_in(client, username, password):
    response = client.post(
        reverse("accounts:sign_in"), {"username": username, "password": password}
    )
    client.post(reverse("accounts:sign_out"))
    return response


@pytest.fixture
def guess(client_of):
    def guess(username):
        for _ in range(WRONG_PASSWORDS.most):
            assert "do not match" in sign_in(client_of(None), username, "wrong").text

    return guess


def test_guessing_stops_one_account_for_a_while_and_not_its_classmates(
    client, guess, student, classmate, password
):
    guess("ＡNNA")
    assert "Wait 5 minutes" in sign_in(client, "anna", password).text
    assert sign_in(client, "ben", password).status_code == 302
    assert "Too many tries" in sign_in(client, "anna", password).text
    Tally.objects.update(ends_at=timezone.now())
    assert sign_in(client, "anna", password).status_code == 302


def test_guesses_do_not_shut_the_owner_out_of_their_usual_browser(client, guess, teacher, password):
    sign_in(client, "sato", password)
    guess("sato")
    assert sign_in(client, "sato", password).status_code == 302


def test_a_usual_browser_has_a_limit_too(client, teacher, password):
    sign_in(client, "sato", password)
    for _ in range(WRONG_PASSWORDS.most):
        sign_in(client, "sato", "wrong")
    assert "Too many tries" in sign_in(client, "sato", password).text


def test_a_reset_lets_a_stopped_student_in_at_once(client, guess, student):
    guess("anna")
    assert sign_in(client, "anna", reset_password(student)).status_code == 302


def test_right_passwords_are_not_counted(client_of, student, password):
    for _ in range(WRONG_PASSWORDS.most + 1):
        assert sign_in(client_of(None), "anna", password).status_code == 302


def test_the_limit_does_not_tell_which_accounts_exist(client, guess, teacher):
    guess("nobody")
    assert "Too many tries" in sign_in(client, "nobody", "wrong").text
