from datetime import timedelta

from django.utils import timezone

from feedback.essays.submitting import save_draft


def test_a_teacher_sees_essays_whose_newest_draft_is_waiting(
    client_of, teacher, other_teacher, student, classmate, enrol, assignment, returned_draft
):
    returned_draft(student, "一。")
    save_draft(returned_draft(classmate, "一。").essay, "二。", "revised")
    twice = assignment.essays.create(student=enrol("Chie"))
    save_draft(twice, "一。", "first")
    save_draft(twice, "二。", "second")
    assert "2 to review" in client_of(teacher).get("/").text
    assert "Nothing is waiting" in client_of(other_teacher).get("/").text


def test_a_student_sees_what_is_due_soonest_first_and_what_is_back(
    client_of, classroom, student, classmate, returned_draft
):
    now, day = timezone.now(), timedelta(days=1)
    for title, due_at in (("any time", None), ("tomorrow", now + day), ("yesterday", now - day)):
        classroom.assignments.create(title=title, due_at=due_at).essays.create(student=student)
    own = returned_draft(student, "一。")
    returned_draft(classmate, "二。")
    page = client_of(student).get("/")
    assert list(map(str, page.context["to_write"])) == ["yesterday", "tomorrow", "any time"]
    assert page.text.count("Overdue") == 1
    assert list(page.context["returned"]) == [own]


def test_an_archived_class_asks_nothing_of_anyone(client_of, teacher, classmate, classroom, essay):
    save_draft(essay, "一。", "first")
    classroom.archived = True
    classroom.save()
    assert not client_of(teacher).get("/").context["to_review"]
    assert not client_of(classmate).get("/").context["to_write"]
