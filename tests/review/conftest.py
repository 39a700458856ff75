import pytest
from django.urls import reverse
from django.utils import timezone

from feedback.essays.class_rules import ClassChecker
from feedback.essays.submitting import save_draft
from feedback.review.state import key_of, review_state


@pytest.fixture
def flagged(assignment):
    """`flagged(student, text, (wrong, right, {other fields}), ...)`, without the checker."""

    def flagged(student, text, *flags):
        essay, _ = assignment.essays.get_or_create(student=student)
        draft = save_draft(essay, text, "flagged")
        for wrong, right, *more in flags:
            start = text.index(wrong)
            fields = {"category": "te-form", "rule": "a-rule", "for_student": True}
            fields |= {"confidence": 0.9, "score": 0.9, "threshold": 0.3, **dict(*more)}
            draft.flags.create(start=start, end=start + len(wrong), replacement=right, **fields)
        draft.checked_at = timezone.now()
        draft.save()
        return draft

    return flagged


@pytest.fixture
def post(client_of, teacher):
    """Posts a form, or with `json=` what a page's script would."""
    client = client_of(teacher)

    def post(route, thing, json=None, **data):
        url = reverse(f"review:{route}", args=[thing.pk])
        if json is None:
            return client.post(url, data, follow=True)
        return client.post(url, json, content_type="application/json")

    return post


@pytest.fixture
def edit(classroom):
    """`edit(flag, verdict=...)` is a change from what the flag is now."""

    def edit(flag, **fields):
        before = review_state(flag.draft, ClassChecker(classroom))["values"][key_of(flag)]
        return {"key": key_of(flag), "before": before, "after": before | fields}

    return edit


@pytest.fixture
def own():
    """`own(draft, words, fix)` is the change that adds a teacher's flag."""

    def own(draft, words, fix, **fields):
        start = draft.text.index(words)
        after = {"verdict": "accepted", "fix": fix, "category": "word-choice", "comment": ""}
        return {"key": f"own-{start}-{start + len(words)}", "before": None, "after": after | fields}

    return own


@pytest.fixture
def send(post):
    return lambda draft, *changes: post("change", draft, json={"changes": changes})


@pytest.fixture
def judge(send, edit):
    def judge(flag, verdict, **fields):
        response = send(flag.draft, edit(flag, verdict=verdict, **fields))
        assert response.status_code == 200, response.json()["problem"]
        flag.refresh_from_db()

    return judge


@pytest.fixture
def work_out(post, send):
    """Sends some typing and then the changes that it comes to, as the page does."""

    def work_out(draft, **typed):
        found = post("work_out", draft, json=typed).json()
        if found.get("changes"):
            return send(draft, *found["changes"]).json() | found
        return found

    return work_out
