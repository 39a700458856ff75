"""Check .txt and .docx files. Exits 0 if clean, 1 with findings, 2 if a file could not be read."""

import io
import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from feedback.checker import Finding

_FIELDS = (
    *("start", "end", "replacement", "rule", "category", "confidence", "message"),
    *("message_ja", "hint", "hint_ja", "alternatives"),
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="- reads standard input")
    parser.add_argument("--profile", choices=("core", "student", "teacher"), default="student")
    parser.add_argument("--per-line", action="store_true", help="each line is a text of its own")
    parser.add_argument("--format", choices=("text", "jsonl"), default="text")


def run(arguments: Namespace) -> int:
    from corpus.files.plain import TextError
    from feedback.checker import ModelError

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    status = 0
    for name in arguments.files:
        try:
            status = max(status, _check_file(name, arguments))
        except (TextError, ModelError) as error:
            print(f"kanacheck check: {error}", file=sys.stderr)
            status = 2
    return status


def _read(name: str) -> str:
    from corpus.files.documents import read_document
    from corpus.files.plain import read_text

    if name == "-":
        return read_document(sys.stdin.buffer.read())
    return read_text(Path(name), read_document)


def _check_file(name: str, arguments: Namespace) -> int:
    from feedback.checker.batches import check_all

    text = _read(name)
    lines = text.removesuffix("\n").split("\n") if text else []
    status = 0
    units = lines if arguments.per_line else [text]
    results = zip(units, check_all(units, arguments.profile), strict=True)
    for number, (unit, findings) in enumerate(results, start=1):
        status |= bool(findings)
        if arguments.format == "jsonl":
            print(_as_json(unit, findings))
        else:
            sys.stdout.writelines(_as_text(name, number, unit, findings))
    return status


def _as_json(text: str, findings: "list[Finding]") -> str:
    rows = [{field: getattr(finding, field) for field in _FIELDS} for finding in findings]
    line = json.dumps({"text": text, "findings": rows}, ensure_ascii=False)
    # Some readers take these for line ends.
    return line.translate({code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)})


def _as_text(name: str, line: int, text: str, findings: "list[Finding]") -> Iterator[str]:
    seen = line_start = 0
    for finding in findings:
        line += text.count("\n", seen, finding.start)
        line_start = max(line_start, text.rfind("\n", seen, finding.start) + 1)
        seen = finding.start
        fix = "" if finding.replacement is None else f" → {finding.replacement}"
        yield (
            f"{name}:{line}:{finding.start - line_start + 1}: "
            f"{text[finding.start : finding.end]}{fix}  {finding.message} [{finding.rule}]\n"
        )
