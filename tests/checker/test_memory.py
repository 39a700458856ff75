"""Whatever a worker remembers, its findings are those of a fresh check of the whole text."""

import random

import pytest

from feedback.checker import PROFILES, check
from feedback.checker.evidence import gathering, memory
from feedback.checker.evidence.memory import Memory
from feedback.checker.pipeline import check_in_pieces, finish
from feedback.training.evaluation.reader import built_in_essays

TEXT = "ねこが寝っています。高いのかばんを買いて、図書館に勉強しました。"


def remembering(kept, text, profile):
    return finish(check_in_pieces([text], profile, kept))[0]


@pytest.mark.parametrize("room", [50, memory.MOST_CHARACTERS])
def test_an_essay_that_is_edited_again_and_again_gets_fresh_findings(room, monkeypatch):
    monkeypatch.setattr(memory, "MOST_CHARACTERS", room)
    chance, kept = random.Random(room), Memory()
    others = [one + "。" for essay in built_in_essays() for one in essay.text.split("。")[:-1]]
    sentences = others[:10]
    for _edit in range(12):
        place = chance.randrange(len(sentences))
        sentences[place : place + chance.randrange(3)] = chance.choices(
            others, k=chance.randint(1, 2)
        )
        text, profile = "".join(sentences), chance.choice(PROFILES)
        assert remembering(kept, text, profile) == check(text, profile)


def test_the_same_sentence_is_judged_anew_among_other_ones():
    past = "きのう、ともだちと海へ行きました。朝、電車に乗りました。海でおよぎました。"
    present = "毎日、ともだちと海へ行きます。朝、電車に乗ります。海でおよぎます。"
    sentence, kept = "とても楽しいです。", Memory()
    texts = [around * 2 + sentence + around * 2 for around in (present, past, present)]
    found = [remembering(kept, text, "teacher") for text in texts]
    assert found == [check(text, "teacher") for text in texts]
    assert found[0] != found[1]


def test_only_a_changed_sentence_is_analysed_again(monkeypatch):
    kept, analysed, gather = Memory(), [], gathering.gather
    remembering(kept, TEXT, "teacher")

    def watched(models, tasks, with_tagger):
        analysed.extend(task.sentence.text for task in tasks)
        return gather(models, tasks, with_tagger)

    monkeypatch.setattr(gathering, "gather", watched)
    remembering(kept, TEXT + "雨がふりました。", "teacher")
    assert analysed == ["雨がふりました"]


def test_texts_that_are_checked_together_do_not_affect_each_other():
    texts = [essay.text for essay in built_in_essays()[:3]] + ["", TEXT, "は"]
    together = finish(check_in_pieces(texts, "teacher", Memory()))
    assert together == [check(text, "teacher") for text in texts]
