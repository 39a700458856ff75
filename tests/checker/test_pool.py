"""Real worker processes. Order is tested, and never time."""

import os
import random

import pytest

from feedback.checker import ModelError, check
from feedback.checker.pool import process
from feedback.checker.pool.orders import CheckError, Order, Priority
from feedback.checker.pool.scheduling import Pool
from tests.site.servers import PATIENCE, wait_until, workers_of

TEXT = "ねこは寝っています。"
SHORT = Order(TEXT, {"student": {}})
LONG = Order(
    "".join(random.Random(0).choices("あいうかきくたちつのはをん", k=4000)), {"student": {}}
)


@pytest.fixture(scope="module")
def pool():
    pool = Pool(1)
    pool.wait_until_ready()
    yield pool
    pool.close()
    wait_until(lambda: not workers_of(os.getpid()))


@pytest.fixture
def worker(pool):
    pool.submit(SHORT, Priority.WAITED_FOR).result(PATIENCE)
    (worker,) = workers_of(os.getpid())
    return worker


def order_of_finishing(pool, worker, jobs):
    finished = []
    worker.suspend()
    for name, (order, priority) in jobs.items():
        pool.submit(order, priority).add_done_callback(lambda _, name=name: finished.append(name))
    worker.resume()
    wait_until(lambda: len(finished) == len(jobs))
    return finished


def test_a_worker_finds_what_check_finds(pool):
    order = Order(TEXT + "ほうしをかぶります。", {"teacher": {}, "student": {}}, essay=1)
    found = pool.submit(order, Priority.SUBMITTED).result(PATIENCE)
    assert found == {profile: check(order.text, profile) for profile in order.profiles}


def test_a_button_goes_before_submissions_and_those_before_imports(pool, worker):
    jobs = {"first": (SHORT, Priority.WAITED_FOR)}
    jobs |= {priority.name: (SHORT, priority) for priority in reversed(Priority)}
    assert order_of_finishing(pool, worker, jobs) == [
        "first",
        "WAITED_FOR",
        "SUBMITTED",
        "IMPORTED",
    ]


def test_a_long_text_takes_turns_however_urgent_it_is(pool, worker):
    jobs = {"long": (LONG, Priority.WAITED_FOR), "short": (SHORT, Priority.SUBMITTED)}
    assert order_of_finishing(pool, worker, jobs) == ["short", "long"]


def test_a_worker_that_dies_is_replaced_and_its_text_tried_again(pool, worker):
    text = LONG.text[::-1][:2000]
    long = pool.submit(LONG._replace(text=text), Priority.SUBMITTED)
    pool.submit(SHORT, Priority.SUBMITTED).result(PATIENCE)
    worker.kill()
    assert long.result(PATIENCE)["student"] == check(text)


def test_a_worker_that_hangs_is_replaced(pool, worker, monkeypatch):
    worker.suspend()
    with monkeypatch.context() as patch:
        patch.setattr(process, "LONGEST_TURN", 0.1)
        future = pool.submit(SHORT, Priority.SUBMITTED)
        wait_until(lambda: not worker.is_running())
    assert future.result(PATIENCE)["student"] == check(TEXT)


def test_a_text_that_hangs_every_worker_is_given_up(pool, worker, monkeypatch):
    monkeypatch.setattr(process, "LONGEST_TURN", 0.01)
    with pytest.raises(CheckError, match="died or hung"):
        pool.submit(LONG._replace(text=LONG.text[1:]), Priority.SUBMITTED).result(PATIENCE)


def test_a_failure_names_its_kind_and_never_the_text(pool):
    with pytest.raises(CheckError, match="ValueError") as failure:
        pool.submit(Order(TEXT, {TEXT: {}}), Priority.SUBMITTED).result(PATIENCE)
    assert TEXT not in str(failure.value)


def test_missing_models_are_reported_and_nobody_is_left_waiting(tmp_path, monkeypatch):
    monkeypatch.setenv("KANACHECK_MODEL_DIR", str(tmp_path))
    broken = Pool(1)
    try:
        with pytest.raises(ModelError, match="is missing"):
            broken.wait_until_ready()
        with pytest.raises(ModelError):
            broken.submit(SHORT, Priority.SUBMITTED).result(PATIENCE)
    finally:
        broken.close()
