"""A correction that the teacher has made in two essays is offered in the class's others."""

from corpus.text.kana import has_kanji
from corpus.text.spans import common_ends
from feedback.analysis.compare.aligning import tokens_of
from feedback.classes.models import Classroom
from feedback.essays.matching import plain
from feedback.essays.models import MAX_WORD_LENGTH, ClassRule, Flag, Verdict
from feedback.essays.spans import excerpt
from feedback.review import teaching

_MOST_TWINS = 50
_MOST_NEIGHBOURS = 2
_WRONG_ANYWHERE = ("te-form", "past-form", "adjective", "spelling", "voicing", "katakana")
_NEVER_OFFERED = ("rewrite", "other", "unusual")


def offer_repeats(classroom: Classroom, flag: Flag) -> None:
    if not flag.is_fixed or flag.teacher_fix is None or flag.category in _NEVER_OFFERED:
        return
    others = Flag.objects.filter(
        draft__essay__assignment__classroom=classroom,
        verdict=Verdict.ACCEPTED,
        teacher_fix=flag.teacher_fix,
    ).exclude(draft__essay=flag.draft.essay_id)
    for twin in others.select_related("draft").order_by("-pk")[:_MOST_TWINS]:
        if plain(twin.written) == plain(flag.written) and (
            rule := _rule_for(classroom, flag, twin)
        ):
            if stored := teaching.add_automatic_rule(rule):
                stored.repeats.add(flag, twin)
            return


def withdraw_repeat(flag: Flag) -> None:
    """Call it before a correction changes or goes. An offer needs two essays behind it."""
    for rule in flag.automatic_rules.all():
        rule.repeats.remove(flag)
        if rule.repeats.values("draft__essay").order_by().distinct().count() < 2:
            teaching.delete_class_rule(rule)


def _rule_for(classroom: Classroom, flag: Flag, twin: Flag) -> ClassRule | None:
    """Most words are wrong only beside others, so the rule keeps the neighbours that both had."""
    lead, trail = ("", "") if flag.category in _WRONG_ANYWHERE else _shared_neighbours(flag, twin)
    if flag.category == "particle":
        # The verb decides the particle. Failing that, the noun does.
        lead = "" if _says_enough(trail) else lead
    elif _says_enough(lead):
        trail = ""
    lead, trail = (side if _says_enough(side) else "" for side in (lead, trail))
    wrong, right = (lead + plain(words) + trail for words in (flag.written, flag.fix or ""))
    if (
        not _says_enough(wrong)
        or wrong == right
        or "\n" in wrong
        or max(map(len, (wrong, right))) > MAX_WORD_LENGTH
    ):
        return None
    return ClassRule(
        classroom=classroom,
        wrong=wrong,
        right=right,
        category=flag.category,
        is_automatic=True,
        lead=len(lead),
        trail=len(trail),
    )


def _shared_neighbours(flag: Flag, twin: Flag) -> tuple[str, str]:
    """Whole words before it, and as much of the next word as is the same: 会 of 会う and 会った."""
    one, other = (excerpt(f.draft.text, f.start, f.end) for f in (flag, twin))
    before = [_words(side.before)[::-1] for side in (one, other)]
    shared = before[0][: min(common_ends(*before)[0], _MOST_NEIGHBOURS)]
    after = ["".join(_words(side.after)[:1]) for side in (one, other)]
    return "".join(reversed(shared)), after[0][: common_ends(*after)[0]]


def _words(text: str) -> list[str]:
    return [token.text for token in tokens_of(plain(text))]


def _says_enough(words: str) -> bool:
    """A kana or a mark alone is all over every essay."""
    return has_kanji(words) or sum(map(str.isalnum, words)) > 1
