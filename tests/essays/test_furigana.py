import pytest
from django.template import Context, Template
from hypothesis import given, settings
from hypothesis import strategies as st

from feedback.essays.furigana import with_readings


def shown(text, use="furigana"):
    html = Template("{% load furigana %}{{ text|" + use + " }}").render(Context({"text": text}))
    return html.replace("<ruby>", "[").replace("<rt>", " ").replace("</rt></ruby>", "]")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("私は食べ物を買います。", "[私 わたし]は[食 た]べ[物 もの]を[買 か]います。"),
        ("お母さんと1人で10日に", "お[母 かあ]さんと[1人 ひとり]で[10日 とおか]に"),
        ("Write 寝て, <b>now</b>.", "Write [寝 ね]て, &lt;b&gt;now&lt;/b&gt;."),
        ("過去形とない形", "[過去 かこ][形 けい]とない[形 けい]"),
        ("4月1日から1日三回", "[4月 しがつ][1日 ついたち]から[1日 いちにち][三回 さんかい]"),
        ("辛いカレー。仕事が辛い。", "[辛 から]いカレー。[仕事 しごと]が[辛 つら]い。"),
        ("あの方です。この方がいい。", "あの[方 かた]です。この[方 ほう]がいい。"),
        ("𠮷 コーヒー 12", "𠮷 コーヒー 12"),
    ],
)
def test_readings_stand_over_the_kanji_alone(text, expected):
    assert shown(text) == expected


def test_a_misspelt_word_gets_no_reading():
    assert shown("寝って→寝て", 'furigana:"寝って"') == "寝って→[寝 ね]て"


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.text("私食べ物一ヶ月3０人々𠮷🐈ーカ \n\0a(。\u3099", max_size=20))
def test_no_character_is_lost(text):
    assert "".join(words for words, _ in with_readings(text)) == text
