"""Findings in the shape that LanguageTool's clients expect."""

from bisect import bisect_right
from functools import cache
from importlib.metadata import version
from typing import Any

from corpus.text.sentences import written_sentences
from corpus.text.spans import smallest_edit
from feedback.checker import CATEGORIES, Finding, all_rules
from feedback.checker.pool.shared import check_now
from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.exchange.api.parameters import Query
from feedback.exchange.api.texts import SentText, utf16_length

Json = dict[str, Any]

LANGUAGES = [{"name": "Japanese", "code": "ja", "longCode": "ja-JP"}]
_JAPANESE = {"name": "Japanese", "code": "ja-JP"}
_CONTEXT = 40
# Clients choose the colour of an underline by this.
_ISSUE_TYPES = {
    **dict.fromkeys(("voicing", "spelling", "katakana", "kanji"), "misspelling"),
    **dict.fromkeys(("style", "unusual"), "style"),
}


def answer(query: Query) -> Json:
    text = query.sent.text
    spans = written_sentences(text)
    matches = []
    findings = [] if query.text_level_only else check_now(text, query.profile)
    for finding in filter(query.wants, findings):
        start, end = spans[bisect_right(spans, finding.start, key=lambda span: span[0]) - 1]
        matches.append(_match(query, finding) | {"sentence": text[start:end]})
    places = (query.sent.place(*span) for span in spans)
    return {
        "software": software(),
        "warnings": {"incompleteResults": False},
        "language": _JAPANESE | {"detectedLanguage": _JAPANESE | {"confidence": 1.0}},
        "matches": matches,
        "sentenceRanges": [[offset, offset + length] for offset, length in places],
    }


@cache
def software() -> Json:
    return {
        "name": "kanacheck",
        "version": version("kanacheck"),
        "buildDate": "",
        "apiVersion": 1,
        "premium": False,
        "status": "",
    }


def configuration() -> Json:
    rules = [
        {
            "ruleId": rule.id,
            "description": rule.title,
            "categoryId": rule.category,
            "categoryName": CATEGORIES.get(rule.category, CATEGORIES["other"]).name,
            "locQualityIssueType": _ISSUE_TYPES.get(rule.category, "grammar"),
        }
        for rule in all_rules().values()
    ]
    return {
        "software": software(),
        "parameter": {"maxTextLength": MAX_ESSAY_LENGTH},
        "rules": rules,
    }


def _match(query: Query, finding: Finding) -> Json:
    def worded(thing: object, name: str) -> str:
        return str(getattr(thing, f"{name}_ja" if query.in_japanese else name))

    start, end, fixes = _clear_of_markup(query.sent, finding)
    offset, length = query.sent.place(start, end)
    category_name = worded(CATEGORIES.get(finding.category, CATEGORIES["other"]), "name")
    rule = all_rules().get(finding.rule)
    return {
        "message": worded(finding, "message"),
        "shortMessage": category_name,
        "offset": offset,
        "length": length,
        "replacements": [{"value": fix} for fix in fixes],
        "context": _context(query.sent.text, start, end),
        "type": {"typeName": "Other"},
        "rule": {
            "id": finding.rule,
            "description": worded(rule, "title") if rule else category_name,
            "issueType": _ISSUE_TYPES.get(finding.category, "grammar"),
            "category": {"id": finding.category, "name": category_name},
        },
        "ignoreForIncompleteSentence": False,
        "contextForSureMatch": 0,
    }


def _clear_of_markup(sent: SentText, finding: Finding) -> tuple[int, int, list[str]]:
    """A client replaces the whole span, so a fix across a tag would delete the tag."""
    start, end, fix = finding.start, finding.end, finding.replacement
    if not sent.touches_markup(start, end):
        fixes = dict.fromkeys([fix, *finding.alternatives])
        return start, end, [each for each in fixes if each is not None]
    if fix is not None:
        edit = smallest_edit(sent.text[start:end], fix)
        left, right, fix = start + edit.start, start + edit.end, edit.replacement
        # An insertion needs a character to hold on to.
        if left == right > start:
            left, fix = left - 1, sent.text[left - 1] + fix
        elif left == right:
            right, fix = right + 1, fix + sent.text[right]
        if not sent.touches_markup(left, right):
            return left, right, [fix]
    return start, end, []


def _context(text: str, start: int, end: int) -> Json:
    before = text[max(0, start - _CONTEXT) : start]
    return {
        "text": (before + text[start : end + _CONTEXT]).replace("\n", " "),
        "offset": utf16_length(before),
        "length": utf16_length(text[start:end]),
    }
