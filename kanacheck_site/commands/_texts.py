"""Reading texts and printing findings, for `check` and `compare`."""

import io
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from feedback.checker import Finding

_FIELDS = (
    *("start", "end", "replacement", "rule", "category", "confidence", "message"),
    *("message_ja", "hint", "hint_ja", "alternatives"),
)


def print_in_utf8() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def read_file(name: str) -> str:
    """What the reader left out is said on standard error."""
    from corpus.files.documents import read_document
    from corpus.files.plain import read_text

    def text_of(data: bytes) -> str:
        document = read_document(data, name)
        for note in document.notes:
            print(f"kanacheck: warning: {name}: {note}", file=sys.stderr)
        return document.text

    return text_of(sys.stdin.buffer.read()) if name == "-" else read_text(Path(name), text_of)


def as_json(text: str, findings: "list[Finding]") -> str:
    rows = [{field: getattr(finding, field) for field in _FIELDS} for finding in findings]
    line = json.dumps({"text": text, "findings": rows}, ensure_ascii=False)
    # Some readers take these for line ends.
    return line.translate({code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)})


def as_text(
    name: str, line: int, text: str, findings: "list[Finding]", label: str = "rule"
) -> Iterator[str]:
    """`label` names the field of a finding that ends its line."""
    seen = line_start = 0
    for finding in findings:
        line += text.count("\n", seen, finding.start)
        line_start = max(line_start, text.rfind("\n", seen, finding.start) + 1)
        seen = finding.start
        fix = "" if finding.replacement is None else f" → {finding.replacement}"
        said = f"{text[finding.start : finding.end]}{fix}  {finding.message}".replace("\n", "↵")
        column = finding.start - line_start + 1
        yield f"{name}:{line}:{column}: {said} [{getattr(finding, label)}]\n"
