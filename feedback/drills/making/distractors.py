"""Wrong ways to write a word, for a gap in a sentence from an essay."""

import unicodedata
from collections.abc import Iterator

from corpus.text.kana import has_kanji, is_katakana
from feedback.analysis.phrases import Phrase
from feedback.checker.grammar.conjugation import ENDINGS, VERBS
from feedback.checker.models import load_models
from feedback.drills.making.bank import bank_of, drill_categories
from feedback.drills.making.context_free import is_a_word, is_some_form, misconjugations
from feedback.drills.making.kanji import is_wrong_kanji, with_like_kanji

_DAKUTEN = "\u3099"


def made_wrongs(phrase: Phrase, category: str) -> list[str]:
    """The bank's, if it has this word, and otherwise those that can be made. Likeliest first."""
    if vetted := _from_the_bank(phrase):
        return vetted
    if category == "katakana" and is_katakana(phrase.text):
        loanwords = load_models().vocabulary.loanwords
        made = [word for word in _with_other_lengths(phrase.text) if word not in loanwords]
    elif category == "voicing":
        made = list(_with_other_voicing(phrase.text))
    else:
        return [word for word in _misconjugated(phrase) if not is_some_form(word, phrase.lexeme)]
    return [word for word in made if not is_a_word(word) and not is_some_form(word)]


def made_kanji(word: str) -> list[str]:
    """Never a homophone, which could suit the sentence too. The bank's come first."""
    vetted = (wrong for item in bank_of("kanji") if item.right == word for wrong in item.wrongs)
    return [*(wrong for wrong in vetted if is_wrong_kanji(wrong, word)), *with_like_kanji(word)]


def _from_the_bank(phrase: Phrase) -> list[str]:
    """Only from the categories whose wrong forms are wrong in any sentence."""
    anywhere = {"te-form", "past-form", "verb-form", "adjective", "voicing", "katakana"}
    items = (
        i for category in drill_categories() if category in anywhere for i in bank_of(category)
    )
    return next((list(item.wrongs) for item in items if item.right == phrase.text), [])


def _misconjugated(phrase: Phrase) -> list[str]:
    lexeme = phrase.lexeme
    if not lexeme:
        return []
    if lexeme.group == "i-adjective" and phrase.conjugation == "polite-past":
        return [lexeme.stem + end for end in ("いでした", "いかったです", "かったでした")]
    # A short stem in kana, with another ending, too easily spells some other word.
    if lexeme.group not in VERBS or not (has_kanji(lexeme.stem) or len(lexeme.stem) > 1):
        return []
    endings = ENDINGS[lexeme.group]
    likely = (endings["masu-stem"], "っ", "", "り", "い", endings["dictionary"])
    plain = phrase.text[-1].translate(str.maketrans("でだ", "てた"))
    made = misconjugations(lexeme, phrase.text)
    return [
        word
        for join in likely
        for word in made
        if word.startswith(lexeme.stem + join)
        and word.endswith(plain)
        and word[len(lexeme.stem + join)] in "てたまな"
    ]


def _with_other_voicing(word: str) -> Iterator[str]:
    for place, kana in enumerate(word):
        parts = unicodedata.normalize("NFD", kana)
        other = parts[0] if len(parts) > 1 else unicodedata.normalize("NFC", kana + _DAKUTEN)
        if len(other) == 1 and other not in "ゔヴヷ":
            yield word[:place] + other + word[place + 1 :]


def _with_other_lengths(word: str) -> Iterator[str]:
    """The end is left alone, where both コンピュータ and コンピューター are right."""
    for place in range(1, len(word) - 1):
        if word[place] in "ーッ":
            yield word[:place] + word[place + 1 :]
        elif word[place - 1] not in "ーッン" and word[place] not in "ャュョァィゥェォ":
            yield word[:place] + "ー" + word[place:]
