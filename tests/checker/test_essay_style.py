import pytest

from feedback.checker import check

CHAIN = (
    "夏休みに家族と車で山へ行って、川のそばにテントをはって、みんなで晩ごはんを作りましたが、"
    "夜になると風がとても強くなったので、弟はこわくて泣いてしまって、父は何度も外を見に行って、"
    "だれも朝までよく眠ることができませんでした。"
)


def found(text, rule, profile="teacher"):
    return [finding for finding in check(text, profile) if finding.rule == rule]


@pytest.mark.parametrize(
    ("usual", "rare"),
    [
        ("りんご", "リンゴ"),
        ("リンゴ", "りんご"),
        ("友だち", "友達"),
        ("子供", "子ども"),
        ("きれい", "綺麗"),
        ("コンピューター", "コンピュータ"),
        ("コンピュータ", "コンピューター"),
        ("家族", "かぞく"),
    ],
)
def test_the_rarer_spelling_is_flagged_once_with_the_other_as_its_fix(usual, rare):
    text = "".join(f"それは{word}です。" for word in (rare, usual, usual, rare, usual))
    (finding,) = found(text, "two-spellings")
    assert (finding.start, text[finding.start : finding.end]) == (3, rare)
    assert finding.replacement == usual
    assert all(word in finding.message and word in finding.message_ja for word in (usual, rare))
    assert not found(text, "two-spellings", "student")


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("友達が来ました。友だちと遊びました。", "友達"),
        ("海が綺麗でした。空もきれいでした。", "きれい"),
        ("英語が分かります。中国語も分かります。タイ語はわかりません。", "分かりません"),
    ],
)
def test_a_tie_goes_to_the_first_or_the_easier_and_a_verb_keeps_its_form(text, fix):
    assert [finding.replacement for finding in found(text, "two-spellings")] == [fix]


@pytest.mark.parametrize(
    "text",
    [
        "橋をわたります。長い橋です。箸で食べます。はしを持ちます。",
        "朝が早いです。夜も早いです。足が速いです。",
        "夏は暑いです。へやも暑いです。あついお茶を飲みます。",
        "映画を見ます。海を見ます。すしを食べてみます。",
        "学校へ行きます。店へ行きます。寒くなっていきます。",
        "時は金です。時がたちます。ひまなとき、本を読みます。",
        "いい所です。広い所です。今、食べたところです。",
        "桜がさきました。桜が好きです。さくらさんと見ました。",
        "りんごを買いました。りんごは赤いです。紙に「安いです。リンゴをどうぞ」とありました。",
        "子どもがいます。子どもは元気です。子供服を買います。",
        "ビールを飲みます。ビールは安いです。高いビルです。",
        "学校へ行きます。がっこうは近いです。",
        "がっこうへ行きます。がっこうは近いです。学校が好きです。",
    ],
)
def test_other_words_grammar_names_quotations_and_new_kanji_are_left_alone(text):
    assert not found(text, "two-spellings")


def test_a_long_chain_is_flagged_where_it_can_end_and_has_no_fix():
    (finding,) = found(CHAIN, "long-sentence")
    assert CHAIN[finding.start : finding.end] == "作りましたが"
    assert (finding.replacement, finding.alternatives) == (None, ())
    assert "100" in finding.message and "100" in finding.message_ja
    assert not found(CHAIN, "long-sentence", "student")


def test_a_chain_that_is_checked_in_pieces_is_flagged_once():
    text = CHAIN.replace("できませんでした。", "できなくて、") * 2 + CHAIN
    assert len(found(text, "long-sentence")) == 1


@pytest.mark.parametrize(
    "text",
    [
        CHAIN.replace("が、", "。"),
        CHAIN.replace("が、", ""),
        f"兄は「{CHAIN[:-1]}」と言いました。",
        "店には" + "赤いりんごと黄色いバナナ、" * 8 + "そして大きいすいかがあります。",
    ],
)
def test_short_sentences_quotations_and_lists_are_no_chain(text):
    assert not found(text, "long-sentence")
