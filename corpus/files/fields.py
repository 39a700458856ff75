"""Word's EQ fields, which hold furigana and circled characters in .docx and RTF files."""

import re
import unicodedata
from functools import cache

_LONGEST = 1000
_PART = r"((?:\\.|[^\\()]|\([^()]*\))*)"
# EQ \* jc2 \o\ad(\s\up 9(がくせい),学生), and with \s\do for two half-size lines.
_RUBY = re.compile(rf"\\(?:up|do) ?\d+\({_PART}\)[,;](?:\\s\\do ?\d+\({_PART}\)|{_PART})\)\s*$")
# EQ \o\ac(○,1)
_ENCLOSED = re.compile(r"\\o ?(?:\\ac)?\(([○◯□△◇])[,;]([^()]*)\)\s*$")


def text_of_field(code: str) -> str:
    """What it shows, less any furigana. Other fields store their text beside their code."""
    if len(code) > _LONGEST or code.lstrip()[:2].upper() != "EQ":
        return ""
    if match := _ENCLOSED.search(code):
        return _circled().get(match[2], match[2]) if match[1] in "○◯" else match[2]
    match = _RUBY.search(code)
    text = "" if not match else match[3] if match[2] is None else match[1] + match[2]
    return re.sub(r"\\([,;()\\])", r"\1", text)


@cache
def _circled() -> dict[str, str]:
    signs = map(chr, (*range(0x32FE, 0x3243, -1), *range(0x24EA, 0x245F, -1)))
    return {
        unicodedata.normalize("NFKC", sign): sign
        for sign in signs
        if unicodedata.decomposition(sign).startswith("<circle>")
    }
