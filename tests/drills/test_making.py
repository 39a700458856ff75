import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from feedback.drills.asking import prompt_of
from feedback.drills.making.bank import drill_categories
from feedback.drills.making.material import Material
from feedback.drills.models import Drill, Kind
from feedback.essays.models import Verdict
from feedback.essays.submitting import submit

TWO_ERRORS = "朝早く<起きって/起きて/te-form>、<てんしゃ/でんしゃ/voicing>に乗りました。"


def shown(drill):
    return "".join(str(line) for question in drill.questions.all() for line in question.lines)


@pytest.fixture
def press(client_of, teacher, classroom):
    url = reverse("drills:make", args=[classroom.pk])
    return lambda **fields: client_of(teacher).post(url, fields, follow=True)


def test_one_wrong_use_stands_among_built_in_right_uses(essays, make, tick_all):
    question = tick_all(make(level="beginner", wrong="って", right="て")).questions.first()
    assert strip_tags(prompt_of(question)) == "Choose the one sentence that uses って wrongly."
    (wrong,) = (line for line in question.lines if line.is_wrong)
    assert wrong.bracketed == "黒いねこはソファーで[寝って]います。"
    assert wrong.reason == "寝る is a ru-verb: drop る and add て."
    assert [line for line in question.lines if line.essay] == [wrong]


def test_a_small_class_gets_a_whole_drill_of_every_kind(drill):
    assert drill.questions.count() == 10
    assert {question.kind for question in drill.questions.all()} == set(Kind)


@pytest.mark.parametrize("category", drill_categories())
def test_a_class_without_essays_can_drill_any_category(make, category):
    assert [q.category for q in make(category=category).questions.all()] == [category] * 10


def test_distractors_begin_with_what_learners_wrote(reviewed, student, classmate, make):
    reviewed(student, "毎晩おそくまで小説を<読いて/読んで/te-form>います。")
    reviewed(classmate, "電車でまんがを<読むて/読んで/te-form>、わらいました。")
    options = make(level="gap").questions.first().options
    assert {"読んで", "読いて", "読むて"} < set(options)


def test_the_other_errors_of_a_sentence_are_corrected_first(reviewed, student, make, tick_all):
    reviewed(student, TWO_ERRORS)
    line = tick_all(make(category="te-form", level="repair")).questions.first().lines[0]
    assert line.bracketed == "朝早く[起きって]、でんしゃに乗りました。"


@pytest.mark.parametrize(
    "marked",
    [
        "日曜日に京都<に/へ/particle>行きました。",
        "弟<は/が/particle>りんごを食べました。",
        "友だち<を/に/particle>紹介しました。",
        "公園<で/を/particle>さんぽしました。",
        "ノート<に/で/particle>漢字を書きました。",
        "庭でボールを<なげます/なげました/past-form>。",
        "山から雪が<降りて/降って/te-form>きました。",
        "店でその本を<かって/かいて/te-form>います。",
        "つくえの上に<かき/かぎ/voicing>があります。",
        "わたしの犬は<赤い/茶色/word-choice>です。",
    ],
)
def test_another_meaning_is_never_shown_as_an_error(reviewed, student, marked):
    assert Material([reviewed(student, marked)]).by_flag == {}


def test_half_a_word_is_never_marked(reviewed, student):
    draft = reviewed(
        student,
        "しゅく<た/だ/voicing>いは少し多いです。母の<たんじょび/たんじょうび/spelling>でした。"
        "れい<そ/ぞ/voicing>うこにビールがあります。アイス<クリム/クリーム/katakana>も買いました。",
    )
    marked = {item.right for item in Material([draft]).by_flag.values()}
    assert {"れいぞうこ", "アイスクリーム"} <= marked
    assert marked <= {"しゅくだい", "たんじょうび", "れいぞうこ", "アイスクリーム"}


@pytest.mark.parametrize("change", [{"verdict": Verdict.OPEN}, {"replacement": None}])
def test_a_sentence_with_an_unsettled_flag_is_left_out(reviewed, student, change):
    draft = reviewed(student, TWO_ERRORS)
    draft.flags.filter(category="voicing").update(**change)
    assert Material([draft]).by_flag == {}


def test_a_sentence_with_an_error_that_the_teacher_missed_is_left_out(
    reviewed, student, make, tick_all
):
    reviewed(
        student,
        "赤いバスを乗って、動物園へ行きました。昼まで<寝って/寝て/te-form>、ほうしをかぶります。",
    )
    text = shown(tick_all(make(length=20)))
    assert "赤いバス" not in text
    assert "昼まで" not in text


def test_a_revision_does_not_stand_beside_its_first_draft(reviewed, student, make, tick_all):
    reviewed(student, "黒いねこはソファーで<寝って/寝て/te-form>います。")
    reviewed(student, "その黒い猫はソファーで寝ています。")
    assert shown(tick_all(make(length=30))).count("黒い") == 1


def test_the_checkers_own_flags_make_questions(essay, make, tick_all):
    draft = submit(essay, "あついので、白いほうしをかぶります。", "key")
    draft.flags.exclude(replacement=None).update(verdict=Verdict.ACCEPTED)
    draft.returned_at = draft.submitted_at
    draft.save()
    line = tick_all(make(level="repair")).questions.first().lines[0]
    assert line.bracketed == "あついので、白い[ほうし]をかぶります。"


def test_a_button_narrows_the_drill_to_its_errors(press, reviewed, student, classmate, classroom):
    own = reviewed(student, "黒いねこはソファーで<寝って/寝て/te-form>います。")
    other = classroom.assignments.create(title="町")
    reviewed(classmate, "午後、母と<デパト/デパート/katakana>で会いました。", other)
    for fields, category in [
        ({"draft": own.pk}, "te-form"),
        ({"student": classmate.pk}, "katakana"),
        ({"assignment": other.pk}, "katakana"),
        ({"wrong": "寝って", "right": "寝て"}, "te-form"),
        ({"student": student.pk, "category": "counter"}, "counter"),
    ]:
        press(**fields)
        drill = Drill.objects.first()
        assert {question.category for question in drill.questions.all()} == {category}
        assert "Anna" not in drill.title and "Ben" not in drill.title


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({}, "too little for a drill"),
        ({"category": "style"}, "cannot be judged from one sentence"),
        ({"category": "particle", "level": "repair"}, "Choose another kind"),
        ({"draft": "9" * 30}, "not in this class"),
    ],
)
def test_no_drill_is_made_without_a_reason_given(press, fields, words):
    assert words in press(**fields).text
    assert not Drill.objects.exists()


def test_a_drill_is_never_padded(press):
    page = press(category="tense", level="gap", length=50)
    count = Drill.objects.get().questions.count()
    assert count < 50
    assert f"material for only {count} fair questions" in page.text
