"""Style that shows only over a stretch of text: a word spelt two ways, and an endless sentence."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from corpus.text.kana import KANJI, has_kanji, is_hiragana, is_katakana, to_hiragana
from corpus.text.morphology import Word
from corpus.text.spans import Span, touch
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.style import SCORE
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

_KANJI = re.compile(f"[{KANJI}]")
_OPENERS, _CLOSERS = "「『(“", "」』)”"
_CONTENT = ("名詞", "形状詞", "副詞", "動詞", "形容詞")
_NOUN_PARTS = ("名詞", "接頭辞", "接尾辞")
_NAMING = ("さん", "ちゃん", "くん", "君", "様", "さま", "先生", "という", "と言う", "と呼", "とよ")
# Dictionaries allow both コンピュータ and コンピューター. Any other missing ー is a misspelling.
_OPTIONAL_BAR = re.compile("(?<=..[あかがさざただなはばぱまやゃらわぁぃり])ー$")
# A shorter run of hiragana is too often another word, or part of one.
_SHORTEST_KANA = 3
_OWN_READING_SHARE = 0.9

_LONGEST_SENTENCE = 100
_FEWEST_JOINTS = 2
_SHORTEST_HALF = 25
# How readily a sentence ends at each joint. A reason is best left with what it explains.
_JOINTS = {"が": 3, "けど": 3, "けれど": 3, "し": 2.5, "て": 2, "で": 2, "ので": 1.5, "から": 1.5}
_STEM_JOINT = 2
_BINDING_JOINTS = ("たら", "だら", "ば", "と", "ながら", "のに", "ため", "ても", "でも", "なら")
_CHARACTERS_PER_POINT = 15


class Place(NamedTuple):
    """A sentence as corrected so far."""

    sentence: Sentence
    span: Span
    """Where it was written in the essay."""
    taken: Sequence[Span]
    """Its corrections. An error matters more than style, so these are left alone."""

    def is_free(self, start: int, end: int) -> bool:
        return not any(touch((start, end), other) for other in self.taken)


class _Use(NamedTuple):
    sentence: int
    start: int
    word: Word


class _Joint(NamedTuple):
    sentence: int
    start: int
    end: int
    ease: float
    position: int
    """In the whole sentence, which may have been checked in pieces."""


def essay_style(places: Sequence[Place], vocabulary: Vocabulary) -> dict[int, list[Candidate]]:
    """By the index of the sentence."""
    found: dict[int, list[Candidate]] = defaultdict(list)
    unquoted = list(_unquoted(places))
    for index, candidate in _two_spellings(places, unquoted, vocabulary):
        found[index].append(candidate)
    for pieces in _whole_sentences(places):
        if joint := _best_joint(places, unquoted, pieces):
            found[joint.sentence].append(_split_at(places[joint.sentence].sentence, joint))
    return found


def _unquoted(places: Sequence[Place]) -> Iterator[list[int]]:
    """For each sentence, the words that are the writer's own. A quotation may span sentences."""
    depth = 0
    for place in places:
        own = []
        for index, word in enumerate(place.sentence.words):
            depth += sum((mark in _OPENERS) - (mark in _CLOSERS) for mark in word.surface)
            depth = max(depth, 0)
            if not depth:
                own.append(index)
        yield own


def _two_spellings(
    places: Sequence[Place], unquoted: Sequence[list[int]], vocabulary: Vocabulary
) -> Iterator[tuple[int, Candidate]]:
    words: dict[tuple[str, ...], list[_Use]] = defaultdict(list)
    for number, (place, own) in enumerate(zip(places, unquoted, strict=True)):
        for index in own:
            word, start = place.sentence.words[index], place.sentence.offsets[index]
            is_free = place.is_free(start + 1, start + len(word.surface) - 1)
            if is_free and _stands_alone(place.sentence, index):
                sound = _OPTIONAL_BAR.sub("", to_hiragana(word.base_reading))
                words[word.lemma, word.conjugation, sound].append(_Use(number, start, word))
    for uses in words.values():
        for use, usual in _odd_ones_out(uses, vocabulary):
            if places[use.sentence].is_free(use.start, use.start + len(_stem(use.word))):
                yield use.sentence, _respell(use, usual)


