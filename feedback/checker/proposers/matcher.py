"""Finding where the rules' fixes apply, all in one pass over a sentence."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any, NamedTuple

from corpus.frames import is_noun
from corpus.morphology import Word
from feedback.checker.candidate import Candidate, Head
from feedback.checker.grammar.conjugation import IRREGULAR_LEXEMES, Lexeme
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.proposers.conditions import Conditions, read_conditions
from feedback.checker.proposers.templates import ANYWHERE, expand_fixes
from feedback.checker.rulebook import Rule
from feedback.checker.sentence import Sentence

Trie = dict[str, Any]
"""By character. The key "" holds what ends at this node."""

_CONTEXTS = {
    "名詞": "<noun>", "代名詞": "<noun>", "接頭辞": "<noun>", "動詞": "<verb>",
    "形容詞": "<adjective>", "形状詞": "<adjective>", "副詞": "<adverb>", "連体詞": "<adverb>",
}  # fmt: skip


class _Option(NamedTuple):
    rule: Rule
    replacement: str
    form: str
    conditions: Conditions


class Matcher:
    """With `backwards`, it turns right text into the errors that the rules repair."""

    def __init__(self, rules: Iterable[Rule], *, backwards: bool = False) -> None:
        self._tails: dict[str, Trie] = {}
        self._followers: Trie = {}
        for rule in rules:
            conditions = read_conditions(rule)
            followers = rule.data.get("next", [""])
            for follower in filter(None, followers):
                _node(self._followers, follower)[""] = follower
            for fix in dict.fromkeys(expand_fixes(rule)):
                found, put = (fix.right, fix.wrong) if backwards else (fix.wrong, fix.right)
                by_follower = _node(self._tails.setdefault(fix.group, {}), found).setdefault("", {})
                option = _Option(rule, put, fix.form, conditions)
                for follower in followers:
                    by_follower.setdefault(follower, []).append(option)

    def match(
        self,
        sentence: Sentence,
        vocabulary: Vocabulary | None = None,
        odd_places: Collection[int] | None = None,
    ) -> Iterator[Candidate]:
        """Rules marked `odd` apply only at `odd_places`, where those are given."""
        text = sentence.text
        contexts = self._contexts(sentence)
        for start in range(len(text) + 1):
            is_odd = odd_places is None or start in odd_places
            for lexeme in _lexemes_ending_at(sentence, start, vocabulary):
                node, end = self._tails.get(lexeme.group if lexeme else ANYWHERE), start
                while node is not None:
                    for options in _options(node, contexts[end]):
                        for rule, replacement, form, conditions in options:
                            if (is_odd or not conditions.odd) and conditions.hold(
                                sentence, start, end
                            ):
                                head = lexeme and Head(lexeme, start - len(lexeme.stem), form)
                                yield Candidate(rule, start, end, replacement, head)
                    node = node.get(text[end]) if end < len(text) else None
                    end += 1

    def _contexts(self, sentence: Sentence) -> list[list[str]]:
        """For each place, every `next` entry that holds there."""
        text = sentence.text
        contexts = [[""] for _ in range(len(text) + 1)]
        if not self._followers:
            return contexts
        for start, context in enumerate(contexts[:-1]):
            node, end = self._followers.get(text[start]), start + 1
            while node is not None:
                if "" in node:
                    context.append(node[""])
                node = node.get(text[end]) if end < len(text) else None
                end += 1
            word = sentence.word_starting_at.get(start)
            if word and word.pos in _CONTEXTS:
                context += (_CONTEXTS[word.pos], "<word>")
                if word.pos3.endswith("形状詞可能"):
                    context.append("<adjective>")
            elif text[start] in "」)』":
                context.append("<end>")
        contexts[-1].append("<end>")
        return contexts


def _options(node: Trie, context: list[str]) -> list[list[_Option]]:
    by_follower = node.get("")
    return [by_follower[key] for key in context if key in by_follower] if by_follower else []


def _lexemes_ending_at(
    sentence: Sentence, end: int, vocabulary: Vocabulary | None
) -> list[Lexeme | None]:
    if vocabulary is None:
        return [None]
    lexemes: list[Lexeme | None] = [None, *IRREGULAR_LEXEMES]
    lexemes += vocabulary.stems_ending_at(sentence.text, end)
    if end and (end == len(sentence.text) or end in sentence.word_starting_at):
        word = sentence.words[sentence.index_at(end - 1)]
        if _takes_particles(word):
            lexemes.append(Lexeme(word.surface, "noun"))
    return lexemes


def _takes_particles(word: Word) -> bool:
    return is_noun(word) or word.pos2 in ("準体助詞", "副助詞")


def _node(trie: Trie, text: str) -> Trie:
    for character in text:
        trie = trie.setdefault(character, {})
    return trie
