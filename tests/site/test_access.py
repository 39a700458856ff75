import pytest
from django.urls import reverse

MEMBERS, TEACHER, STUDENTS = (
    {"teacher", "student", "classmate"},
    {"teacher"},
    {"student", "classmate"},
)
ROUTES = [
    ("get", "classes:classroom", "classroom", MEMBERS),
    ("get", "classes:students", "classroom", TEACHER),
    ("get", "classes:new_assignment", "classroom", TEACHER),
    ("get", "classes:edit_assignment", "assignment", TEACHER),
    ("get", "classes:delete_assignment", "assignment", TEACHER),
    ("get", "classes:settings", "classroom", TEACHER),
    ("get", "classes:projector", "classroom", TEACHER),
    ("get", "classes:qr", "classroom", TEACHER),
    ("post", "classes:change_code", "classroom", TEACHER),
    ("post", "classes:archive", "classroom", TEACHER),
    ("post", "classes:unarchive", "classroom", TEACHER),
    ("post", "classes:delete", "classroom", TEACHER),
    ("get", "essays:write", "assignment", STUDENTS),
    ("post", "essays:save", "essay", {"student"}),
    ("post", "essays:check", "essay", {"student"}),
    ("post", "essays:keep_out_of_drills", "essay", {"student"}),
    ("get", "essays:write_practice", "practice_text", {"student"}),
    ("get", "essays:delete_practice", "practice_text", {"student"}),
    ("get", "essays:draft", "draft", {"student"}),
    ("get", "review:queue", "assignment", TEACHER),
    ("get", "review:review", "draft", TEACHER),
    ("post", "review:return", "draft", TEACHER),
    ("post", "review:change", "draft", TEACHER),
    ("post", "review:take_back", "draft", TEACHER),
    ("get", "review:print", "draft", {"teacher", "student"}),
    ("get", "review:print_assignment", "assignment", TEACHER),
    ("get", "review:groups", "assignment", TEACHER),
    ("post", "review:settle", "assignment", TEACHER),
    ("get", "review:rules", "classroom", TEACHER),
    ("post", "review:switch_rule", "classroom", TEACHER),
    ("post", "review:allow_words", "classroom", TEACHER),
    ("post", "review:add_class_rule", "classroom", TEACHER),
    ("post", "review:forget", "classroom", TEACHER),
    ("post", "review:retune", "classroom", TEACHER),
    ("post", "review:apply_tuning", "classroom", TEACHER),
    ("post", "review:undo_tuning", "classroom", TEACHER),
    ("post", "review:reset_tuning", "classroom", TEACHER),
    ("get", "exchange:upload_roster", "classroom", TEACHER),
    ("get", "exchange:upload_essays", "assignment", TEACHER),
    ("get", "exchange:import", "batch", TEACHER),
    ("get", "exchange:slips", "batch", TEACHER),
    ("post", "exchange:confirm_import", "batch", TEACHER),
    ("post", "exchange:step_import", "batch", TEACHER),
    ("post", "exchange:delete_import", "batch", TEACHER),
    ("get", "exchange:downloads", "assignment", TEACHER),
    ("get", "exchange:marks", "assignment", TEACHER),
    ("get", "exchange:errors", "assignment", TEACHER),
    ("get", "exchange:returned_essays", "assignment", TEACHER),
    ("get", "exchange:pairs", "assignment", TEACHER),
    ("get", "exchange:tagged", "assignment", TEACHER),
    ("get", "exchange:class_pairs", "classroom", TEACHER),
    ("get", "exchange:class_tagged", "classroom", TEACHER),
    ("get", "insights:overview", "classroom", TEACHER),
    ("get", "insights:mixups", "classroom", TEACHER),
    ("get", "insights:forms", "classroom", TEACHER),
    ("get", "insights:sentences", "classroom", TEACHER),
    ("get", "reading:words", "classroom", TEACHER),
    ("get", "reading:essay_words", "draft", TEACHER),
    ("get", "reading:clauses", "draft", TEACHER),
    ("get", "reading:kanji", "draft", TEACHER),
    ("post", "reading:correct_kanji", "draft", TEACHER),
    ("post", "reading:forget_kanji", "draft", TEACHER),
    ("get", "reading:suggestions", "draft", {"student"}),
    ("get", "drills:list", "classroom", MEMBERS),
    ("get", "drills:drill", "drill", MEMBERS),
    ("post", "drills:make", "classroom", TEACHER),
    ("get", "drills:rename", "drill", TEACHER),
    ("get", "drills:delete", "drill", TEACHER),
    ("get", "drills:worksheet", "drill", TEACHER),
    ("get", "drills:results_csv", "drill", TEACHER),
    ("post", "drills:copy", "drill", TEACHER),
    ("post", "drills:unpublish", "drill", TEACHER),
    ("post", "drills:publish", "drill", TEACHER),
]


@pytest.fixture
def practice_text(student):
    return student.essays.create()


@pytest.fixture
def batch(classroom):
    """Under way, so that the teacher's try does not delete it before the outsiders'."""
    return classroom.imports.create(confirmed_at=classroom.created_at)


@pytest.fixture
def drill(classroom):
    return classroom.drills.create(title="て形", published_at=classroom.created_at)


@pytest.mark.parametrize(("method", "route", "thing", "allowed"), ROUTES)
def test_outsiders_find_nothing(request, client_of, method, route, thing, allowed):
    url = reverse(route, args=[request.getfixturevalue(thing).pk])
    assert getattr(client_of(None), method)(url).url.startswith(reverse("accounts:sign_in"))
    for name in ("teacher", "student", "classmate", "other_teacher"):
        status = getattr(client_of(request.getfixturevalue(name)), method)(url).status_code
        assert status in ((200, 302, 422) if name in allowed else (404,)), name


def test_a_student_cannot_make_a_class(client_of, student):
    assert client_of(student).get(reverse("classes:new")).status_code == 404
