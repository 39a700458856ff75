"""What a diagnosis gives."""

import re
from typing import NamedTuple

_FIRST_LETTER = re.compile(r"(?:^|(?<=\. ))[a-z]")


class Name(NamedTuple):
    """How a reason refers to something, in each language."""

    en: str
    ja: str


class Reason(NamedTuple):
    category: str
    en: str
    ja: str
    is_general: bool = False
    """True of any such edit, so it says nothing for this one."""

    def about(self, **names: str | Name) -> "Reason":
        """Fills the blanks. A plain string is Japanese, and is quoted in the Japanese text."""
        named = {key: one if isinstance(one, Name) else quoted(one) for key, one in names.items()}
        en = self.en.format_map({key: name.en for key, name in named.items()})
        ja = self.ja.format_map({key: name.ja for key, name in named.items()})
        return self._replace(en=_FIRST_LETTER.sub(lambda letter: letter[0].upper(), en), ja=ja)


def quoted(text: str) -> Name:
    return Name(text, f"「{text}」")


def of_particle(en: str, ja: str, is_general: bool = False) -> Reason:
    return Reason("particle", en, ja, is_general)
