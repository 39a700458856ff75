from django.urls import reverse

from feedback.accounts.models import User


def join(client, classroom, name):
    url = reverse("classes:join", args=[classroom.join_code])
    return client.post(url, {"name": name, "password": "momiji-2468"}, follow=True)


def test_an_anna_in_another_class_does_not_stop_a_second(client, student, other_teacher):
    classroom = other_teacher.classes_taught.get()
    assert "anna2" in join(client, classroom, "Anna").text
    joined = classroom.students.get()
    assert (joined.display_name, joined.username, joined.is_teacher) == ("Anna", "anna2", False)


def test_joining_the_same_class_again_points_to_signing_in(client, classroom, student):
    assert "If it is you, sign in" in join(client, classroom, "anna").text
    assert classroom.students.count() == 1


def test_a_student_joins_a_second_class_with_the_same_account(client_of, student, other_teacher):
    join(client_of(student), other_teacher.classes_taught.get(), "")
    assert student.classes_joined.count() == 2


def test_an_archived_class_takes_nobody(client, classroom):
    classroom.archived = True
    classroom.save()
    assert "No class has this code" in join(client, classroom, "Anna").text
    assert not User.objects.filter(is_teacher=False).exists()
