"""What a teacher learns from a drill's attempts."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count, Q, Sum
from django.db.models.functions import Length
from django.utils.translation import gettext as _

from feedback.accounts.models import User
from feedback.drills.asking import options_of
from feedback.drills.marking import plain
from feedback.drills.models import Answer, Attempt, Drill, Question
from feedback.essays.models import Draft, Flag, Verdict

ENOUGH_TEXT = 300
"""Characters, on each side of the drill, below which a rate of errors says nothing."""
ENOUGH_ERRORS = 4


@dataclass
class StudentResult:
    student: User
    attempt: Attempt | None
    answers: list[Answer | None]
    """In the order of the questions."""


@dataclass
class QuestionResult:
    question: Question
    answers: list[Answer]

    @property
    def right(self) -> int:
        return sum(answer.is_right for answer in self.answers)

    @property
    def drawn(self) -> Counter[str]:
        """How many students chose each option, by its value."""
        return Counter(value for answer in self.answers for value in answer.given)

    @property
    def mistyped(self) -> list[tuple[str, int]]:
        wrong = (answer.given[0] for answer in self.answers if not answer.is_right)
        return Counter(plain(typed) or typed for typed in wrong).most_common(30)


@dataclass
class Rate:
    errors: int
    characters: int

    @property
    def per_hundred(self) -> float | None:
        return 100 * self.errors / self.characters if self.characters >= ENOUGH_TEXT else None


@dataclass
class Trend:
    category: str
    before: Rate
    after: Rate

    @property
    def rates(self) -> tuple[Rate, Rate]:
        return self.before, self.after

    @property
    def direction(self) -> str:
        """A change of less than a fifth counts as none."""
        before, after = self.before.per_hundred, self.after.per_hundred
        if (
            before is None
            or after is None
            or self.before.errors + self.after.errors < ENOUGH_ERRORS
        ):
            return "unknown"
        return "rarer" if after < 0.8 * before else "commoner" if after > 1.2 * before else "same"


class Results:
    def __init__(self, drill: Drill) -> None:
        self.drill = drill
        questions = list(drill.questions.all())
        students = drill.classroom.students.order_by("display_name", "pk")
        attempts = {a.student_id: a for a in drill.attempts.filter(student__in=students)}
        answers: dict[int | None, dict[int, Answer]] = defaultdict(dict)
        for answer in Answer.objects.filter(attempt__drill=drill, attempt__student__in=students):
            answers[answer.attempt_id][answer.question_id] = answer
        self.by_student = []
        for student in students:
            attempt = attempts.get(student.pk)
            own = answers[attempt.pk] if attempt else {}
            row = [own.get(question.pk) for question in questions]
            self.by_student.append(StudentResult(student, attempt, row))
        self.by_question = [
            QuestionResult(q, [own[q.pk] for own in answers.values() if q.pk in own])
            for q in questions
        ]
        self.finished = [attempt for attempt in attempts.values() if attempt.finished_at]

    @property
    def average(self) -> int | None:
        """In percent, of the finished attempts."""
        shares = [attempt.score / attempt.out_of for attempt in self.finished if attempt.out_of]
        return round(100 * sum(shares) / len(shares)) if shares else None

    def trends(self) -> list[Trend]:
        categories = list(dict.fromkeys(row.question.category for row in self.by_question))
        published = self.drill.published_at
        return _trends(self.drill, categories, published) if published else []

    def rows(self) -> Iterator[list[object]]:
        """For a spreadsheet: each question has a column of marks, and one of answers."""
        numbers = range(1, len(self.by_question) + 1)
        yield [
            *(_("Student"), _("Username"), _("Finished"), _("Score"), _("Out of")),
            *(_("Question %(number)s") % {"number": number} for number in numbers),
            *(_("Answer %(number)s") % {"number": number} for number in numbers),
        ]
        texts = [{o.value: o.text for o in options_of(row.question)} for row in self.by_question]
        for row in self.by_student:
            totals: list[object] = [None, None, None]
            if row.attempt and row.attempt.finished_at:
                finished = row.attempt.finished_at.astimezone(self.drill.classroom.zone)
                totals = [f"{finished:%Y-%m-%d %H:%M}", row.attempt.score, row.attempt.out_of]
            marks = [answer and int(answer.is_right) for answer in row.answers]
            given = [a and _as_text(a, text) for a, text in zip(row.answers, texts, strict=True)]
            yield [row.student.display_name, row.student.username, *totals, *marks, *given]


def _as_text(answer: Answer, options: dict[str, str]) -> str:
    if not options:
        return str(answer.given[0])
    return " / ".join(options[value] for value in answer.given if value in options)


def _trends(drill: Drill, categories: list[str], published: datetime) -> list[Trend]:
    """Only first drafts count: a revision has had its errors pointed out."""
    drafts = Draft.objects.filter(
        essay__assignment__classroom=drill.classroom, number=1, returned_at__isnull=False
    )
    rates = []
    for side in (Q(submitted_at__lt=published), Q(submitted_at__gte=published)):
        length = drafts.filter(side).aggregate(total=Sum(Length("text")))["total"] or 0
        flags = Flag.objects.filter(draft__in=drafts.filter(side), verdict=Verdict.ACCEPTED)
        counts = dict(flags.order_by().values_list("category").annotate(Count("pk")))
        rates.append([Rate(counts.get(category, 0), length) for category in categories])
    return [Trend(*each) for each in zip(categories, *rates, strict=True)]
