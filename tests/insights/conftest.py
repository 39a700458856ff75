import pytest
from django.utils import timezone


@pytest.fixture
def hand_back(assignment, accept_errors):
    """`hand_back(student, text, (wrong, right, category), ..., to=assignment)`: the next draft."""

    def hand_back(student, text, *errors, to=assignment):
        essay, _ = to.essays.get_or_create(student=student)
        number, now = essay.drafts.count() + 1, timezone.now()
        draft = essay.drafts.create(
            number=number, text=text, submission_key=number, checked_at=now, returned_at=now
        )
        accept_errors(draft, errors)
        return draft

    return hand_back


@pytest.fixture
def term(classroom, student, classmate, hand_back):
    """Two assignments, with errors of every kind that the pages tell apart."""
    hand_back(
        student,
        "𠮷田さんは😀寝っています。パンを食べて、水を飲みて、学校に勉強します。ほうしを買いました。",
        ("寝って", "寝て", "te-form"),
        ("飲みて", "飲んで", "te-form"),
        ("学校に", "学校で", "particle"),
        ("ほうし", "ぼうし", "voicing"),
    )
    hand_back(
        classmate,
        "昼まで寝って、本を読んで、すしを食べります。わたし学生です。",
        ("寝って", "寝て", "te-form"),
        ("食べります", "食べます", "verb-form"),
        ("わたし", "わたしは", "particle"),
    )
    later = classroom.assignments.create(title="夏休み")
    hand_back(
        student,
        "海へ行って、朝早く起きって、泳ぎました。",
        ("起きって", "起きて", "te-form"),
        to=later,
    )
    return later
