"""The kind and the reason of a fix that the teacher typed."""

from collections.abc import Collection

from corpus.text.spans import Edit, apply_edits
from feedback.analysis.compare import diagnose_edit
from feedback.checker import ModelError
from feedback.checker.explanations.reasons.reason import Reason
from feedback.essays.models import Draft, Flag, Verdict
from feedback.essays.spans import SpanSet

_SENTENCE = 30
"""A correction changes how the words this near it are read."""


def explain_fixes(draft: Draft, changed: Collection[Flag], without_kind: Collection[Flag]) -> None:
    """Each is read with the sentence's other corrections made, so its neighbours are redone too."""
    fixed = [flag for flag in draft.flags.filter(verdict=Verdict.ACCEPTED) if flag.is_fixed]
    corrected, undoing = apply_edits(draft.text, (Edit(*f.span, f.fix or "") for f in fixed))
    near = SpanSet(draft.text, (flag.span for flag in changed))
    for flag, undo in zip(fixed, undoing, strict=True):
        around = max(flag.start - _SENTENCE - 1, 0), flag.end + _SENTENCE + 1
        if flag.teacher_fix is None or not near.overlaps(*around):
            continue
        kind, reason = _diagnose(corrected, undo)
        category = kind if flag in without_kind else flag.category
        # A teacher who chose another kind did not read the error as the reason does.
        en, ja = (reason.en, reason.ja) if reason and category == kind else ("", "")
        if (category, en) != (flag.category, flag.teacher_reason):
            stored = Flag.objects.filter(pk=flag.pk)
            stored.update(category=category, teacher_reason=en, teacher_reason_ja=ja)


def _diagnose(corrected: str, undo: Edit) -> tuple[str, Reason | None]:
    try:
        return diagnose_edit(corrected, undo)
    except ModelError:
        # An essay can still be corrected on a site whose models are damaged.
        return "other", None
