"""Taking a student's sentences out of drills."""

from feedback.accounts.models import User
from feedback.drills.models import Question


def forget_sentences_of(user: User) -> None:
    Question.objects.filter(choices__essay__student=user).delete()
