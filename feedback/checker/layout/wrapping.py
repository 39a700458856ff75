"""Line breaks that a PDF or a mail program put in, told from those that the writer meant."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from corpus.models.ngrams import as_characters
from corpus.text.folding import Folded
from corpus.text.kana import KANJI, has_japanese
from corpus.text.morphology import Word, split_words
from feedback.checker.models import Models

_CONTEXT = 12
_LINE = re.compile("[^\n]+")
_CLOSED = re.compile(r"[。!?.][」』)\"”]*\Z")
_MARK = re.compile("[。!?]|(?<![0-9A-Za-z])[.]")
_ITEM = re.compile(r"[・•●○◯■□◆◇▪★☆※*\-→①-⑳]|\(?[0-9]{1,2}[.)、](?![0-9])|[^:、。]{1,6}:(?![0-9])")
_NEVER_FIRST = re.compile(
    "[、。,!?」』)ぁぃぅぇぉっゃゅょんをァィゥェォッャュョンー々]"
    "|(?:です|でした|ます|ました|ません)[かねよ]?(?:[。!?]|$)|(?!はい|ええ|いいえ|うん)[ぁ-ゖ]{1,3}。"
)
_GREETING = re.compile(
    "(?:[^はをが、。]{0,12}(?:さん|さま|様|先生|せんせい|くん|君|ちゃん|殿|各位)[へ]?、?)?"
    "(?:こんにち[はわ]|こんばん[はわ]|おはよう|はじめまして|初めまして|拝啓|前略|敬具|草々)?[、,]?"
    "|[^はを、。]{1,12}(?:へ|より)"
)
_POLITE = re.compile("(?:ます|ました|ません|ましょう|です|でした|でしょう|ください)[かねよ]?\\Z")
_AFTER_POLITE = re.compile(
    f"(?:が|から|し|と)[、,。{KANJI}]|ので|のに|けど|けれど|でした|と(?:いい|いっ|おも)|[かねよら]+[。、!?」]"
)
# In log10: how much likelier a line's first characters are after the last line than on their own.
_STRONG_PULL, _PULL, _PUSH = 3.0, 1.0, -1.0


@dataclass(frozen=True, slots=True)
class _Line:
    start: int
    end: int
    """In the folded text."""
    text: str
    width: int
    """In half-width columns, as typed."""
    indent: int
    slack: int
    """How far short of the margin a wrapped line may stop."""


def join_wrapped_lines(folded: Folded, models: Models) -> Folded:
    lines = [_line(folded, *match.span()) for match in _LINE.finditer(folded.text)]
    dropped = {at for gap in _wraps(folded, lines, models) for at in gap}
    if not dropped:
        return folded
    kept = [at for at in range(len(folded.text)) if at not in dropped]
    return Folded(
        folded.original,
        "".join(folded.text[at] for at in kept),
        [folded.starts[at] for at in kept],
        [folded.ends[at] for at in kept],
        {new: folded.furigana[at] for new, at in enumerate(kept) if at in folded.furigana},
    )


def _line(folded: Folded, start: int, end: int) -> _Line:
    typed = folded.original[folded.ends[start - 1] if start else 0 : folded.ends[end - 1]]
    # A break inside furigana has already been skipped, and hides a second line in this one.
    width = max(map(_width, typed.splitlines()))
    indent = _width(typed[: len(typed) - len(typed.lstrip())])
    # Marks may not start a line, fonts are proportional, and spaced text wraps between words.
    slack = max(4, width // 8) + (10 if len(typed.split()) > 2 else 0)
    return _Line(start, end, folded.text[start:end], width, indent, slack)


def _width(text: str) -> int:
    return sum(1 if unicodedata.east_asian_width(c) in ("Na", "H", "N") else 2 for c in text)


def _wraps(folded: Folded, lines: list[_Line], models: Models) -> Iterator[range]:
    """The line breaks to read past."""
    tail = ""
    for index, line in enumerate(lines[:-1]):
        following = lines[index + 1]
        gap = folded.original[folded.ends[line.end - 1] : folded.starts[following.start]]
        seam = _Seam(lines, index, tail, gap.replace("\r\n", "\n"), models)
        if seam.is_wrap():
            yield range(line.end, following.start)
            tail = (tail + line.text)[-4 * _CONTEXT :]
        else:
            tail = ""


class _Seam:
    """The place where one line ends and the next begins. `earlier` is what ran into the first."""

    def __init__(
        self, lines: list[_Line], index: int, earlier: str, gap: str, models: Models
    ) -> None:
        self.line, self.following = lines[index : index + 2]
        self.previous = lines[index - 1] if earlier else None
        self.ahead = lines[index + 1 : index + 16]
        self.text = earlier + self.line.text
        self.tail = self.text[-_CONTEXT:]
        self.head = "".join(line.text[:_CONTEXT] for line in self.ahead[:3])[:_CONTEXT]
        self.blank_lines = len((gap + ".").splitlines()) - 2
        self._model = models.characters.forward

    def is_wrap(self) -> bool:
        if _CLOSED.search(self.tail) or not has_japanese(self.tail) or self.blank_lines > 1:
            return False
        if _ITEM.match(self.following.text):
            return False
        if _NEVER_FIRST.match(self.following.text):
            return True
        if _POLITE.search(self.tail):
            return _AFTER_POLITE.match(self.head) is not None or self._is_column_of_prose()
        if self.blank_lines or self.following.indent > self.line.indent:
            return self._is_prose() and (self._is_cut() or self._is_column_of_prose())
        if _GREETING.fullmatch(self.text):
            return self._is_column_of_prose()
        return self._goes_on()

    def _goes_on(self) -> bool:
        if self._is_column_of_prose() or self._is_cut():
            return True
        before, after = self._words
        is_running = self.previous is not None or _MARK.search(self.text) is not None
        if not self._is_prose():
            return _needs_verb(before) and self._has_verb_ahead() and not self._is_title()
        if _is_final(before, after):
            if self._is_full():
                return (is_running or bool(self._particles)) and self._pull > _PUSH
            return before.pos != "助詞" and self._pull > _PULL
        if is_running and self._is_full():
            return True
        if _is_open(before):
            return not self._is_title()
        # What is left ends in a noun, as titles and names do.
        has_topic = is_running or not self._particles.isdisjoint("は、")
        least = _PUSH if self._is_full() else _PULL if has_topic else _STRONG_PULL
        is_long = self._is_full() and (bool(self._particles) or len(self.text) > _CONTEXT)
        return (has_topic or is_long) and self._pull > least

    def _has_verb_ahead(self) -> bool:
        return any(_POLITE.search(line.text) for line in self.ahead[:3])

    @cached_property
    def _particles(self) -> set[str]:
        """Those in the line that mark it as part of a sentence."""
        words = split_words(self.text[-4 * _CONTEXT :])
        return {word.surface for word in words if word.pos != "名詞"} & set("はをが、")

    def _is_full(self) -> bool:
        """Whether the line reaches the margin that its neighbours show."""
        margin = max(self.following.width, self.previous.width if self.previous else 0)
        return self.line.width + self.line.slack >= margin

    def _is_column_of_prose(self) -> bool:
        """Lines of one width, in which a sentence ends away from the margin."""
        near = [self.previous, self.line] if self.previous else [self.line]
        for line in self.ahead:
            if line.width > self.line.width + 2:
                break
            near.append(line)
            if line.width < self.line.width - 2:
                break
        even = sum(abs(line.width - self.line.width) <= 2 for line in near)
        runs_on = any(_MARK.search(line.text[:-1]) for line in near)
        return self._is_full() and (even >= 2 if runs_on else even >= 3 and self._is_prose())

    def _is_prose(self) -> bool:
        """Lists and verse have no full stops."""
        for line in self.ahead:
            if _ITEM.match(line.text):
                return False
            if _MARK.search(line.text):
                return True
        return False

    def _is_title(self) -> bool:
        """A short line with nothing running into it, before what could well open a text."""
        is_alone = self.previous is None and not _MARK.search(self.text)
        if not is_alone or self.tail.endswith(("を", "、", ",")):
            return False
        if self.tail.endswith("ついて"):
            return not self._is_full() or self._pull < _PULL
        least = 2 * _PUSH if self._particles else _PUSH if self._is_full() else _PULL
        return self._pull < least

    def _is_cut(self) -> bool:
        """Whether the break parts a word, or a word and its ending or particle."""
        before, after = self._words
        leans = after.pos in ("助詞", "助動詞", "接尾辞") or (before is after and after.known)
        if not leans:
            return False
        is_sentence = bool(self.previous or self._particles or before.conjugation)
        is_likely = (is_sentence or before is after) and not _is_final(before, after)
        least = _PULL if is_likely else _STRONG_PULL
        return (is_sentence or self._is_prose()) and self._pull > least

    @cached_property
    def _words(self) -> tuple[Word, Word]:
        """Those that hold the characters on either side, when the lines are read as one."""
        words = split_words(self.tail + self.head)
        ends = accumulate(len(word.surface) for word in words)
        index, end = next(pair for pair in enumerate(ends) if pair[1] >= len(self.tail))
        return words[index], words[index + (end == len(self.tail))]

    @cached_property
    def _pull(self) -> float:
        def score(text: str, opens: bool) -> float:
            return float(self._model.score(" ".join(as_characters(text)), opens, False))

        tail, head = self.tail[-3:], self.head[:3]
        return score(tail + head, False) - score(tail, False) - score(head, True)


def _is_final(before: Word, after: Word) -> bool:
    """Whether a sentence could end here."""
    ends = before.form.startswith(("終止形", "連体形", "命令形", "意志")) and before.surface != "な"
    asks = before.pos2 in ("終助詞", "括弧閉") or before.surface == "か"
    return before is not after and (ends or asks)


def _is_open(before: Word) -> bool:
    """Whether the word calls for more."""
    is_joining = before.pos in ("助詞", "連体詞", "接続詞", "接頭辞", "副詞")
    return is_joining or before.form.startswith(("連用形", "未然形")) or before.surface in "、,な"


def _needs_verb(before: Word) -> bool:
    """Whether not even a sentence that trails off could end here."""
    is_stem = before.pos == "動詞" and before.form.startswith(("連用形", "未然形"))
    return is_stem or before.pos2 in ("格助詞", "係助詞")
