"""The words that go with a finding."""

from typing import NamedTuple

from corpus.text.kana import has_kanji
from feedback.checker.candidates.candidate import Head
from feedback.checker.candidates.heads import fits_tag, is_seen
from feedback.checker.categories import CATEGORIES
from feedback.checker.decision.corrections import Correction, Step
from feedback.checker.explanations.forms import describe
from feedback.checker.sentence import Sentence

Words = tuple[str, str]
"""The same thing in English and in easy Japanese."""

_CASES = ("が", "を", "に", "で", "と")


class Explanation(NamedTuple):
    category: str
    message: str
    message_ja: str
    hint: str
    hint_ja: str


def explain(correction: Correction, written: str, meant: str | None) -> Explanation:
    first = correction.steps[0]
    category = CATEGORIES[first.candidate.rule.category if _rule_fits(first) else "spelling"]
    parts = _unsure(written) if meant is None else _reasons(correction, written, meant)
    message, message_ja = " ".join(en for en, _ in parts), "".join(ja for _, ja in parts)
    return Explanation(category.id, message, message_ja, category.hint, category.hint_ja)


def _unsure(written: str) -> list[Words]:
    """A rule's reason would teach its fix, which may be the wrong one."""
    return [
        (
            f"Something in {written} looks wrong, but there may be more than one way to fix it.",
            f"「{written}」にまちがいがあるようです。直し方は一つではないかもしれません。",
        )
    ]


def _reasons(correction: Correction, written: str, meant: str) -> list[Words]:
    parts = []
    for step in correction.steps:
        if about_word := _about_word(step):
            parts.append(about_word)
        elif not parts:
            parts.append(
                (f"Write {meant}, not {written}.", f"「{written}」ではなく「{meant}」です。")
            )
        if step.candidate.reason:
            parts.append(step.candidate.reason)
        elif _rule_fits(step):
            parts.append((step.candidate.rule.explanation, step.candidate.rule.explanation_ja))
    return list(dict.fromkeys(parts))


def _fixed(step: Step) -> Sentence:
    return Sentence(step.candidate.apply(step.before.text))


def _rule_fits(step: Step) -> bool:
    """A rule can make the right correction for a reason that is not its own."""
    head = step.candidate.head
    if head is None:
        return fits_tag(step.candidate, _fixed(step))
    stem = head.lexeme.stem
    return is_seen(head, _fixed(step)) or has_kanji(stem) or len(stem) > 1


def _about_word(step: Step) -> Words | None:
    candidate, head = step.candidate, step.candidate.head
    if head is None or not _rule_fits(step):
        return None
    if head.lexeme.group == "noun":
        return _about_particle(step, head)
    if head.form and candidate.rule.category != "particle":
        return describe(head.lexeme, head.form)
    return None


def _about_particle(step: Step, head: Head) -> Words | None:
    candidate, before = step.candidate, step.before
    written, meant = before.text[candidate.start : candidate.end], candidate.replacement
    # The wrong particle misleads the analyser: を行って is read as 行う.
    verb = _next_verb(_fixed(step), candidate.start + len(meant))
    if candidate.rule.category != "particle" or meant not in _CASES or not verb:
        return None
    noun = _whole_noun(before, head.start, candidate.start)
    if written:
        return (
            f"Before {verb}, {noun} takes {meant} here, not {written}.",
            f"ここでは「{noun}{written}{verb}」ではなく「{noun}{meant}{verb}」です。",
        )
    return f"Before {verb}, {noun} needs {meant}.", f"「{noun}{meant}{verb}」と言います。"


def _whole_noun(sentence: Sentence, start: int, end: int) -> str:
    index = sentence.index_at(start)
    while index and sentence.words[index - 1].pos in ("名詞", "接頭辞"):
        if sentence.words[index - 1].pos3 == "副詞可能":
            break
        index -= 1
    return sentence.text[sentence.offsets[index] : end]


def _next_verb(sentence: Sentence, position: int) -> str:
    """Only a verb that follows at once is surely the noun's own."""
    words = sentence.words[sentence.index_at(position) :][:2]
    if len(words) == 2 and words[0].pos3.startswith("サ変") and words[1].lemma == "為る":
        return words[0].surface + "する"
    return words[0].base if words[0].pos in ("動詞", "形状詞") else ""