def _stands_alone(sentence: Sentence, index: int) -> bool:
    """A content word that is no name, no grammar and no part of a compound."""
    word, words = sentence.words[index], sentence.words
    if not word.known or word.pos not in _CONTENT or word.pos2 not in ("普通名詞", "一般", ""):
        return False
    if word.lemma in all_rules()["two-spellings"].data["grammar_words"]:
        return False
    before = words[index - 1] if index else None
    if word.conjugation:
        return not (before and before.pos == "動詞")
    rest = sentence.text[sentence.offsets[index + 1] :]
    if rest.startswith(_NAMING):
        return False
    if before and before.pos in _NOUN_PARTS and before.pos3 != "副詞可能":
        return before.lemma == "御"
    is_joined = bool(rest) and word.pos == "名詞" and words[index + 1].pos in _NOUN_PARTS
    return not is_joined or rest.startswith(("たち", "達"))


def _odd_ones_out(uses: Sequence[_Use], vocabulary: Vocabulary) -> Iterator[tuple[_Use, Word]]:
    """The first use of each rarer spelling, with the usual one. A tie goes to the earlier."""
    counts = Counter(use.word.base for use in uses)
    firsts = {use.word.base: use for use in reversed(uses)}
    usual = max(counts, key=lambda base: (counts[base], not _is_usually_kana(base)))
    for base in counts:
        word, other = firsts[base].word, firsts[usual].word
        is_habit = counts[usual] > counts[base]
        if base != usual and _is_worth_saying(word, other, is_habit, vocabulary):
            yield firsts[base], other


def _is_usually_kana(spelling: str) -> bool:
    return spelling in all_rules()["two-spellings"].data["usually_kana"]


def _is_worth_saying(rare: Word, usual: Word, is_habit: bool, vocabulary: Vocabulary) -> bool:
    if has_kanji(rare.base) and has_kanji(usual.base):
        # Other kanji may carry another sense, as in 早い and 速い.
        fewer, more = sorted((set(_KANJI.findall(w.base)) for w in (rare, usual)), key=len)
        return fewer <= more
    kana, other = (rare, usual) if is_hiragana(rare.base) else (usual, rare)
    if not is_hiragana(kana.base):
        return True
    if is_katakana(other.base):
        # A loanword in hiragana is an error, and must never be offered as the fix.
        return len(kana.base) > 1 and (kana is rare or not is_katakana(other.lemma))
    if len(kana.base) < _SHORTEST_KANA:
        return False
    if _is_usually_kana(other.base):
        return True
    # Learners grow into kanji: never talk them out of one, nor count one try as a habit.
    return kana is rare and is_habit and _owns_its_reading(other, vocabulary)


def _owns_its_reading(word: Word, vocabulary: Vocabulary) -> bool:
    """あつい may be 暑い or 熱い, whichever the analyser says."""
    if not word.conjugation:
        return True
    counts = _kanji_by_reading(vocabulary).get(word.base_reading, Counter())
    return counts[_first_kanji(word.base)] >= _OWN_READING_SHARE * counts.total()


@cache
def _kanji_by_reading(vocabulary: Vocabulary) -> dict[str, Counter[str]]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for entry, count in vocabulary.entries.items():
        if kanji := _first_kanji(entry.base):
            counts[entry.reading][kanji] += count
    return dict(counts)


def _first_kanji(spelling: str) -> str:
    return "".join(_KANJI.findall(spelling)[:1])


def _stem(word: Word) -> str:
    return word.base[:-1] if word.conjugation else word.surface


