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
def test_waking_makes_a_job_due_once():
    worker = Worker(Job(lambda: None, every=3600))
    assert [worker.run_due_jobs(), worker.run_due_jobs()] == [True, False]
    worker.wake()
    assert [worker.run_due_jobs(), worker.run_due_jobs()] == [True, False]
