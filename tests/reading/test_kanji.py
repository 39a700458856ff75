import pytest
from django.urls import reverse

from feedback.classes.models import Classroom, Reveal
from feedback.essays.models import Draft
from feedback.reading import dictionary
from feedback.reading.in_kanji import converted, suggestions
from feedback.reading.models import ClassWord


def in_kanji(draft):
    adaptation = dictionary.adaptation_for(draft.essay.assignment.classroom, draft.text)
    return "".join(piece.text for piece in converted(draft, adaptation))


def suggested(draft):
    return [word.kanji + ending for word, ending in suggestions(Draft.objects.get(pk=draft.pk))]


@pytest.fixture
def town(returned_draft, student):
    return returned_draft(student, "まちにいきます。")


@pytest.fixture
def post(client_of, teacher):
    def post(draft, route="reading:correct_kanji", **data):
        return client_of(teacher).post(reverse(route, args=[draft.pk]), data)

    return post


def test_flagged_words_stay_as_written(returned_draft, student):
    draft = returned_draft(
        student, "𠮷😀。がっこうでほうしをかいます。", ("ほうし", "ぼうし", "voicing")
    )
    assert in_kanji(draft) == "𠮷😀。学校でほうしを買います。"


def test_a_correction_reaches_later_essays_of_that_class_only(
    town, post, returned_draft, classmate, other_teacher
):
    assert in_kanji(town) == "街に行きます。"
    assert (
        "Saved for this class" in post(town, at=0, reading="まち", offered="街", chosen="町").text
    )
    assert in_kanji(returned_draft(classmate, "まちへいきました。")) == "町へ行きました。"
    assert dictionary.adaptation_for(other_teacher.classes_taught.get(), town.text) == {}


def test_a_teacher_is_told_when_one_correction_is_not_enough(returned_draft, student, post):
    draft = returned_draft(student, "あめがふります。")
    choice = {"at": 0, "reading": "あめ", "offered": "雨", "chosen": "飴"}
    assert "again to insist" in post(draft, **choice).text
    assert "again to insist" not in post(draft, **choice).text
    assert in_kanji(draft).startswith("飴")


def test_a_name_is_added_and_forgotten(returned_draft, student, post):
    draft = returned_draft(student, "ゆうまさんがきました。")
    before = in_kanji(draft)
    assert "ゆうま → 悠真" in post(draft, reading=" ゆうま　", chosen="悠真").text
    assert in_kanji(draft).startswith("悠真さん")
    post(draft, "reading:forget_kanji", reading="ゆうま")
    assert in_kanji(draft) == before


@pytest.mark.parametrize(
    ("reading", "chosen", "message"),
    [
        ("いき", "行く", "is not a way to write いき"),
        ("まち", "<b>", "is not a way to write まち"),
        ("machi", "町", "Use kana only"),
        ("まち", "　", "required"),
        ("ま" * 21, "町", "at most 20"),
    ],
)
def test_a_bad_correction_is_explained_and_not_kept(town, post, reading, chosen, message):
    reply = post(town, reading=reading, chosen=chosen)
    assert reply.status_code == 422
    assert message in reply.text
    assert f'value="{reading}"' in reply.text
    assert "<b>" not in reply.text
    assert not ClassWord.objects.exists()


def test_a_full_dictionary_takes_no_new_word_but_still_learns(town, post, monkeypatch):
    monkeypatch.setattr(dictionary, "MAX_WORDS", 1)
    post(town, reading="まち", chosen="町")
    assert "Forget one to make room" in post(town, reading="いき", chosen="生き").text
    assert post(town, reading="まち", chosen="町").status_code == 200
    assert ClassWord.objects.get().spellings["町"]["frequency"] == 2


def test_an_archived_class_reads_in_kanji_but_learns_nothing(town, post, client_of, teacher):
    Classroom.objects.update(archived=True)
    panel = client_of(teacher).get(reverse("reading:kanji", args=[town.pk]), {"at": 0}).text
    assert "街" in panel
    assert "<button" not in panel
    assert post(town, reading="まち", chosen="町").status_code == 423


def test_suggestions_keep_to_the_class_level(returned_draft, student):
    draft = returned_draft(student, "としょかんでパンをたべました。うちでもたべます。")
    assert suggested(draft) == ["食べました"]
    Classroom.objects.update(kanji_level="")
    assert suggested(draft)[:2] == ["図書館", "食べました"]


def test_suggestions_avoid_every_flag_but_a_rejected_one(returned_draft, student):
    draft = returned_draft(student, "パンをたべました。")
    draft.flags.create(start=5, end=8, category="unusual")
    assert suggested(draft) == []
    draft.flags.update(verdict="rejected")
    assert suggested(draft) == ["食べました"]


def test_a_doubtful_word_is_not_suggested(returned_draft, student):
    Classroom.objects.update(kanji_level="")
    draft = returned_draft(student, "まちにいきます。")
    sure = {piece.text: piece.word.sure for piece in converted(draft, {}) if piece.word}
    assert sure == {"街": False, "行き": True}
    assert suggested(draft) == ["行きます"]


@pytest.mark.parametrize("reveal", Reveal)
def test_suggestions_wait_while_fixes_are_withheld(
    returned_draft, student, assignment, client_of, reveal
):
    def is_offered():
        page, aid = (
            client_of(student).get(reverse(route, args=[draft.pk])).text
            for route in ("essays:draft", "reading:suggestions")
        )
        return "You could write this in kanji" in page, "<ruby>食<rt>た</rt></ruby>べます" in aid

    assignment.reveal = reveal
    assignment.save()
    draft = returned_draft(student, "パンをたべます。")
    assert is_offered() == (True, True)
    Draft.objects.update(returned_at=None)
    assert is_offered() == (reveal == Reveal.FIXES,) * 2


def test_nothing_is_suggested_before_the_checker_has_looked(town):
    Draft.objects.update(returned_at=None, checked_at=None)
    assert suggested(town) == []
