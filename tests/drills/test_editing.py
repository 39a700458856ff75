import pytest
from django.urls import reverse

from feedback.drills.attempts import record_answer
from feedback.drills.forms.questions import QuestionForm
from feedback.drills.models import Drill, Kind

CHANGES = ("edit_question", "replace_question", "move_question", "delete_question")


def contents(drill):
    return list(drill.questions.values_list("pk", "sentences", "options"))


@pytest.fixture
def post(client_of, teacher, drill):
    def post(route, question=None, **fields):
        url = reverse(f"drills:{route}", args=[drill.pk, *([question.pk] if question else [])])
        return client_of(teacher).post(url, fields, follow=True)

    return post


@pytest.fixture
def edit(post):
    def edit(question, **changes):
        fields = {field.name: field.initial or "" for field in QuestionForm(None, question)}
        fields |= {name.replace("_", "-"): value for name, value in changes.items()}
        page = post("edit_question", question, **fields)
        question.refresh_from_db()
        return page

    return edit


def test_saving_without_a_change_changes_nothing(drill, edit):
    before = contents(drill)
    for question in drill.questions.all():
        assert edit(question).redirect_chain
    assert contents(drill) == before


def test_a_gap_is_rewritten(drill, edit):
    question = drill.questions.filter(kind=Kind.GAP).first()
    edit(question, sentence_0="空を［飛んで］います。", words_0="飛びて／飛って", reason_0="んで")
    assert sorted(question.options) == ["飛って", "飛びて", "飛んで"]
    line = question.lines[0]
    assert (line.bracketed, line.reason, line.reason_ja) == ("空を[飛んで]います。", "んで", "")


def test_a_sentence_is_added_to_a_list_and_the_form_no_longer_named(drill, edit):
    question = drill.questions.filter(kind=Kind.ONE_WRONG).first()
    edit(question, sentence_4="毎日[走ります]。")
    assert (len(question.lines), question.form) == (5, "")


@pytest.mark.parametrize(
    ("kind", "changes", "words"),
    [
        (Kind.GAP, {"sentence_0": "かっこがありません。"}, "in brackets, like this"),
        (Kind.GAP, {"sentence_0": "[寝て]います。", "words_0": "寝って/寝て"}, "the same as"),
        (Kind.REPAIR, {"words_0": " / "}, "is required"),
        (Kind.ONE_WRONG, {"sentence_4": "[見って]いる。", "words_4": "見て"}, "Exactly one"),
        (Kind.ONE_RIGHT, {"sentence_4": "[見て]いる。"}, "Exactly one"),
        (Kind.ALL_WRONG, {f"words_{n}": "" for n in range(6)}, "At least one"),
        (Kind.ONE_WRONG, {f"sentence_{n}": "" for n in range(4)}, "at least two"),
    ],
)
def test_an_unfair_edit_is_refused_with_its_text_kept(drill, edit, kind, changes, words):
    before = contents(drill)
    page = edit(drill.questions.filter(kind=kind).first(), reason_0="わたしのメモ", **changes)
    assert words in page.text
    assert "わたしのメモ" in page.text
    assert contents(drill) == before


def test_questions_are_moved_replaced_deleted_and_added(drill, post):
    first, second, third, *rest = drill.questions.all()
    post("move_question", second, direction="up")
    post("move_question", second, direction="up")
    assert list(drill.questions.all()[:2]) == [second, first]
    post("delete_question", first)
    post("replace_question", third)
    post("add_question")
    now = list(drill.questions.all())
    assert [now[0], *now[2:-1]] == [second, *rest]
    assert now[1].kind == third.kind
    assert now[1].lines[0].corrected != third.lines[0].corrected
    sentences = [line.corrected for question in now for line in question.lines]
    assert len(set(sentences)) == len(sentences)


def test_a_published_drill_does_not_change(published, post):
    before, question = contents(published), published.questions.last()
    for route in CHANGES:
        page = post(route, question, **{"sentence-0": "わたしの[文]。"})
        assert page.status_code == 409
        assert "わたしの[文]。" in page.text
    assert post("add_question").status_code == 409
    assert contents(published) == before


def test_a_drill_is_taken_back_only_before_anyone_begins(published, post, student, reply):
    post("unpublish")
    assert Drill.objects.get().published_at is None
    post("publish")
    question = published.questions.first()
    record_answer(published, student, question, reply(question))
    assert "Make a copy to change it" in post("unpublish").text
    post("copy")
    copy = Drill.objects.get(published_at=None)
    assert [row[1:] for row in contents(copy)] == [row[1:] for row in contents(published)]
    assert not copy.attempts.exists()


def test_a_drill_is_renamed_and_deleted(drill, post):
    assert "&lt;b&gt;復習" in post("rename", title="<b>復習").text
    post("delete")
    assert not Drill.objects.exists()


def test_only_its_teacher_reaches_a_drills_questions(drill, client_of, student, other_teacher):
    urls = [reverse(f"drills:{r}", args=[drill.pk, drill.questions.first().pk]) for r in CHANGES]
    urls.append(reverse("drills:add_question", args=[drill.pk]))
    for user in (student, other_teacher):
        assert {client_of(user).post(url).status_code for url in urls} == {404}
        assert client_of(user).get(drill.get_absolute_url()).status_code == 404