def _respell(use: _Use, usual: Word) -> Candidate:
    rare, other = use.word.base, usual.base
    reason = (
        f"This essay has both {rare} and {other}. Keep to one spelling.",
        f"この作文には「{rare}」と「{other}」があります。書き方を一つにそろえましょう。",
    )
    rule, end = all_rules()["two-spellings"], use.start + len(_stem(use.word))
    return Candidate(rule, use.start, end, _stem(usual), reason=reason, score=SCORE)


def _whole_sentences(places: Sequence[Place]) -> list[list[int]]:
    """A very long sentence is checked in pieces. One that only lacks its 。 has ended."""
    wholes: list[list[int]] = []
    for index, place in enumerate(places):
        before = places[index - 1]
        if index and before.span[1] == place.span[0] and not _has_ended(before.sentence):
            wholes[-1].append(index)
        else:
            wholes.append([index])
    return wholes


def _has_ended(sentence: Sentence) -> bool:
    last = sentence.words[-1]
    return bool(last.conjugation) or last.pos2 == "終助詞"


def _best_joint(
    places: Sequence[Place], unquoted: Sequence[list[int]], pieces: Sequence[int]
) -> _Joint | None:
    if places[pieces[-1]].span[1] - places[pieces[0]].span[0] <= _LONGEST_SENTENCE:
        return None
    joints, length = [], 0
    for number in pieces:
        sentence = places[number].sentence
        for index in unquoted[number]:
            start, end = sentence.offsets[index : index + 2]
            if (ease := _ease_of_ending_after(sentence, index)) is not None:
                joints.append(_Joint(number, start, end, ease, length + end))
        length += len(sentence.text)
    open_joints = [
        joint
        for joint in joints
        if joint.ease
        and _SHORTEST_HALF <= joint.position <= length - _SHORTEST_HALF
        and places[joint.sentence].is_free(joint.start, joint.end)
    ]
    if len(joints) < _FEWEST_JOINTS or not open_joints:
        return None
    return max(
        open_joints, key=lambda j: j.ease - abs(j.position - length / 2) / _CHARACTERS_PER_POINT
    )


def _ease_of_ending_after(sentence: Sentence, index: int) -> float | None:
    """None where no clause ends, and 0 where one ends that cannot stand as a sentence."""
    word, end = sentence.words[index], sentence.offsets[index + 1]
    before, has_comma = sentence.text[:end], sentence.text[end : end + 1] in ("、", ",")
    if not index or before.endswith(tuple(all_rules()["long-sentence"].data["not_clauses"])):
        return None
    if before.endswith("ので") and sentence.words[index - 1].pos2 == "準体助詞":
        return None if sentence.text.startswith(("は", "も", "あ"), end) else _JOINTS["ので"]
    if word.pos2 == "接続助詞" and word.surface in _JOINTS:
        if before.endswith(("てから", "でから")):
            return 0
        return _JOINTS[word.surface] if has_comma or _joins_without_comma(sentence, index) else None
    if not has_comma:
        return None
    if word.form.startswith("連用形") and (word.pos == "動詞" or word.surface == "で"):
        return _STEM_JOINT
    is_predicate = word.conjugation or any(w.conjugation for w in sentence.words[index - 2 : index])
    return 0 if is_predicate and before.endswith(_BINDING_JOINTS) else None


def _joins_without_comma(sentence: Sentence, index: int) -> bool:
    """て before a verb or particle mostly builds one predicate: 見ている, 見てもいい."""
    following = sentence.words[index + 1 : index + 2]
    if sentence.words[index].surface in ("て", "で"):
        return any(word.pos in ("名詞", "代名詞", "接続詞") for word in following)
    return any(word.pos not in ("助詞", "助動詞") for word in following)


def _split_at(sentence: Sentence, joint: _Joint) -> Candidate:
    """It has no fix: the clause needs an ending, and the next one a word to join them."""
    rule, written = all_rules()["long-sentence"], sentence.text[joint.start : joint.end]
    reason = rule.explanation, rule.explanation_ja
    return Candidate(
        rule, joint.start, joint.end, written, reason=reason, score=SCORE, fix_probability=0
    )
