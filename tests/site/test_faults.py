"""Real servers that are killed, or whose checker raises. No acknowledged essay may be lost."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest
import requests
from django.urls import reverse

from feedback.essays.models import Draft
from feedback.exchange.models import Import
from tests.site.faults import POISON
from tests.site.load_essays import essay
from tests.site.servers import Visitor, wait_until

TEXT = "ねこは寝っています。"


@pytest.fixture
def write(assignment):
    return reverse("essays:write", args=[assignment.pk])


def assert_checked_unasked(texts):
    wait_until(lambda: Draft.objects.exclude(checked_at=None).count() >= len(texts))
    checked = Draft.objects.exclude(checked_at=None)
    assert sorted(draft.text for draft in checked) == sorted(texts)
    for draft in checked:
        place = draft.text.index("っ")
        assert draft.flags.filter(start__lte=place, end__gt=place).count() == 1


@pytest.mark.parametrize(
    ("fault", "stored"), [("die_before_the_commit", 0), ("die_before_the_reply", 1)]
)
def test_a_submission_cut_off_and_sent_again_is_stored_once(site, student, write, fault, stored):
    server, visitor = site.serve(fault), Visitor(student)
    form = visitor.open_form(server, write) | {"text": TEXT}
    with pytest.raises(requests.ConnectionError):
        visitor.post(server, write, form)
    server.process.wait()
    assert Draft.objects.count() == stored
    assert visitor.post(site.serve(), write, form).status_code == 302
    assert_checked_unasked([TEXT])
    assert Draft.objects.count() == 1


def test_an_essay_whose_server_dies_while_checking_it_is_checked_by_the_next(site, student, write):
    server, visitor = site.serve("die_while_storing_flags"), Visitor(student)
    form = visitor.open_form(server, write) | {"text": TEXT}
    assert visitor.post(server, write, form).status_code == 302
    wait_until(server.process.poll)
    assert not Draft.objects.get(checked_at=None).flags.exists()
    site.serve()
    assert_checked_unasked([TEXT])


def test_essays_sent_twice_at_once_to_two_servers_are_stored_once(site, enrol, write):
    servers = [server.ready() for server in (site.start(), site.start())]
    texts = [f"{number}ひきの{TEXT}" for number in range(1, 6)]
    posts = []
    for number, text in enumerate(texts):
        visitor = Visitor(enrol(f"Student {number}"))
        form = visitor.open_form(servers[0], write) | {"text": text}
        posts += [(visitor, server, write, form) for server in servers]
    with ThreadPoolExecutor(len(posts)) as pool:
        replies = list(pool.map(lambda post: Visitor.post(*post), posts))
    addresses = [reply.headers["Location"] for reply in replies]
    assert addresses[::2] == addresses[1::2]
    assert_checked_unasked(texts)
    assert Draft.objects.count() == len(texts)


def test_an_essay_that_makes_the_checker_raise_waits_alone(site, student, classmate, write):
    server = site.serve("raise_on_poison")
    for writer, text in ((student, POISON + TEXT), (classmate, TEXT)):
        visitor = Visitor(writer)
        form = visitor.open_form(server, write) | {"text": text}
        assert visitor.post(server, write, form).status_code == 302
    assert_checked_unasked([TEXT])
    assert Visitor().get(server, "/health/").json()["unchecked_drafts"] == 1
    server.kill()
    assert "RuntimeError" in server.log
    assert TEXT not in server.log
    site.serve()
    assert_checked_unasked([TEXT, POISON + TEXT])


def test_an_import_cut_off_is_finished_by_the_next_server(site, teacher, assignment, enrol):
    texts = {name: f"{name}さんの{TEXT}" for name in ("Anna", "Ben", "Chloe", "Diego", "Emre")}
    for name in texts:
        enrol(name)
    server, visitor = site.serve("die_at_the_third_draft"), Visitor(teacher)
    upload = reverse("exchange:upload_essays", args=[assignment.pk])
    form = visitor.open_form(server, upload)
    files = [("upload", (f"{name}.txt", text.encode())) for name, text in texts.items()]
    assert visitor.post(server, upload, form, files=files).status_code == 302
    batch = Import.objects.get()
    visitor.post(server, reverse("exchange:confirm_import", args=[batch.pk]), form)
    with pytest.raises(requests.ConnectionError):
        visitor.post(server, reverse("exchange:step_import", args=[batch.pk]), form)
        # A slow step may hand back before the third row. The worker then comes to it.
        wait_until(server.process.poll)
        visitor.get(server, "/")
    server.process.wait()
    assert Draft.objects.count() == 2
    site.serve()
    assert_checked_unasked(texts.values())
    assert Import.objects.get().finished_at
    assert dict(Draft.objects.values_list("essay__student__display_name", "text")) == texts


def test_killing_the_workers_and_then_the_server_loses_and_doubles_nothing(site, enrol, write):
    server = site.serve(KANACHECK_CHECKERS="2")
    texts = [f"{number}ひきの{TEXT}{essay(number)[10:]}" for number in range(1, 9)]
    for number, text in enumerate(texts):
        visitor = Visitor(enrol(f"Student {number}"))
        form = visitor.open_form(server, write) | {"text": text}
        assert visitor.post(server, write, form).status_code == 302
        if number == 2:
            for worker in server.workers():
                worker.kill()
            assert_checked_unasked(texts[:3])
    workers = wait_until(server.workers)
    server.kill()
    site.serve()
    assert_checked_unasked(texts)
    wait_until(lambda: not any(map(is_at_work, workers)))


def is_at_work(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False
