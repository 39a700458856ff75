from datetime import timedelta

from django.db import OperationalError, connection
from django.utils import timezone

from feedback.essays.submitting import save_draft


def test_it_tells_anyone_how_far_behind_the_checker_is(client, essay):
    idle = {"status": "ok", "unchecked_drafts": 0, "longest_wait": 0}
    assert client.get("/health").json() == idle
    save_draft(essay, "ねこです。", "k")
    essay.drafts.update(submitted_at=timezone.now() - timedelta(hours=1))
    report = client.get("/health/").json()
    assert (report["unchecked_drafts"], report["longest_wait"] // 3600) == (1, 1)


def test_it_fails_when_the_database_does(client, db):
    def unreachable(*args):
        raise OperationalError("the connection is lost")

    with connection.execute_wrapper(unreachable):
        assert client.get("/health/").status_code == 503
