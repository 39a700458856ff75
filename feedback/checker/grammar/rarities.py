"""What is right although the corpus seldom has it: names, quoted greetings, counts in kana."""

import re
from collections.abc import Iterator

from corpus.text.counters import COUNTERS
from corpus.text.kana import KATAKANA
from corpus.text.spans import Span

TITLES = ("さん", "くん", "君", "ちゃん", "先生", "せんせい", "様", "氏")
_WORD = f"[{KATAKANA}]+"
_AFTER_A_NAME = "|".join([*TITLES, "と申", "ともうし"])
_NAME = re.compile(f"(?<![{KATAKANA}]){_WORD}(?:(?:・{_WORD})+|(?={_AFTER_A_NAME}))")
_COUNTERS = sorted(
    {*COUNTERS.values(), "まい", "だい", "ど", "ばん", "ぷん", "ぼん", "ぽん", "びき", "ぴき"}
)
_COUNT = re.compile(f"[一二三四五六七八九十百千何0-9](?:{'|'.join(reversed(_COUNTERS))})")
_GREETING = re.compile(
    "(?<![てで])(?:いただきます|ごちそうさま(?:でした)?|(?:いって|行って)(?:きます|らっしゃい)|ただいま"
    "|お(?:かえり|帰り|やすみ|休み)なさい|(?:おはよう|ありがとう|おめでとう)(?:ございます)?"
    "|すみません|ごめんなさい|はじめまして|いらっしゃいませ|さようなら)[をとはがも]"
)


def katakana_names(text: str) -> Iterator[Span]:
    return (match.span() for match in _NAME.finditer(text))


def counts(text: str) -> Iterator[Span]:
    """A numeral with its counter in kana: 三かい."""
    return (match.span() for match in _COUNT.finditer(text))


def quoted_greetings(text: str) -> Iterator[Span]:
    """With the particle that makes a noun of each."""
    return (match.span() for match in _GREETING.finditer(text))
