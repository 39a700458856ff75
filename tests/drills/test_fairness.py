"""The rules of fairness, over classes put together from sentences whose truth is known."""

import random
import re

from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from feedback.drills.asking import options_of
from feedback.drills.making.bank import bank_of, drill_categories
from feedback.drills.making.composing import LENGTH_SLACK, LONG_LIST, SHORT_LIST
from feedback.drills.making.focus import LEVELS, Focus
from feedback.drills.making.generating import new_questions, question_on
from feedback.drills.making.material import own_sentences
from feedback.drills.models import Kind
from feedback.essays.models import Draft, Essay

ERROR = re.compile(r"<(.*?)/(.*?)/.*?>")
FAIR = [
    "黒いねこはソファーで<寝って/寝て/te-form>います。",
    "つめたいジュースを<飲みて/飲んで/te-form>、休みました。",
    "となりの町まで<歩きて/歩いて/te-form>行きました。",
    "朝早く<起きって/起きて/te-form>、<てんしゃ/でんしゃ/voicing>に乗りました。",
    "きのう<作た/作った/past-form>パンは<おいしいでした/おいしかったです/past-form>。",
    "土曜日は 教室<に/で/particle> 勉強しました。",
    "妹は毎晩ミルクを<飲むます/飲みます/verb-form>。",
    "午後、母と<デパト/デパート/katakana>で会いました。",
    "学校へ行って、漢字を勉強しました。",
    "友だちに会って、たくさん話しました。",
    "うちに帰って、テレビを見ました。",
    "ケーキを食べて、お茶を飲みました。",
]
NEVER = [
    "𠮷田さんと海で<泳ぎて/泳いで/te-form>、楽しかったです。",
    "Benと公園へ行って、遊びました。",
    "日曜日に京都<に/へ/particle>出かけました。",
    "弟<は/が/particle>りんごをむきました。",
    "広い庭でボールを<なげます/なげました/past-form>。",
    "クラスで友だち<を/に/particle>紹介しました。",
]


def corrected(marked):
    return ERROR.sub(r"\2", marked).replace(" ", "")


def with_one_error(marked):
    for error in ERROR.finditer(marked):
        yield corrected(marked[: error.start()] + error[1] + marked[error.end() :])


BANK = [item for category in drill_categories() for item in bank_of(category)]
RIGHT = {*map(corrected, FAIR), *(item.sentence for item in BANK)}
WRONG = {
    *(sentence for marked in FAIR for sentence in with_one_error(marked)),
    *(item.before + wrong + item.after for item in BANK for wrong in item.wrongs),
}
WRITTEN = {error[1] for marked in FAIR for error in ERROR.finditer(marked)}
ESSAYS = st.lists(
    st.tuples(
        st.lists(st.sampled_from(FAIR + NEVER), min_size=3, max_size=10),
        st.sampled_from(["returned"] * 4 + ["waiting", "kept out"]),
    ),
    max_size=5,
)


def check_question(question):
    lines, options = question.lines, options_of(question)
    keys = sum(option.is_key for option in options)
    for line in lines:
        assert line.corrected in RIGHT
        assert str(line) in (WRONG if line.is_wrong else RIGHT)
    if question.kind == Kind.REPAIR:
        assert [line.is_wrong for line in lines] == [True]
    elif question.kind == Kind.GAP:
        assert keys == 1
        assert 3 <= len(set(question.options)) == len(options) <= 4
        filled = {lines[0].before + option.text + lines[0].after for option in options}
        assert filled & RIGHT == {str(lines[0])}
    else:
        assert len(lines) == (LONG_LIST if question.takes_several else SHORT_LIST)
        assert 1 <= keys <= (LONG_LIST - 2 if question.takes_several else 1)
        assert all(line.marked.endswith(question.form) for line in lines)
        lengths = sorted(len(str(line)) for line in lines)
        assert max(lengths[1] - lengths[0], lengths[-1] - lengths[-2]) <= LENGTH_SLACK


def check_moved(question):
    """Its right answer is a built-in sentence or the word alone, and its error is a known one."""
    for line in question.lines:
        assert line.corrected in RIGHT or "「" in line.before
        assert not line.is_wrong or str(line) in WRONG or line.marked in WRITTEN


def with_own_sentences(classroom, questions):
    """As if the teacher ticked them all."""
    offers = own_sentences(classroom, [q.error_id for q in questions if q.error_id])
    for index, question in enumerate(questions):
        if question.error_id in offers:
            beside = questions[:index] + questions[index + 1 :]
            own = question_on(offers[question.error_id], question, beside, own=True)
            questions[index] = own or question
    return questions


def test_every_drill_is_fair(classroom, enrol, reviewed):
    writers = [enrol(f"Writer {letter}") for letter in "ABCDE"]
    from_essays = []

    @settings(
        max_examples=80, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
    )
    @given(
        ESSAYS,
        st.sampled_from(list(LEVELS)),
        st.just("") | st.sampled_from(drill_categories()),
        st.integers(1, 15),
        st.integers(),
    )
    def check(essays, level, category, count, seed):
        with transaction.atomic():
            allowed = {None}
            for writer, (sentences, state) in zip(writers, essays, strict=False):
                draft = reviewed(writer, "".join(sentences))
                if state == "waiting":
                    Draft.objects.filter(pk=draft.pk).update(returned_at=None)
                elif state == "kept out":
                    Essay.objects.filter(pk=draft.essay_id).update(keep_out_of_drills=True)
                else:
                    allowed.add(draft.essay_id)
            focus = Focus(level=level, category=category)
            questions = new_questions(classroom, focus, random.Random(seed), count)
            assert not any(question.is_from_an_essay for question in questions)
            assert {question.kind for question in questions} <= set(LEVELS[level])
            for question in questions:
                check_moved(question)
            questions = with_own_sentences(classroom, questions)
            transaction.set_rollback(True)
        assert len(questions) <= count
        for question in questions:
            if question.is_from_an_essay or not question.error_id:
                check_question(question)
        lines = [line for question in questions for line in question.lines]
        assert len({line.corrected for line in lines}) == len(lines)
        assert {line.essay for line in lines} <= allowed
        from_essays.extend(line for line in lines if line.essay)

    check()
    assert sum(line.is_wrong for line in from_essays) > 20
    assert sum(not line.is_wrong for line in from_essays) > 20
