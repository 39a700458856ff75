"""The text to check, and the way back to offsets in what the client sent."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple


class BadRequest(ValueError):
    """The message is for the client's programmer, so it is in English."""


class Part(NamedTuple):
    read_as: str
    markup: str | None = None


@dataclass(frozen=True)
class SentText:
    """`text[i]` stands for UTF-16 units `starts[i]` to `ends[i]` of the text with its markup."""

    text: str
    starts: list[int]
    ends: list[int]
    stands_in: list[bool]
    """Whether each character is only what some markup is interpreted as."""

    def place(self, start: int, end: int) -> tuple[int, int]:
        """LanguageTool's `offset` and `length`."""
        return self.starts[start], self.ends[end - 1] - self.starts[start]

    def touches_markup(self, start: int, end: int) -> bool:
        has_gap = self.ends[start : end - 1] != self.starts[start + 1 : end]
        return has_gap or any(self.stands_in[start:end])


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def join_parts(parts: Iterable[Part]) -> SentText:
    text, starts, ends, stands_in = [], [], [], []
    offset = 0
    for read_as, markup in parts:
        markup_end = offset + utf16_length(markup or "")
        for character in read_as:
            # JSON can carry half of a surrogate pair, which no library accepts.
            text.append("\ufffd" if "\ud800" <= character <= "\udfff" else character)
            starts.append(offset)
            if markup is None:
                offset += utf16_length(character)
            ends.append(max(offset, markup_end))
            stands_in.append(markup is not None)
        offset = max(offset, markup_end)
    return SentText("".join(text), starts, ends, stands_in)


def parts_of(data: str) -> Iterator[Part]:
    """The `data` parameter: {"text": ...}, or {"annotation": [{"text" or "markup": ...}, ...]}."""
    try:
        document = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise BadRequest("'data' is not valid JSON.") from error
    match document:
        case {"annotation": list(items)} if "text" not in document:
            yield from map(_part, items)
        case {"text": str(text)} if "annotation" not in document:
            yield Part(text)
        case _:
            raise BadRequest("'data' needs either a 'text' string or an 'annotation' list.")


def _part(item: object) -> Part:
    match item:
        case {"text": str(text), **rest} if "markup" not in rest:
            return Part(text)
        case {"markup": str(markup), **rest} if "text" not in rest:
            if isinstance(read_as := rest.get("interpretAs") or "", str):
                return Part(read_as, markup)
    raise BadRequest("Each annotation needs either a 'text' or a 'markup' string.")
