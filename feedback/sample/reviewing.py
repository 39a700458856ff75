"""The sample teacher's review, which knows each essay's errors beforehand."""

from django.utils import timezone

from feedback.essays.models import Draft, Source, Verdict


def review_and_return(draft: Draft, errors: list[list[str]], comment: str, mark: str) -> None:
    """Accept flags that repair a listed error, reject the rest, and add what was missed."""
    text = draft.text
    draft.flags.update(verdict=Verdict.REJECTED)
    by_result = {
        text[: flag.start] + flag.replacement + text[flag.end :]: flag
        for flag in draft.flags.all()
        if flag.replacement is not None
    }
    for wrong, right, category in errors:
        if flag := by_result.get(text.replace(wrong, right, 1)):
            flag.verdict = Verdict.ACCEPTED
            flag.save()
        else:
            start = text.index(wrong)
            draft.flags.create(
                start=start,
                end=start + len(wrong),
                teacher_fix=right,
                category=category,
                source=Source.TEACHER,
                verdict=Verdict.ACCEPTED,
            )
    draft.comment, draft.mark, draft.returned_at = comment, mark, timezone.now()
    draft.save()
