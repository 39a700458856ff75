"""A right word in kana is never corrected into another."""

from collections import defaultdict

from feedback.checker import check
from feedback.checker.grammar.conjugation import ENDINGS, IRREGULAR_LEXEMES, VERBS
from feedback.checker.grammar.kana_forms import taught_lexemes
from feedback.checker.models import load_models

# What follows each form in a sentence. Stems are covered by the forms that are made from them.
AFTER = {
    "te": "います", "negative-te": "もいいです", "tara": "、どうですか", "tari": "します",
    "conditional": "、いいです", "attributive": "ものです", "adverb": "なりました",
}  # fmt: skip


def sentences():
    models = load_models()
    for lexeme in (*taught_lexemes(models.dictionary, models.vocabulary), *IRREGULAR_LEXEMES):
        for form in ENDINGS[lexeme.group]:
            if not form.endswith(("stem", "root")):
                after = "、いいです" if form == "te" and lexeme.group not in VERBS else None
                yield lexeme, lexeme.conjugate(form), after or AFTER.get(form, "")


def test_every_taught_verb_and_adjective_keeps_its_word_in_every_form():
    cases = list(sentences())
    assert len({lexeme for lexeme, _, _ in cases}) > 600
    forms = defaultdict(tuple)  # あって is a form of both あう and ある
    for lexeme, word, _ in cases:
        forms[word] += tuple(lexeme.conjugate(form) for form in ENDINGS[lexeme.group])
    changed = []
    for word, after in dict.fromkeys(case[1:] for case in cases):
        for finding in check(text := f"{word}{after}。"):
            if finding.start < len(word) and finding.replacement is not None:
                fixed = text[: finding.start] + finding.replacement + text[finding.end :]
                if not fixed.startswith(forms[word]):
                    changed.append(f"{text} → {fixed} [{finding.rule}]")
    assert not changed, "\n".join(changed)
