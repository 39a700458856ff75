"""A student's error, moved out of their sentence and into a built-in one."""

import random
from dataclasses import replace

from corpus.text.kana import has_kanji
from feedback.analysis.phrases import phrases_of
from feedback.checker.grammar.conjugation import VERBS
from feedback.drills.making.bank import bank_of, drill_categories, form_of
from feedback.drills.making.corrections import SPELLING
from feedback.drills.making.focus import change_of
from feedback.drills.making.items import Item
from feedback.drills.making.kanji import is_wrong_kanji

_MOST = 8
_FORMS = {
    "te": "て形", "past": "た形", "negative": "ない形", "polite": "ます形",
    "conditional": "ば形", "volitional": "意向形",
}  # fmt: skip
_ABOUT_A_WORD = (
    ("きょう「", "」ということばを習いました。"),
    ("辞書で「", "」の意味をしらべました。"),
    ("「", "」は英語で何と言いますか。"),
    ("先生がこくばんに「", "」と書きました。"),
    ("新しい単語の「", "」をおぼえました。"),
)


def moved(own: Item, rng: random.Random) -> list[Item]:
    """A few built-in sentences that could stand in for the student's, the closest first."""
    bank, form = bank_of(own.category), form_of(own.category, own.right)
    groups = (
        _with_the_same_word(own),
        _about_the_word(own),
        _with_the_same_change(own),
        [item for item in bank if form_of(own.category, item.right) == form],
        bank,
    )
    items: dict[str, Item] = {}
    for group in groups:
        for item in rng.sample(group, len(group)):
            items.setdefault(item.sentence, replace(item, flag=own.flag))
    return list(items.values())[:_MOST]


def _with_the_same_word(own: Item) -> list[Item]:
    """What is no word is wrong in any sentence. Any other error must be one that the bank lists."""
    wrong = own.wrongs[0]
    categories = drill_categories() if own.typed else [own.category]
    found = [
        _with_first(item, wrong)
        for category in categories
        for item in bank_of(category)
        if item.right == own.right and (own.typed or wrong in item.wrongs)
        if category == own.category or {category, own.category} <= {*SPELLING}
    ]
    if own.category == "particle":
        # に is many things. Only with the same verb is it the same error.
        return [item for item in found if _predicate(item) == _predicate(own)]
    return found


def _predicate(item: Item) -> str:
    heads = (phrase.head for phrase in phrases_of(item.sentence) if phrase.start > len(item.before))
    return next((head.lemma for head in heads if head.pos in ("動詞", "形容詞", "形状詞")), "")


def _about_the_word(own: Item) -> list[Item]:
    phrase = next((p for p in phrases_of(own.sentence) if p.start == len(own.before)), None)
    bare = replace(own, essay=None, stands_alone=True)
    if own.category in SPELLING or is_wrong_kanji(own.wrongs[0], own.right):
        if not phrase or phrase.head.pos == "助詞" or phrase.head.conjugation:
            return []
        # With no sentence round it, a misspelt word does not always show which word was meant.
        word = replace(bare, typed=False)
        return [replace(word, before=before, after=after) for before, after in _ABOUT_A_WORD]
    lexeme = phrase.lexeme if phrase and own.typed and phrase.text == own.right else None
    name = _FORMS.get(phrase.conjugation or "") if phrase else None
    # In kana, one dictionary form can be two verbs: かえる gives かえって and かえて.
    if lexeme and name and lexeme.group in VERBS and has_kanji(lexeme.stem):
        return [replace(bare, before=f"「{lexeme.base}」の{name}は「", after="」です。")]
    return []


def _with_the_same_change(own: Item) -> list[Item]:
    """起きって, for 寝って."""
    change = change_of(own.wrongs[0], own.right)
    return [
        _with_first(item, wrong)
        for item in bank_of(own.category)
        for wrong in item.wrongs
        if change_of(wrong, item.right) == change
    ]


def _with_first(item: Item, wrong: str) -> Item:
    return replace(item, wrongs=tuple(dict.fromkeys([wrong, *item.wrongs])))
