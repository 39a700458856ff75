"""What a student may see of the errors in their writing."""

from django.db.models import Exists, F, OuterRef, QuerySet

from feedback.classes.models import Reveal
from feedback.essays.class_rules import ClassChecker, findings_for
from feedback.essays.comparing import Comparison
from feedback.essays.models import Draft, Essay, Flag, Verdict
from feedback.essays.notes import Note, moved, note_for
from feedback.essays.spans import SpanSet


def checker_level(essay: Essay) -> Reveal:
    """How much the checker may tell. Practice has no teacher to hold anything back."""
    return Reveal(essay.assignment.reveal) if essay.assignment else Reveal.FIXES


def reveal_level(draft: Draft) -> Reveal:
    if not draft.returned_at:
        return checker_level(draft.essay)
    return Reveal.UNDERLINES if hides_answers(draft) else Reveal.FIXES


def awaiting_revision(drafts: QuerySet[Draft]) -> QuerySet[Draft]:
    """Those whose writers must still correct them. Who can no longer revise gets the answers."""
    later = Draft.objects.filter(essay=OuterRef("essay"), number__gt=OuterRef("number"))
    return drafts.filter(
        ~Exists(later),
        self_correction=True,
        returned_at__isnull=False,
        essay__assignment__classroom__archived=False,
        essay__assignment__classroom__students=F("essay__student"),
    )


def hides_answers(draft: Draft) -> bool:
    return draft.self_correction and awaiting_revision(Draft.objects.filter(pk=draft.pk)).exists()


def corrections_to_hand_back(draft: Draft) -> list[Flag]:
    """The accepted flags, for paper or a file that goes to the writer."""
    accepted = [flag for flag in draft.flags.all() if flag.verdict == Verdict.ACCEPTED]
    return list(map(without_answer, accepted)) if hides_answers(draft) else accepted


def without_answer(flag: Flag) -> Flag:
    """An unsaved copy with only its place and kind."""
    kept = ("pk", "draft", "start", "end", "category", "verdict")
    return Flag(**{name: getattr(flag, name) for name in kept})


def visible_flags(draft: Draft) -> list[Flag]:
    """Once returned, what the teacher accepted. Before that, the `student` profile's flags."""
    if draft.returned_at:
        return list(draft.flags.filter(verdict=Verdict.ACCEPTED))
    if reveal_level(draft) == Reveal.NOTHING:
        return []
    flags = list(draft.flags.filter(for_student=True).exclude(verdict=Verdict.REJECTED))
    if assignment := draft.essay.assignment:
        silenced = ClassChecker(assignment.classroom).silenced(flags)
        flags = [flag for flag in flags if flag.pk not in silenced]
    for flag in flags:
        # The teacher's own words wait until the essay is returned.
        flag.teacher_fix, flag.comment, flag.verdict = None, "", Verdict.OPEN
        flag.teacher_reason = flag.teacher_reason_ja = ""
    return flags


def last_returned(essay: Essay) -> Draft | None:
    return essay.drafts.filter(returned_at__isnull=False).last()


def notes_on_draft(draft: Draft) -> list[Note]:
    """Until it is returned, a revision also shows the earlier corrections that it ignores."""
    level = reveal_level(draft)
    notes = [note_for(flag, level) for flag in visible_flags(draft)]
    if draft.returned_at:
        return notes
    earlier = draft.essay.drafts.filter(number__lt=draft.number, returned_at__isnull=False).last()
    notes = _with_review(earlier, draft.text, notes)
    return [note for note in notes if note.is_error and not note.changed]


def notes_for_revising(essay: Essay, text: str) -> list[Note]:
    """What the student was shown on their latest draft, in its place in the text they now have."""
    latest = essay.drafts.last()
    return moved(notes_on_draft(latest), Comparison(latest.text, text)) if latest else []


def notes_from_check(essay: Essay, text: str) -> list[Note]:
    """Run the checker on unsubmitted text. Nothing is stored."""
    classroom = essay.assignment.classroom if essay.assignment else None
    unsaved = Draft(essay=essay, text=text)
    notes = [
        note_for(Flag.from_finding(unsaved, finding), checker_level(essay))
        for finding in findings_for(text, "student", classroom, essay.pk)
    ]
    return _with_review(last_returned(essay), text, notes)


def _with_review(returned: Draft | None, text: str, notes: list[Note]) -> list[Note]:
    """Add the teacher's corrections. On words that they have judged, the checker gives way."""
    if not returned:
        return notes
    comparison = Comparison(returned.text, text)
    corrections = moved(notes_on_draft(returned), comparison)
    taken = SpanSet(text, ((c.start, c.end) for c in corrections if not c.changed))
    rejected = {
        comparison.in_unchanged_sentences(flag.start, flag.end)
        for flag in returned.flags.filter(verdict=Verdict.REJECTED)
    }
    others = [
        note
        for note in notes
        if (note.start, note.end) not in rejected and not taken.overlaps(note.start, note.end)
    ]
    return sorted(corrections + others, key=lambda note: note.start)
