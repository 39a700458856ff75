from concurrent.futures import Future, ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from feedback.checker.pool.orders import Priority
from feedback.essays import background, checking
from feedback.essays.background import HEAD_START, LONGEST_WAIT, Backlog
from feedback.essays.models import Draft
from feedback.essays.submitting import save_draft

TEXT = "ねこは寝っています。"


@pytest.fixture
def wait(monkeypatch):
    """Stops the clocks. `wait(seconds)` moves them on."""
    now = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: now[0])
    monkeypatch.setattr(background, "monotonic", lambda: now[0].timestamp())
    return lambda seconds: now.__setitem__(0, now[0] + timedelta(seconds=seconds))


@pytest.fixture
def tries(monkeypatch):
    """The drafts that the checker was given. It raises on any with 毒 in it."""
    tries, order_for = [], checking.order_for

    def watched(draft):
        tries.append(draft.pk)
        if "毒" in draft.text:
            raise RuntimeError(draft.text)
        return order_for(draft)

    monkeypatch.setattr(checking, "order_for", watched)
    return tries


def drain(backlog):
    while backlog.check_next():
        pass


def test_a_new_draft_is_left_to_its_page_and_then_checked(wait, essay):
    draft = save_draft(essay, TEXT, "k")
    assert not Backlog().check_next()
    wait(HEAD_START.total_seconds() + 1)
    assert Backlog().check_next()
    assert draft.flags.exists()


def test_drafts_that_come_together_wait_for_no_page(wait, essay):
    drafts = [save_draft(essay, TEXT, key) for key in "ab"]
    drain(Backlog())
    assert all(draft.flags.exists() for draft in drafts)


def test_imported_and_long_drafts_keep_no_submission_out(wait, essay, monkeypatch):
    imported = [save_draft(essay, TEXT, key, is_imported=True) for key in "abc"]
    long = [save_draft(essay, TEXT * 500, key) for key in "abc"]
    short = save_draft(essay, TEXT, "d")
    started = {}
    monkeypatch.setattr(
        background, "start_check", lambda draft, given: started.update({draft: given}) or Future()
    )
    drain(Backlog())
    assert list(started.items()) == [
        (short, Priority.SUBMITTED),
        (long[0], Priority.SUBMITTED),
        (imported[0], Priority.IMPORTED),
    ]


def test_a_clock_that_is_set_back_strands_no_draft(wait, essay):
    draft = save_draft(essay, TEXT, "k")
    wait(-3600)
    drain(Backlog())
    assert draft.flags.exists()


def test_a_draft_that_makes_the_checker_raise_blocks_no_other(wait, tries, essay):
    bad, good = save_draft(essay, "毒です。", "k"), save_draft(essay, TEXT, "k")
    wait(2)
    drain(Backlog())
    assert tries == [bad.pk, good.pk]
    assert list(Draft.objects.filter(checked_at=None)) == [bad]


def test_retries_slow_down_across_servers_but_never_stop(wait, tries, essay):
    save_draft(essay, "毒です。", "k")
    servers, moments = [Backlog(), Backlog()], []
    for second in range(5, 3600, 5):
        wait(5)
        moments += [second for server in servers if server.check_next()]
    assert moments[:5] == [5, 10, 20, 40, 80]
    assert moments[-1] - moments[-2] == LONGEST_WAIT.total_seconds()


def test_a_draft_deleted_during_its_check_is_passed_over(wait, essay, monkeypatch):
    save_draft(essay, TEXT, "k")
    wait(2)
    monkeypatch.setattr(checking, "flags_from", lambda draft, found: essay.delete() and [])
    assert Backlog().check_next()
    assert not Backlog().check_next()


@pytest.mark.django_db(transaction=True)
def test_servers_share_the_drafts_and_check_each_once(wait, tries, essay):
    drafts = [save_draft(essay, TEXT, f"key {number}") for number in range(12)]
    wait(2)

    def work(backlog):
        drain(backlog)
        connection.close()

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(work, [Backlog(), Backlog(), Backlog()]))
    assert sorted(tries) == [draft.pk for draft in drafts]
    assert not Draft.objects.filter(checked_at=None)


def test_a_submission_and_a_poll_never_wait_for_the_checker(tries, client_of, student, assignment):
    client = client_of(student)
    reply = client.post(reverse("essays:write", args=[assignment.pk]), {"text": TEXT, "key": "k"})
    assert client.get(reply.url, headers={"HX-Request": "true"}).status_code == 204
    assert (Draft.objects.get().text, tries) == (TEXT, [])


def test_a_page_checks_its_draft_only_outside_a_rush(wait, client_of, essay, assignment, classmate):
    save_draft(assignment.essays.create(student=classmate), TEXT, "k")
    url = reverse("essays:draft", args=[save_draft(essay, TEXT, "k").pk])
    assert "waiting for the checker" in client_of(essay.student).get(url).text
    wait(60)
    assert "waiting for the checker" not in client_of(essay.student).get(url).text


def test_a_page_does_not_wait_for_a_long_essay(tries, client_of, essay):
    url = reverse("essays:draft", args=[save_draft(essay, TEXT * 1000, "k").pk])
    assert "waiting for the checker" in client_of(essay.student).get(url).text
    assert tries == []


@pytest.mark.parametrize(("ahead", "seconds"), [(1, 3), (100, 10), (1000, 60)])
def test_a_page_far_back_in_the_queue_asks_less_often(client_of, essay, classmate, ahead, seconds):
    other = essay.assignment.essays.create(student=classmate)
    Draft.objects.bulk_create(Draft(essay=other, number=n, submission_key=n) for n in range(ahead))
    url = reverse("essays:draft", args=[save_draft(essay, TEXT, "k").pk])
    assert f'hx-trigger="every {seconds}s"' in client_of(essay.student).get(url).text
