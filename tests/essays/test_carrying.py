import pytest

from feedback.essays.carrying import carry_over
from feedback.essays.models import Flag, Source, Verdict
from feedback.essays.submitting import save_draft

TEXT = "ねこは寝っています。ほうしをかぶります。犬は赤いです。"


def flag_on(draft, words, replacement=None, **fields):
    start = draft.text.index(words)
    return Flag(draft=draft, start=start, end=start + len(words), replacement=replacement, **fields)


@pytest.fixture
def first(returned_draft, student):
    draft = returned_draft(student, TEXT)
    flag_on(draft, "寝って", "寝て", verdict=Verdict.ACCEPTED, comment="2グループ").save()
    flag_on(draft, "ほうし", "ぼうし", verdict=Verdict.REJECTED).save()
    flag_on(
        draft, "赤い", verdict=Verdict.ACCEPTED, source=Source.TEACHER, teacher_fix="茶色"
    ).save()
    return draft


def carried(first, text, *found):
    draft = save_draft(first.essay, text, "next")
    Flag.objects.bulk_create(carry_over(draft, [flag_on(draft, *each) for each in found]))
    return [(flag.written, flag.fix, flag.verdict, flag.comment) for flag in draft.flags.all()]


def test_the_teachers_work_follows_sentences_that_shift_or_move(first):
    text = "　犬は赤いです。𠮷田さん🐈です。\nねこは寝っています。ほうしをかぶります。"
    assert carried(first, text, ("寝って", "寝て"), ("ほうし", "ぼうし")) == [
        ("赤い", "茶色", "accepted", ""),
        ("寝って", "寝て", "accepted", "2グループ"),
        ("ほうし", "ぼうし", "rejected", ""),
    ]
    assert first.flags.count() == 3


def test_a_changed_sentence_is_judged_afresh(first):
    text = "ねこも寝っています。ほうしをかぶります。犬も赤いです。"
    assert carried(first, text, ("寝って", "寝て")) == [("寝って", "寝て", "open", "")]


def test_the_teachers_flag_displaces_the_checkers_but_a_rejection_spares_another_fix(first):
    flags = carried(first, TEXT, ("ほうし", "ほし"), ("赤いです", "赤です"))
    assert flags[1:] == [("ほうし", "ほし", "open", ""), ("赤い", "茶色", "accepted", "")]


def test_a_draft_that_was_never_checked_does_not_break_the_chain(first):
    save_draft(first.essay, TEXT + "はい。", "unchecked")
    assert [written for written, *_ in carried(first, TEXT)] == ["寝って", "赤い"]


def test_a_first_draft_keeps_its_flags(essay):
    draft = save_draft(essay, TEXT, "first")
    flags = [flag_on(draft, "寝って", "寝て")]
    assert carry_over(draft, flags) == flags
