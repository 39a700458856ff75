import pytest

from kanacheck_site.worker import Job, Worker


@pytest.mark.django_db(transaction=True)
def test_busy_jobs_take_turns_and_a_failing_one_stops_no_other(caplog):
    steps = []

    def job(name, more):
        return Job(lambda: steps.append(name) or more(), every=3600)

    worker = Worker(
        job("failing", lambda: 1 / 0),
        job("a", lambda: steps.count("a") < 3),
        job("b", lambda: steps.count("b") < 2),
    )
    while worker.run_due_jobs():
        pass
    assert steps == ["failing", "a", "b", "a", "b", "a"]
    assert "ZeroDivisionError" in caplog.text


@pytest.mark.django_db(transaction=True)
def test_a_request_that_never_ends_does_not_stop_the_jobs():
    steps = []
    worker = Worker(Job(lambda: steps.append("done"), every=3600))
    worker.giving_way_to(lambda environ, start_response: worker.run_due_jobs())({}, None)
    assert steps == ["done"]
