import pytest

from feedback.checker.rules.rulebook import RULES, RuleError, read_rules


@pytest.mark.parametrize(
    ("family", "key", "misspelt"),
    [
        ("endings", "words", "word"),
        ("context", "unless", "unles"),
        ("core", "seen", "Seen"),
        ("verbs", "examples", "exmaples"),
    ],
)
def test_a_misspelt_key_is_refused_with_its_file(tmp_path, family, key, misspelt):
    texts = (path.read_text("utf-8") for path in sorted((RULES / family).glob("*.toml")))
    text = next(text for text in texts if f"\n{key} =" in text)
    path = tmp_path / family / "mine.toml"
    path.parent.mkdir()
    path.write_text(text.replace(f"\n{key} =", f"\n{misspelt} =", 1), "utf-8")
    with pytest.raises(RuleError, match=f"mine.toml: in .+ “{misspelt}” is unknown.+“{key}”"):
        read_rules(path)


def test_a_misspelt_table_is_refused(tmp_path):
    (tmp_path / "mine.toml").write_text('[[rules]]\nid = "a"')
    with pytest.raises(RuleError, match=r"mine\.toml: the key “rules” is unknown"):
        read_rules(tmp_path / "mine.toml")
