"""Correct sentences put into a form that the corpus seldom has, to make a rule's errors in."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from feedback.checker.grammar.conjugation import VERBS, lexeme_of
from feedback.checker.sentence import Sentence

_POLITE = ("ください", "下さい", "ます", "ましょう", "ません")


def recast(tag: str, sentences: Sequence[Sentence]) -> Iterator[Sentence]:
    """More sentences with the ending that `tag` names, where there is a way to make them."""
    if rewrite := _REWRITES.get(tag):
        yield from (Sentence(text) for sentence in sentences for text in rewrite(sentence))


def _polite_conditionals(sentence: Sentence) -> Iterator[str]:
    """着いたら becomes 着きましたら, in a sentence that ends politely."""
    text = sentence.text
    if "ら" not in text or not text.rstrip("かねよ").endswith(_POLITE):
        return
    for start, (word, after) in zip(sentence.offsets, pairwise(sentence.words), strict=False):
        verb = lexeme_of(word)
        if verb and verb.group in VERBS and after.surface in ("たら", "だら"):
            rest = text[start + len(word.surface + after.surface) :]
            yield text[:start] + verb.conjugate("polite-past") + "ら" + rest


def _dated_pasts(sentence: Sentence) -> Iterator[str]:
    """Without a word for the time, 楽しいです for 楽しかったです is no error."""
    if sentence.text.endswith(("かった", "かったです")):
        yield "きのうは" + sentence.text


_REWRITES: dict[str, Callable[[Sentence], Iterator[str]]] = {
    "tmsz": _polite_conditionals,
    "tik": _dated_pasts,
}
