"""A reason says only what the corrected sentence bears out. `<wrong/right>` marks each edit."""

import re

import pytest

from corpus.text.spans import Edit
from feedback.checker import CATEGORIES
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.explanations.messages import Explanation, explain, explain_by_rule
from feedback.checker.explanations.reasons.change import Change
from feedback.checker.explanations.reasons.diagnosis import diagnose
from feedback.checker.explanations.reasons.reason import Reason
from feedback.checker.models import load_models
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence


def read(marked: str) -> tuple[Sentence, Edit]:
    before, wrong, right, after = re.split("[</>]", marked)
    return Sentence(before + wrong + after), Edit(len(before), len(before + wrong), right)


def reason_for(marked: str) -> Reason | None:
    return diagnose(Change(load_models(), *read(marked)))


def corrected_by(rule: str, marked: str, *others: str, is_fixed: bool = True) -> CorrectedSentence:
    sentence, edit = read(marked)
    best, *rest = (
        Candidate(all_rules()[rule], edit.start, edit.end, replacement)
        for replacement in (edit.replacement, *others)
    )
    best.alternatives, best.fix_probability = tuple(rest), float(is_fixed)
    corrected = CorrectedSentence(sentence)
    corrected.add_all([best], least_fix_probability=0.5)
    return corrected


def explained(corrected: CorrectedSentence) -> Explanation:
    (correction,), (place,) = corrected.corrections, corrected.places()
    meant = "B" if correction.is_fixed else None
    return explain(load_models(), corrected, correction, place, "A", meant)


@pytest.mark.parametrize(
    ("marked", "category", "says"),
    [
        ("教室<に/で>歌を歌いました。", "particle", "教室 is the place where the action (歌う)"),
        ("バス<に/で>学校へ行きます。", "particle", "means of transport"),
        ("はし<を/で>ごはんを食べます。", "particle", "means used for 食べる"),
        ("箱の下<で/に>ねこがいます。", "particle", "where someone or something is"),
        ("七時<で/に>起きます。", "particle", "七時 is the time"),
        ("弟<を/に>本を貸しました。", "particle", "receiving end of 貸す"),
        ("店で高いかばん<に/を>買いました。", "particle", "object of the transitive verb 買う"),
        ("パン<に/を>おいしく焼きました。", "particle", "object of the transitive verb 焼く"),
        ("橋<で/を>渡りました。", "particle", "what is crossed"),
        ("電話<を/が>鳴りました。", "particle", "鳴る is intransitive"),
        ("この寺<を/が>建てられたのは昔です。", "particle", "subject"),
        ("漢字<に/が>読めます。", "particle", "potential"),
        ("兄<は/が>撮った写真を見ました。", "particle", "clause that describes a noun"),
        ("雨<は/が>降ったら、家にいます。", "particle", "subject only of the clause with 降る"),
        ("どれ<は/が>いいですか。", "particle", "question word"),
        ("大学<に/の>先生に会いました。", "particle", "大学 describes the noun 先生"),
        ("三週間<に/>旅行しました。", "particle", "length of time"),
        ("来週<に/>帰ります。", "particle", "Time words like 来週"),
        ("海は広い<だ/>と思います。", "copula", "An i-adjective needs no だ"),
        ("彼は元気</だ>と思います。", "pattern", "Before と思う, a noun or na-adjective takes だ"),
        ("兄も来るん<です/だ>と思います。", "pattern", "plain form"),
        ("有名<の/な>店です。", "modifier", "有名 works as a na-adjective"),
        ("毎日練習</し>たいです。", "verb-form", "練習 needs する"),
        ("父はたばこをす<い/っ>ています。", "te-form", "すう is a u-verb"),
        ("かぎが落ちて<あり/い>ます。", "tense", "落ちる is intransitive"),
        ("庭に犬が<あり/い>ます。", "word-choice", "People and animals"),
        ("弟がドアを<閉まり/閉め>ました。", "word-choice", "the transitive 閉める"),
        ("友<た/だ>ちと話しました。", "voicing", "友だち"),
        ("ノ</ー>トを買いました。", "katakana", "ノート"),
    ],
)
def test_the_reason_is_the_one_that_applies(marked: str, category: str, says: str) -> None:
    reason = reason_for(marked)
    assert reason is not None
    assert says in reason.en
    assert reason.category == category
    assert not re.search("[A-Za-z{}]", reason.ja)


@pytest.mark.parametrize(
    ("rule", "marked", "never"),
    [
        ("verb-te", "八百屋はやさいをう</っ>ています。", "うつ|うる"),
        ("iru", "電気が消えて<あり/い>ます。", "animals"),
        ("question-word-ga", "どの町でも祭り<は/が>あります。", "question word"),
        ("question-word-ga", "だれか<は/が>来ました。", "question word"),
        ("time-word", "毎朝一時間<に/>走ります。", "きょう"),
        ("extra-kana", "この本は高い<だ/>と思います。", "too many"),
        ("likely-word", "妹は変な顔を<作り/し>ました。", "irregular"),
        ("particle-ni", "わたしはその案<を/に>賛成である。", "where"),
        ("te-kudasai", "母が送<った/って>くれました。", "request"),
    ],
)
def test_nothing_is_said_whose_premise_fails(rule: str, marked: str, never: str) -> None:
    assert not re.search(never, explained(corrected_by(rule, marked)).message)


def test_an_accidental_fix_takes_the_category_of_its_grammar() -> None:
    assert explained(corrected_by("vowel-slip", "駅<に/の>前で会います。")).category == "particle"


def test_core_keeps_the_rules_own_text() -> None:
    (correction,) = corrected_by("voice-to-do", "ま<と/ど>をふきます。").corrections
    assert all_rules()["voice-to-do"].explanation in explain_by_rule(correction, "A", "B").message


def test_a_finding_with_no_fix_points_and_does_not_teach() -> None:
    found = explained(corrected_by("particle-de", "公園<が/で>走ります。", "を", is_fixed=False))
    assert "the particle after 公園" in found.message
    assert not re.search("[でを]", found.message + found.hint)


def test_candidates_of_different_kinds_point_at_nothing() -> None:
    found = explained(corrected_by("particle-de", "公園<が/で>走ります。", "犬", is_fixed=False))
    assert found.message.startswith("Something in")


@pytest.mark.parametrize(
    "marked", ["<あ/>", "</あ>", "<は/が>", "{本}<に/を>", "本<を/を>", "本<の/>"]
)
def test_an_edit_at_the_edge_gets_no_reason_or_one_in_both_languages(marked: str) -> None:
    reason = reason_for(marked)
    assert reason is None or (reason.en and reason.ja and reason.category in CATEGORIES)
