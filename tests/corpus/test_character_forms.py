import gzip

from corpus.build.character_forms import build_character_forms
from corpus.models.character_forms import FOREIGN, RARE, Form, read_character_forms
from corpus.models.manifest import Manifest, write_manifest

JIS = '<codepoint><cp_value cp_type="jis208"/></codepoint>'
KANJIDIC = f"""<kanjidic2>
<character><literal>図</literal>{JIS}<misc><grade>2</grade></misc>
<reading r_type="pinyin">tu2</reading><reading r_type="ja_on">ズ</reading></character>
<character><literal>圖</literal>{JIS}</character>
</kanjidic2>"""
OPENCC = {
    "STCharacters": "# A comment\n\n图\t圖\n们\t們\n",
    "JPShinjitaiCharactersRev": "圖\t図\n",
    "TWVariantsRev": "",
    "HKVariantsRev": "",
}


def test_a_simplified_form_reaches_the_japanese_one_through_the_traditional(tmp_path):
    for name, text in OPENCC.items():
        (tmp_path / f"{name}.txt").write_text(text, "utf-8")
    (kanjidic := tmp_path / "kanjidic2.xml.gz").write_bytes(gzip.compress(KANJIDIC.encode()))
    write_manifest(tmp_path, Manifest())
    build_character_forms(tmp_path, kanjidic, tmp_path)
    table = read_character_forms(tmp_path)
    assert table.forms == {"图": Form("図", FOREIGN, True), "圖": Form("図", RARE, False)}
    assert table.readings == {"図": "ず"}
