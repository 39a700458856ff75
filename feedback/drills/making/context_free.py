"""Which confirmed errors are still errors when their sentence stands alone.

A teacher also corrects what is good Japanese but not what the essay meant: another tense, は for
が, a word that fits better. In a drill, the student would be right to call that right.
"""

import re
from functools import lru_cache
from itertools import zip_longest

from corpus.text.kana import has_kanji, is_hiragana, is_katakana
from corpus.text.morphology import split_words
from feedback.analysis.phrases import everyday_words, phrases_of
from feedback.checker import Rule, all_rules
from feedback.checker.grammar.conjugation import ENDINGS, VERBS, Lexeme
from feedback.checker.grammar.joins import joins
from feedback.checker.models import load_models
from feedback.checker.pool.shared import check_now
from feedback.drills.making.corrections import SPELLING, Mistake

_ACTIONS = "食べる 飲む 読む 働く 遊ぶ 泳ぐ 買う 歌う 勉強 練習 買い物 食事 アルバイト"
# (written, fix): the rule that explains it, and the words before which the first cannot stand.
_FRAMES = {
    ("に", "で"): ("particle-de", _ACTIONS),
    ("へ", "で"): ("particle-de", _ACTIONS),
    ("で", "に"): ("particle-ni", "住む 居る 座る"),
    ("を", "に"): ("particle-ni", "会う 乗る 住む 座る 成る 着く"),
    ("を", "が"): ("particle-ga", "有る 居る 好き 嫌い 上手 下手 痛い 要る"),
    ("に", "を"): ("particle-wo", "卒業"),
    ("を", "と"): ("particle-to", "結婚 喧嘩"),
}
# The checker's rules whose error no context makes right.
_CONTEXT_FREE_RULES = frozenset((
    "i-adjective-noun", "i-adjective-da", "i-adjective-naru", "na-adjective-noun", "noun-masu",
    "doubled-politeness", "verb-desu", "noun-negative", "noun-naru", "tai", "nagara",
    "te-kudasai", "mae-ni", "ato-de", "koto-ga-dekiru", "verb-noun", "iru", "aru", "wear-head",
    "wear-legs", "take-medicine", "counter-animals", "counter-sound",
))  # fmt: skip
_BETWEEN_WORDS = ("助詞", "助動詞", "連体詞", "形容詞")
_ADJECTIVE_ERROR = re.compile("い(?:でした|かった|くな|くて|くあり|ければ|じゃありません|で$)")
_NA_ADJECTIVE_ERROR = re.compile("い?(?:かった|くな|くて|くあり)")


def is_misformed(mistake: Mistake) -> bool:
    """It is an error in making one word, which is wrong wherever it stands."""
    if len(mistake.phrases) != 1:
        return False
    phrase, wrong = mistake.phrases[0], mistake.wrong
    if (lexeme := phrase.lexeme) and _is_misconjugated(lexeme, mistake.right, wrong):
        return not is_some_form(wrong, besides=lexeme)
    return mistake.flag.category in SPELLING and _is_misspelt(mistake)


def _is_misconjugated(lexeme: Lexeme, right: str, wrong: str) -> bool:
    if lexeme.group in VERBS:
        return wrong in misconjugations(lexeme, right)
    if lexeme.group == "na-adjective":
        return bool(_NA_ADJECTIVE_ERROR.match(wrong.removeprefix(lexeme.stem.removesuffix("い"))))
    return bool(_ADJECTIVE_ERROR.match(wrong.removeprefix(lexeme.stem)))


def misconjugations(lexeme: Lexeme, right: str) -> list[str]:
    """The verb's stem and ending, joined in each way that learners try. Some are real words."""
    ending = re.search(
        "(?:[てでただ]|ま(?:す|した|せん|せんでした|しょう)|ない|たいです|たい)$", right
    )
    if not ending or ending.start() > len(lexeme.stem) + (1 if lexeme.stem else 2):
        return []
    pair = {"て": "てで", "で": "てで", "た": "ただ", "だ": "ただ"}.get(ending[0])
    made = (lexeme.stem + join + end for join in joins(lexeme.group) for end in pair or [ending[0]])
    return [word for word in made if word != right]


