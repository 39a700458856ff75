import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.folding import fold
from corpus.text.kana import has_kanji, to_hiragana
from corpus.text.readings import to_kana
from feedback.analysis.kanji import suggest, to_kanji
from feedback.analysis.kanji.levels import level_of
from feedback.analysis.kanji.spelling import align

WORDS = [
    *("がっこう", "せんせい", "に", "を", "は", "いきます", "たべました", "ともだち", "てれび"),
    *("か\u3099くせい", "か゛っこう", "ﾃﾚﾋﾞ", "勉強", "𠮷", "😀", "葛\U000e0100", "\u200b"),
    *(" ", "\u3000", "\t", "\n", "\r\n", "。", "、", "？", "３", "abc", "ー", "\x00"),
]
texts = st.lists(
    st.sampled_from(WORDS) | st.characters(min_codepoint=0x3041, max_codepoint=0x3096) | st.text(),
    max_size=14,
).map("".join)
quick = settings(derandomize=True, deadline=None, max_examples=150)


@pytest.mark.parametrize(
    ("kana", "kanji"),
    [
        ("まいあさでんしゃでがっこうにいきます。", "毎朝電車で学校に行きます。"),
        ("わたしはがくせいです", "私は学生です"),
        ("わたくしはがくせいです", "私は学生です"),
        ("にっぽんにあすいきます", "日本に明日行きます"),
        ("あした、やすみます", "明日、休みます"),
        ("かみをきる。ふくをきる。", "髪を切る。服を着る。"),
        ("じゅっぷんまちました", "十分待ちました"),
        ("3じに25にんきました", "3時に25人来ました"),
        ("てれびでにゅーすをきいてください", "テレビでニュースを聞いてください"),
        ("きれいなはながたくさんさいた", "きれいな花がたくさん咲いた"),
        ("友だちと食べものをかいました", "友だちと食べものを買いました"),
        ("まいにちべん強します", "毎日べん強します"),
        ("がっこにいきます", "がっこに行きます"),
        ("\u3000あねは\u3000ぎんこうに いきます", "\u3000姉は銀行に行きます"),
        ("ジョン スミスです。I am here.", "ジョン スミスです。I am here."),
        ("ﾃﾚﾋﾞをみます😀！？～…", "テレビを見ます😀！？～…"),
        ("がくせいです\r\n\r\nせんせいです\n", "学生です\r\n\r\n先生です\n"),
        ("", ""),
        (" \n", " \n"),
    ],
)
def test_kana_becomes_ordinary_writing(kana, kanji):
    assert to_kanji(kana) == kanji


def test_a_long_text_without_a_full_stop_is_converted_to_its_end():
    assert to_kanji("しんぶんをよんで" * 500) == "新聞を読んで" * 500


def test_a_suggestion_has_its_place_furigana_and_level():
    (word,) = suggest("😀 パンを\u3000たへ゛ます")
    assert (word.start, word.end, word.kanji, word.reading) == (6, 9, "食べ", "たべ")
    assert (word.furigana, word.level, word.sure) == ([("食", "た"), ("べ", "")], "N5", True)


def test_a_suggestion_names_its_homophones():
    word = suggest("なつはあついです")[-1]
    assert (word.kanji, word.rivals[0]) == ("暑い", "熱い")


@pytest.mark.parametrize(
    ("level", "words"),
    [
        ("N5", ["山"]),
        ("N4", ["山", "図書館"]),
        ("N3", ["山", "図書館", "政治"]),
        (None, ["山", "図書館", "政治", "雰囲気"]),
    ],
)
def test_the_level_limits_whole_words(level, words):
    text = "やまがある。としょかんにある。せいじについて。ふんいきがいい。"
    assert [word.kanji for word in suggest(text, level)] == words


def test_an_unknown_level_is_refused():
    with pytest.raises(ValueError, match="N5, N4, N3"):
        suggest("やま", "N6")


@pytest.mark.parametrize(
    ("text", "slip"), [("ほうしをかぶります", "ほうし"), ("ビールをいちほんのみます", "いち")]
)
def test_a_slip_is_never_a_sure_word(text, slip):
    assert not [word for word in suggest(text) if word.sure and word.reading.startswith(slip)]


@quick
@given(texts)
def test_suggestions_point_at_their_reading_in_the_text_as_given(text):
    done = 0
    for word in suggest(text):
        assert done <= word.start < word.end <= len(text)
        assert fold(text[word.start : word.end]).text == word.reading
        assert "".join(run for run, _ in word.furigana) == word.kanji
        assert word.level == level_of(word.kanji)
        assert not has_kanji(word.reading)
        done = word.end


@quick
@given(texts)
def test_nothing_changes_but_the_suggested_words_and_each_fits_its_reading(text):
    expected = text
    for word in reversed(suggest(text)):
        assert align(word.kanji, word.reading)
        expected = expected[: word.start] + word.kanji + expected[word.end :]
    assert to_hiragana(fold(to_kanji(text)).text) == to_hiragana(fold(expected).text)


@quick
@given(
    st.sampled_from(["せんせいは", "いもうとが", "きのう、ちちは"]),
    st.sampled_from(["", "えきで", "あたらしいみせで", "ともだちといっしょに"]),
    st.sampled_from(["しんぶんをよみました", "くだものをかった", "しゃしんをとります"]),
)
def test_the_analyser_reads_the_result_as_it_was_typed(who, where, what):
    kana = who + where + what
    assert has_kanji(to_kanji(kana))
    assert to_kana(to_kanji(kana)) == kana
