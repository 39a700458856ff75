import re

from django.urls import reverse

from kanacheck_site.cli import main


def post(client, action, **fields):
    return client.post(reverse("accounts:account"), {"action": action, **fields}, follow=True)


def test_a_student_changes_their_name_and_nothing_else(client_of, student, classmate):
    client = client_of(student)
    assert "A classmate has this name" in post(client, "rename", name="Ｂｅｎ").text
    post(client, "rename", name="アンナ", is_teacher="on", username="sensei")
    student.refresh_from_db()
    assert (student.display_name, student.username, student.is_teacher) == ("アンナ", "anna", False)


def test_a_new_password_signs_out_only_the_other_devices(client_of, student, password):
    here, elsewhere = client_of(student), client_of(student)
    post(here, "password", current_password=password, new_password="sakura-1357")
    student.refresh_from_db()
    assert student.check_password("sakura-1357")
    assert (here.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)


def test_a_new_password_needs_the_old_one_and_enough_length(client_of, student, password):
    page = post(client_of(student), "password", current_password="wrong", new_password="abc").text
    assert "not your current password" in page
    assert "too short" in page
    student.refresh_from_db()
    assert student.check_password(password)


def test_the_command_gives_a_teacher_a_new_password(transactional_db, teacher, capsys):
    assert main(["reset-password", "Sato"]) == 0
    teacher.refresh_from_db()
    assert teacher.check_password(re.search(r"is: (\S+)", capsys.readouterr().out)[1])


def test_the_command_lists_the_teachers_for_a_forgotten_username(transactional_db, student, capsys):
    assert main(["reset-password", "satoh"]) == 2
    assert capsys.readouterr().err.endswith("The teachers are: sato\n")
