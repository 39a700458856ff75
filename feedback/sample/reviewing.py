"""The sample teacher's review, which knows each essay's errors beforehand."""

from feedback.essays.models import Draft, Source, Verdict


def judge_flags(draft: Draft, errors: list[list[str]]) -> None:
    """Accept flags that repair a listed error, reject the rest, and add what was missed."""
    text = draft.text
    draft.flags.update(verdict=Verdict.REJECTED)
    by_result = {
        text[: flag.start] + flag.fix + text[flag.end :]: flag
        for flag in draft.flags.all()
        if flag.fix is not None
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
