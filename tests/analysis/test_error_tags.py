import pytest

from corpus.text.spans import Edit
from feedback.analysis.error_tags import tag_edits, tag_error
from feedback.checker.rules.marks import parse_marks
from feedback.checker.rules.rulebook import rules_of


def shown(written, found):
    for tag, edit in reversed(found):
        mark = f"<{tag}{written[edit.start : edit.end]}/{edit.replacement}>"
        written = written[: edit.start] + mark + written[edit.end :]
    return written


@pytest.mark.parametrize("rule", rules_of("core"), ids=lambda rule: rule.id)
def test_an_example_gets_its_rules_tag_and_span(rule):
    for example in rule.examples:
        assert tag_error(example.wrong, example.right) == (rule.tag, example.edits[0])


@pytest.mark.parametrize(
    "line",
    [
        "川で泳<ts3tぎて/いで>います。",
        "銀行へ行<ts5tいて/って>きます。",
        "ここに<tkrtくて/きて>ください。",
        "あした来<kkryる/>ます。",
        "そうじを<ksryする/し>ます。",
        "水が飲<ksyむ/み>たいです。",
        "早く帰<ksiるよう/ろう>と思います。",
        "薬を飲<kszむば/めば>なおります。",
        "今日は行<kikきない/かない>と思います。",
        "魚はぜんぜん食べ<kmskます/ません>。",
        "旅行は楽し<tikいでした/かったです>。",
        "海は青<tikいかった/かった>です。",
        "天気が<tikいかった/よかった>です。",
        "この本は安<kiyいじゃ/く>ないです。",
        "安<kizいれば/ければ>買います。",
        "町はしずか<tn1tくて/で>、広いです。",
        "ここは静か<tn1tく/では>ありません。",
        "ペンを借り<tbtるは/ても>いいですか。",
        "京都に住<ts4tみ/んでい>ます。",
        "まどをあけ<kbyし/>ます。",
        "便利<kntの/な>道具です。",
        "病気<kntな/の>人がいます。",
        "父は医者<tn1kかった/だった>。",
        "何も食べません<tmnkかった/でした>。",
        "食堂<zに/で>昼ごはんを食べます。",
        "日本語<z/の>本を読みます。",
        "赤い<zの/>花がさきました。",
        "九時<zまで/から>始まります。",
        "わたし<zわ/は>学生です。",
        "わたしは ほん<zが/を> よみます。",
        "まいにち ほんを よ<ts4tみて/んで> います。",
        "<+ハ/パ>ンを食べます。",
        "雨<+か/が>ふっています。",
        "へやに犬が<あり/い>ます。",
        "テニスを<あそび/し>ます。",
        "ノ</ー>トを買います。",
        "<暑/熱>いお茶を飲みます。",
    ],
)
def test_an_error_that_no_rule_of_the_thesis_has_is_tagged_by_grammar(line):
    marked = parse_marks(line)
    assert shown(marked.wrong, [tag_error(marked.wrong, marked.right)]) == line


def test_a_tag_grows_to_the_whole_ending_from_a_narrow_correction():
    written = "さっき食べった。"
    assert shown(written, tag_edits(written, [Edit(5, 6, "")])) == "さっき食べ<tbkった/た>。"


def test_a_correction_of_two_errors_gets_two_tags():
    written = "てがみに書きています。"
    found = tag_edits(written, [Edit(0, 7, "てがみを書いて")])
    assert shown(written, found) == "てがみ<zに/を>書<ts2tきて/いて>います。"


def test_the_tags_of_neighbouring_errors_do_not_overlap():
    written = "少し休みでいます。"
    found = tag_edits(written, [Edit(3, 4, "ん"), Edit(4, 5, "だ"), Edit(5, 8, "")])
    assert parse_marks(shown(written, found)).right == "少し休んだ。"
