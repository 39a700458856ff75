"""What a drill is to be about."""

from dataclasses import dataclass

from django.db.models import QuerySet

from corpus.text.folding import fold
from corpus.text.spans import common_ends
from feedback.classes.models import Classroom
from feedback.drills.models import Kind
from feedback.essays.models import Draft, Flag, Source, Verdict

_MOST_FLAGS = 2000

LEVELS: dict[str, tuple[str, ...]] = {
    "mixed": (
        *(Kind.ONE_WRONG, Kind.GAP, Kind.REPAIR, Kind.ONE_WRONG, Kind.GAP),
        *(Kind.ALL_WRONG, Kind.REPAIR, Kind.ONE_RIGHT),
    ),
    "beginner": (Kind.ONE_WRONG, Kind.ONE_WRONG, Kind.ONE_RIGHT),
    "intermediate": (Kind.ALL_WRONG,),
    "gap": (Kind.GAP,),
    "repair": (Kind.REPAIR,),
}
"""The kinds of question that each level takes in turn."""


@dataclass(frozen=True, kw_only=True)
class Focus:
    """Each field that is set narrows the class's errors further."""

    draft: int | None = None
    assignment: int | None = None
    student: int | None = None
    category: str = ""
    wrong: str = ""
    right: str = ""
    level: str = "mixed"

    def drafts(self, classroom: Classroom) -> QuerySet[Draft]:
        wanted = {
            "pk": self.draft,
            "essay__assignment": self.assignment,
            "essay__student": self.student,
        }
        drafts = Draft.objects.filter(essay__assignment__classroom=classroom)
        return drafts.filter(**{lookup: pk for lookup, pk in wanted.items() if pk})

    def flags(self, classroom: Classroom) -> list[Flag]:
        """The latest errors in focus. Naming one error counts as confirming it."""
        verdicts = [Verdict.ACCEPTED, Verdict.OPEN] if self.wrong else [Verdict.ACCEPTED]
        flags = Flag.objects.filter(draft__in=self.drafts(classroom), verdict__in=verdicts)
        flags = flags.exclude(source=Source.READER, verdict=Verdict.OPEN)
        if self.category:
            flags = flags.filter(category=self.category)
        latest = flags.order_by("-pk").prefetch_related("draft")[:_MOST_FLAGS]
        named = change_of(self.wrong, self.right)
        return [f for f in latest if not self.wrong or change_of(f.written, f.fix or "") == named]


def change_of(wrong: str, right: str) -> tuple[str, str]:
    """The same for 寝って → 寝て and 起きって → 起きて."""
    wrong, right = fold(wrong).text, fold(right).text
    head, tail = common_ends(wrong, right)
    return wrong[head : len(wrong) - tail], right[head : len(right) - tail]
