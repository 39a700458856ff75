"""Finding where the rules' fixes apply, all in one pass over a sentence."""

import re
from bisect import insort
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from corpus.models.frames import is_noun
from corpus.text.kana import HIRAGANA, KANJI
from corpus.text.morphology import Word
from feedback.checker.candidates.candidate import Candidate, Head
from feedback.checker.candidates.conditions import Conditions, read_conditions
from feedback.checker.candidates.fixes import ANYWHERE, expand_fixes
from feedback.checker.grammar.conjugation import IRREGULAR_LEXEMES, Lexeme
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import Rule
from feedback.checker.sentence import Sentence

Trie = dict[str, Any]
"""By character. The key "" holds what ends at this node."""

_CONTEXTS = {
    "名詞": "<noun>", "代名詞": "<noun>", "接頭辞": "<noun>", "動詞": "<verb>",
    "形容詞": "<adjective>", "形状詞": "<adjective>", "副詞": "<adverb>", "連体詞": "<adverb>",
}  # fmt: skip
_COMPOUND_END = re.compile(f"[{KANJI}]{{2}}[{HIRAGANA}]")
_ANY_DISTANCE = 99
_IRREGULAR = {lexeme.group: lexeme for lexeme in IRREGULAR_LEXEMES}


class _Option(NamedTuple):
    rule: Rule
    replacement: str
    form: str
    irregular: Lexeme | None
    reach: int
    """How far ahead the surprise may be."""
    conditions: Conditions | None


class _Contexts(dict[int, list[str]]):
    """For each place, every `next` entry that holds there. Few places are ever asked about."""

    def __init__(self, sentence: Sentence, followers: Trie) -> None:
        self._sentence, self._followers = sentence, followers

    def __missing__(self, start: int) -> list[str]:
        text = self._sentence.text
        context = self[start] = [""]
        if not self._followers:
            return context
        node, end = self._followers.get(text[start : start + 1] or "<end>"), start + 1
        while node is not None:
            if "" in node:
                context.append(node[""])
            node = node.get(text[end]) if end < len(text) else None
            end += 1
        word = self._sentence.word_starting_at.get(start)
        if word and word.pos in _CONTEXTS:
            context += (_CONTEXTS[word.pos], "<word>")
            if word.pos3.endswith("形状詞可能"):
                context.append("<adjective>")
        elif text[start : start + 1] in "」)』":
            context.append("<end>")
        return context


class Matcher:
    """With `backwards`, it turns right text into the errors that the rules repair."""

    def __init__(self, rules: Iterable[Rule], *, backwards: bool = False) -> None:
        self._tails: dict[str, Trie] = {ANYWHERE: {}}
        self._followers: Trie = {}
        for rule in rules:
            self._add(rule, backwards)

    def _add(self, rule: Rule, backwards: bool) -> None:
        conditions = read_conditions(rule)
        is_odd = rule.data.get("odd", rule.is_thesis_ending)
        followers = rule.data.get("next", [""])
        for follower in filter(None, followers):
            _node(self._followers, follower)[""] = follower
        for fix in dict.fromkeys(expand_fixes(rule)):
            found, put = (fix.right, fix.wrong) if backwards else (fix.wrong, fix.right)
            # An irregular word has no stem to look up, so its endings may stand anywhere.
            irregular = _IRREGULAR.get(fix.group)
            reach = _odd_reach(rule, found) if is_odd else _ANY_DISTANCE
            option = _Option(rule, put, fix.form, None, reach, conditions)
            homes = [(fix.group, option)]
            if irregular:
                homes.append((ANYWHERE, _Option(rule, put, fix.form, irregular, reach, conditions)))
            for group, placed in homes:
                by_follower = _node(self._tails.setdefault(group, {}), found).setdefault("", {})
                for follower in followers:
                    insort(by_follower.setdefault(follower, []), placed, key=_farthest_first)

    def match(
        self,
        sentence: Sentence,
        vocabulary: Vocabulary | None = None,
        odd_places: Mapping[int, int] | None = None,
        starts: Iterable[int] | None = None,
    ) -> list[Candidate]:
        """`odd_places` says how far ahead of a place the text next surprises the 4-gram.

        Where it is given, rules marked `odd` apply only there.
        """
        text, contexts, found = (
            sentence.text,
            _Contexts(sentence, self._followers),
            list[Candidate](),
        )
        for start in range(len(text) + 1) if starts is None else starts:
            ahead = 0 if odd_places is None else odd_places.get(start, _ANY_DISTANCE)
            first = text[start : start + 1] or "<end>"
            for lexeme in _lexemes_ending_at(sentence, start, vocabulary):
                tails = self._tails.get(lexeme.group if lexeme else ANYWHERE)
                if tails is None or not (first in tails or "" in tails):
                    continue
                for end, options in _walk(tails, text, start, contexts):
                    for rule, replacement, form, irregular, reach, conditions in options:
                        if ahead > reach:
                            break
                        if conditions is None or conditions.hold(sentence, start, end):
                            word = lexeme or irregular
                            head = word and Head(word, start - len(word.stem), form)
                            found.append(Candidate(rule, start, end, replacement, head))
        return found


def _farthest_first(option: _Option) -> int:
    return -option.reach


def _odd_reach(rule: Rule, found: str) -> int:
    """A gap shows at once. The thesis's gaps are mostly covered by rules that know the verb."""
    if found:
        return 2
    return 0 if rule.is_thesis_ending else 1


def _walk(
    node: Trie | None, text: str, end: int, contexts: _Contexts
) -> Iterator[tuple[int, list[_Option]]]:
    """The options of each string that the text holds from `end` on, and where that string ends."""
    while node is not None:
        if "" in node:
            by_follower = node[""]
            for key in contexts[end]:
                if key in by_follower:
                    yield end, by_follower[key]
        node = node.get(text[end : end + 1] or "<end>")
        end += 1


@lru_cache(maxsize=256)  # several matchers ask about the same places
def _lexemes_ending_at(
    sentence: Sentence, end: int, vocabulary: Vocabulary | None
) -> list[Lexeme | None]:
    if vocabulary is None:
        return [None]
    lexemes: list[Lexeme | None] = [None, *vocabulary.stems_ending_at(sentence.text, end)]
    if end and (end == len(sentence.text) or end in sentence.word_starting_at):
        word = sentence.words[sentence.index_at(end - 1)]
        if _takes_particles(word):
            lexemes.append(Lexeme(word.surface, "noun"))
    elif end > 1 and _COMPOUND_END.match(sentence.text, end - 2):
        # A wrong ending makes the analyser split a compound: 学生くない is 学 and 生く.
        lexemes.append(Lexeme(sentence.text[end - 2 : end], "noun"))
    return lexemes


def _takes_particles(word: Word) -> bool:
    return is_noun(word) or word.pos2 in ("準体助詞", "副助詞")


def _node(trie: Trie, text: str) -> Trie:
    for character in text:
        trie = trie.setdefault(character, {})
    return trie
