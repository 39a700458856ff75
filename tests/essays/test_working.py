import pytest
from django.urls import reverse

from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.essays import visibility
from feedback.essays.limits import CHECKS, MAX_WORKING_LENGTH
from feedback.essays.models import Essay, Flag


@pytest.fixture
def post(client_of, student, essay):
    client = client_of(student)
    return lambda route, **data: client.post(reverse(f"essays:{route}", args=[essay.pk]), data)


def stored():
    return Essay.objects.get().working_text


def test_a_save_keeps_the_text_as_written_and_can_be_repeated(post):
    for _time in range(2):
        assert post("save", text="　𠮷田\r\nです", revision=0).json() == {"revision": 1}
    assert stored() == "　𠮷田\nです"
    assert post("save", text="", revision=1).json() == {"revision": 2}
    assert stored() == ""


def test_a_stale_save_is_refused_with_the_newer_text(post):
    post("save", text="新しい", revision=0)
    reply = post("save", text="古い", revision=0)
    assert (reply.status_code, reply.json()) == (409, {"revision": 1, "text": "新しい"})
    assert stored() == "新しい"


@pytest.mark.parametrize(
    ("text", "revision", "cause"),
    [
        ("あ" * (MAX_WORKING_LENGTH + 1), 0, "has 100001"),
        ("あ\0", 0, "Null characters"),
        ("あ", 10**30, "less than"),
        ("あ", "", "required"),
    ],
    ids=["too long", "NUL", "huge revision", "no revision"],
)
def test_a_bad_save_names_its_cause(post, text, revision, cause):
    assert cause in post("save", text=text, revision=revision).json()["problem"]
    assert stored() == ""


def test_a_student_who_left_the_class_cannot_write_for_it(post, classroom, student):
    classroom.students.remove(student)
    assert post("save", text="あ", revision=0).status_code == 404
    assert post("check", text="あ").status_code == 404


def test_a_check_stores_nothing_and_counts_code_points(post):
    notes = post("check", text="𠮷田🐈です。\r\nほうしをかぶります。").context["notes"]
    assert (7, "ぼうし") in [(note.start, note.fix) for note in notes]
    assert not Flag.objects.exists()


def test_a_check_uses_what_the_class_has_taught(post, classroom):
    classroom.allowed_words.create(word="ほうし")
    assert "found nothing" in post("check", text="ほうしをかぶります。").text


@pytest.mark.parametrize(
    ("text", "cause"),
    [("　", "Write something"), ("あ" * (MAX_ESSAY_LENGTH + 1), "this one has 20001")],
    ids=["blank", "too long"],
)
def test_a_refused_check_names_its_cause(post, text, cause):
    assert cause in post("check", text=text).text


def test_checks_are_limited_for_each_student(post, student, classmate):
    CHECKS.spend(classmate.pk, CHECKS.most)
    CHECKS.spend(student.pk, CHECKS.most - 1)
    assert post("check", text="はい。").status_code == 200
    refused = post("check", text="はい。")
    assert refused.status_code == 429
    assert int(refused["Retry-After"]) > 0


def test_a_failing_checker_is_reported_and_logs_no_text(post, monkeypatch, caplog):
    def fail(text, *args):
        raise RuntimeError(text)

    monkeypatch.setattr(visibility, "findings_for", fail)
    assert "not working" in post("check", text="ひみつです。").text
    assert "RuntimeError" in caplog.text
    assert "ひみつ" not in caplog.text


def test_an_essay_can_be_kept_out_of_drills_even_in_an_archived_class(post, classroom):
    classroom.archived = True
    classroom.save()
    assert "will not use" in post("keep_out_of_drills", keep_out_of_drills="on").text
    assert Essay.objects.get().keep_out_of_drills
    post("keep_out_of_drills")
    assert not Essay.objects.get().keep_out_of_drills