def is_some_form(word: str, besides: Lexeme | None = None) -> bool:
    """Whether any verb or adjective has this form: 降りて is no way to misspell 降って."""
    vocabulary = load_models().vocabulary
    # The analyser takes 寝って for a rare u-verb that is also written 寝る. In kana, as with
    # かえる, the two verbs may both be everyday ones.
    own = besides.base if besides and has_kanji(besides.stem) else None
    lexemes = (
        Lexeme(word[:cut], group)
        for cut in range(len(word))
        for group, endings in ENDINGS.items()
        if word[cut:] in endings.values()
    )
    return any(vocabulary.count(lexeme) and lexeme.base != own for lexeme in lexemes)


def _is_misspelt(mistake: Mistake) -> bool:
    """A misspelling that makes an everyday word, as かき does for かぎ, may make sense."""
    wrong, phrase = mistake.wrong, mistake.phrases[0]
    if phrase.head.pos == "助詞" and len(phrase.words) == 1:
        return (wrong, mistake.right) in (("わ", "は"), ("お", "を"), ("え", "へ"))
    if _is_part_of_a_word(mistake) or wrong in everyday_words():
        return False
    if is_katakana(mistake.right):
        return is_katakana(wrong) and wrong not in load_models().vocabulary.loanwords
    if not is_hiragana(wrong) or len(wrong) < 3 or abs(len(wrong) - len(mistake.right)) > 1:
        return False
    return not is_some_form(wrong) and not (mistake.flag.rule == "" and is_a_word(wrong))


def _is_part_of_a_word(mistake: Mistake) -> bool:
    """The analyser may cut a word in kana in two, as with しゅ|くだい."""
    marked = mistake.phrases[0]
    neighbours = (
        word
        for phrase in phrases_of(mistake.sentence)
        for word, touches in (
            (phrase.words[-1], phrase.end == marked.start),
            (phrase.head, phrase.start == marked.end),
        )
        if touches and is_hiragana(word.surface)
    )
    return any(word.pos not in _BETWEEN_WORDS and word.lemma != "為る" for word in neighbours)


def is_a_word(text: str) -> bool:
    words = split_words(text)
    return len(words) == 1 and words[0].known


def particle_rule(mistake: Mistake) -> Rule | None:
    """The rule that explains a particle which cannot stand before the sentence's next verb."""
    rule, predicates = _FRAMES.get((mistake.wrong, mistake.right), ("", ""))
    following = _next_predicate(mistake.sentence, mistake.phrases[-1].end)
    return all_rules()[rule] if following in predicates.split() else None


def _next_predicate(sentence: str, start: int) -> str | None:
    """Its lemma. For 勉強します that is 勉強."""
    heads = [phrase.head for phrase in phrases_of(sentence) if phrase.start >= start]
    for head, following in zip_longest(heads, heads[1:]):
        takes_suru = head.pos == "名詞" and following and following.lemma == "為る"
        if takes_suru or head.pos in ("動詞", "形容詞", "形状詞") or "形状詞可能" in head.pos3:
            return head.lemma
    return None


@lru_cache(maxsize=5000)
def may_hide_an_error(sentence: str) -> bool:
    """A second look at a corrected sentence: a teacher can miss an error, or mistype a fix.

    It is checked without its essay, since that is how a question shows it.
    """
    return bool(check_now(sentence, "student")) or any(
        phrase.text == written and _next_predicate(sentence, phrase.end) in predicates.split()
        for phrase in phrases_of(sentence)
        for (written, _fix), (_rule, predicates) in _FRAMES.items()
    )


def breaks_a_context_free_rule(mistake: Mistake) -> bool:
    return mistake.flag.rule in _CONTEXT_FREE_RULES and mistake.flag.is_explained
