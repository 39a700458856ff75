"""What a student may see of a draft's flags."""

from feedback.classes.models import Reveal
from feedback.essays.models import Draft, Flag, Verdict


def reveal_level(draft: Draft) -> Reveal:
    assignment = draft.essay.assignment
    return Reveal.FIXES if draft.returned_at or not assignment else Reveal(assignment.reveal)


def visible_flags(draft: Draft) -> list[Flag]:
    """Once returned, what the teacher accepted. Before that, the checker's surer flags."""
    if draft.returned_at:
        return list(draft.flags.filter(verdict=Verdict.ACCEPTED))
    if reveal_level(draft) == Reveal.NOTHING:
        return []
    flags = list(draft.flags.filter(for_student=True).exclude(verdict=Verdict.REJECTED))
    for flag in flags:
        # The teacher's own words wait until the essay is returned.
        flag.teacher_fix, flag.comment, flag.verdict = None, "", Verdict.OPEN
    return flags
