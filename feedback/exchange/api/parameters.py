"""What a /v2/check request asks for."""

from collections.abc import Mapping
from dataclasses import dataclass

from feedback.checker import Finding
from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.exchange.api.texts import BadRequest, Part, SentText, join_parts, parts_of


class TooLong(BadRequest):
    pass


@dataclass(frozen=True)
class Query:
    sent: SentText
    profile: str
    in_japanese: bool
    """The language of the messages."""
    enabled: frozenset[str]
    disabled: frozenset[str]
    enabled_only: bool
    text_level_only: bool
    """Such a client also asks for all but those findings, and gets every one of ours then."""

    def wants(self, finding: Finding) -> bool:
        """Naming a rule overrides what is said of its category."""
        for name in (f"rule {finding.rule}", f"category {finding.category}"):
            if name.lower() in self.disabled | self.enabled:
                return name.lower() not in self.disabled
        return not self.enabled_only


def read_query(given: Mapping[str, str]) -> Query:
    language = given.get("language", "")
    if not _is_japanese(language) and language.lower() != "auto":
        raise BadRequest("This server checks Japanese only. Set 'language' to ja-JP or auto.")
    level = given.get("level") or "default"
    if level not in ("default", "picky"):
        raise BadRequest("'level' is default or picky.")
    enabled = _names(given, "enabled")
    enabled_only = given.get("enabledOnly", "").lower() in ("true", "yes")
    if enabled_only and not enabled:
        raise BadRequest("'enabledOnly' needs 'enabledRules' or 'enabledCategories'.")
    return Query(
        sent=_sent_text(given),
        profile="teacher" if level == "picky" else "student",
        in_japanese=_is_japanese(given.get("motherTongue", "")),
        enabled=enabled,
        disabled=_names(given, "disabled"),
        enabled_only=enabled_only,
        text_level_only=given.get("mode") == "textLevelOnly",
    )


def _is_japanese(code: str) -> bool:
    return code.lower() in ("ja", "ja-jp", "ja_jp")


def _names(given: Mapping[str, str], prefix: str) -> frozenset[str]:
    return frozenset(
        f"{kind} {name.strip().lower()}"
        for kind, suffix in (("rule", "Rules"), ("category", "Categories"))
        for name in given.get(prefix + suffix, "").split(",")
        if name.strip()
    )


def _sent_text(given: Mapping[str, str]) -> SentText:
    if ("text" in given) == ("data" in given):
        raise BadRequest("Send either 'text' or 'data'.")
    parts = [Part(given["text"])] if "text" in given else list(parts_of(given["data"]))
    if (length := sum(len(part.read_as) for part in parts)) > MAX_ESSAY_LENGTH:
        raise TooLong(f"A text can have {MAX_ESSAY_LENGTH} characters, and this one has {length}.")
    return join_parts(parts)
