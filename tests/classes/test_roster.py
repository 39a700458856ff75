import pytest
from django.urls import reverse


@pytest.fixture
def manage(client_of, teacher, classroom):
    def manage(route, student, by=teacher, **fields):
        url = reverse(f"classes:{route}", args=[classroom.pk, student.pk])
        response = client_of(by).post(url, fields)
        student.refresh_from_db()
        return response

    return manage


def test_a_reset_shows_a_working_password_and_signs_the_student_out(manage, client_of, student):
    signed_in = client_of(student)
    page = manage("new_password", student)
    assert student.check_password(page.context["password"])
    assert page.context["password"] in page.text
    assert signed_in.get("/").status_code == 302


@pytest.mark.parametrize("route", ["student", "new_password", "remove_student"])
def test_only_their_own_teacher_manages_a_student(
    manage, route, classroom, student, classmate, other_teacher
):
    for outsider in (student, classmate, other_teacher):
        assert manage(route, student, by=outsider).status_code == 404
    classroom.students.remove(student)
    assert manage(route, student).status_code == 404


def test_a_colleague_who_sits_in_keeps_their_name_and_password(
    manage, classroom, other_teacher, password
):
    classroom.students.add(other_teacher)
    assert manage("new_password", other_teacher).status_code == 404
    assert manage("student", other_teacher, name="Nobody").status_code == 404
    assert other_teacher.check_password(password)
    manage("remove_student", other_teacher)
    assert not classroom.students.exists()


def test_a_teacher_renames_a_student_but_not_to_a_classmate(manage, student, classmate):
    assert "A classmate has this name" in manage("student", student, name="ben").text
    manage("student", student, name="Anna K")
    assert (student.display_name, student.username) == ("Anna K", "anna")


def test_a_removed_student_loses_the_class_but_no_essay(
    manage, client_of, teacher, classroom, student, draft
):
    manage("remove_student", student)
    assert client_of(student).get(classroom.get_absolute_url()).status_code == 404
    assert "1 to review" not in client_of(teacher).get("/").text
    classroom.students.add(student)
    assert "1 to review" in client_of(teacher).get("/").text


def test_a_students_page_lists_their_essays_in_this_class_only(
    client_of, teacher, other_teacher, classroom, student, classmate, returned_draft
):
    own = returned_draft(student, "一。")
    returned_draft(classmate, "二。")
    elsewhere = other_teacher.classes_taught.get().assignments.create(title="別")
    for assignment in (elsewhere, None):
        student.essays.create(assignment=assignment).drafts.create(number=1, text="三。")
    page = client_of(teacher).get(reverse("classes:student", args=[classroom.pk, student.pk]))
    assert list(page.context["drafts"]) == [own]
    assert reverse("review:review", args=[own.pk]) in page.text


def test_a_new_class_warns_of_an_address_that_students_cannot_reach(
    client_of, teacher, classroom, settings
):
    settings.ALLOWED_HOSTS = ["*"]
    for host, warns in (("127.0.0.1:8000", True), ("school.example", False)):
        page = client_of(teacher).get(classroom.get_absolute_url(), headers={"host": host})
        assert ("works only on this computer" in page.text) == warns
