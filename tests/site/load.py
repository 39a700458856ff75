"""Have many students submit at once, to servers that this script starts on loopback.

Exits 1 if a request fails, or if an essay is not stored exactly once and checked.
"""

import os
import random
import re
import secrets
import time
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

import numpy
import psutil
import requests

from kanacheck_site.startup import start_django
from tests.site.load_essays import PLANTED, essay
from tests.site.servers import Site, Visitor

RUNS = [(40, 0), (400, 60)]
_GIVING_UP = 600  # seconds
_POLLING = re.compile(r'hx-trigger="every (\d+)s"')


class Student:
    """Signed in, with the editor open. Each request goes to the next server."""

    def __init__(self, user, path, servers):
        self.user, self.path, self.servers = user, path, servers
        self.text = essay(user.pk)
        self.visitor = Visitor(user)
        self.requests = user.pk
        self.form = self.visitor.open_form(self._server(), path) | {"text": self.text}
        self.error = None
        self.answers = []
        self.is_patient = False

    def submit(self, at):
        time.sleep(max(0, at - time.time()))
        self.sent = at
        try:
            reply = self._send("POST", self.path, {302}, data=self.form)
            self.acknowledged = time.time()
            address = reply.headers["Location"]
            polling = _POLLING.search(self._send("GET", address, {200}).text)
            self.shown = time.time()
            while polling and time.time() < at + _GIVING_UP:
                time.sleep(int(polling[1]))
                reply = self._send("GET", address, {200, 204}, headers={"HX-Request": "true"})
                if reply.status_code == 200:
                    polling = _POLLING.search(self._send("GET", address, {200}).text)
        except requests.RequestException as error:
            self.error = f"a request failed: {error}"

    def _send(self, method, path, expected, **options):
        start = time.perf_counter()
        while True:
            try:
                reply = self.visitor.request(method, self._server(), path, **options)
                break
            except (requests.ConnectionError, requests.exceptions.ChunkedEncodingError):
                if not self.is_patient:
                    raise
                time.sleep(1)
        self.answers.append(time.perf_counter() - start)
        if reply.status_code not in expected:
            raise requests.HTTPError(f"{method} answered {reply.status_code}")
        return reply

    def _server(self):
        self.requests += 1
        return self.servers[self.requests % len(self.servers)]


def enrol(count, servers):
    from django.urls import reverse

    from feedback.accounts.models import User
    from feedback.classes.models import Classroom

    classroom = Classroom.objects.create(name="Load")
    path = reverse("essays:write", args=[classroom.assignments.create(title="週末").pk])
    users = [User.objects.create_user(f"load{classroom.pk}-{n}") for n in range(count)]
    classroom.students.add(*users)
    return [Student(user, path, servers) for user in users]


def fault_of(student):
    """What went wrong for this student, if anything did. Notes when their essay was checked."""
    from feedback.essays.models import Draft

    drafts = list(Draft.objects.filter(essay__student=student.user))
    if student.error:
        return student.error
    if [draft.text for draft in drafts] != [student.text]:
        return "not stored exactly once"
    if not drafts[0].checked_at:
        return "not checked"
    place = PLANTED.index("っ")
    if drafts[0].flags.filter(start__lte=place, end__gt=place).count() != 1:
        return "its planted error is not flagged exactly once"
    student.checked = drafts[0].checked_at.timestamp()
    return None


def rush(students, seconds, meanwhile):
    """`meanwhile` is called again and again, with the share of the students who have begun."""
    start = time.time() + 1
    with ThreadPoolExecutor(len(students)) as pool:
        moments = (start + seconds * n / len(students) for n in range(len(students)))
        futures = [pool.submit(one.submit, at) for one, at in zip(students, moments, strict=True)]
        while wait(futures, timeout=0.5).not_done:
            meanwhile((time.time() - start) / max(seconds, 1))
    for future in futures:
        future.result()
    if faults := Counter(filter(None, map(fault_of, students))):
        print(*(f"  FAILED for {n}: {fault}" for fault, n in faults.items()), sep="\n")
        return False
    print(f"  all {len(students)} stored once and checked, with no error")
    return True


def run(count, seconds, servers):
    """Print one run's figures, and say whether all was well."""
    print(f"\n{count} students in {seconds} s")
    students, processes = enrol(count, servers), _processes(servers)
    before, memory = _cpu_seconds(processes), []
    if not rush(students, seconds, lambda _: memory.append(_resident(processes))):
        return False
    cpu = _cpu_seconds(processes) - before
    print(f"  {'seconds until':14}{'median':>8}{'p95':>8}{'worst':>8}")
    for stage in ("acknowledged", "shown", "checked"):
        _print_waits(stage, [getattr(student, stage) - student.sent for student in students])
    _print_waits("any answer", [answer for student in students for answer in student.answers])
    shared = sum(getattr(info := one.memory_full_info(), "pss", info.uss) for one in processes)
    print(f"  {1000 * cpu / count:.0f} ms of CPU an essay, in {len(processes)} processes")
    print(f"  {shared >> 20} MB, or at most {max(memory) >> 20} if each counts the shared models")
    return True


def run_behind_a_long_one(servers):
    print("\nAn essay sent behind 20,000 random kana")
    long, short = enrol(2, servers)
    kana = [chr(code) for code in range(ord("ぁ"), ord("ん") + 1)]
    long.text = long.form["text"] = PLANTED + "".join(random.Random(0).choices(kana, k=19_990))
    if is_well := rush([long, short], 3, lambda _: None):
        waits = (one.checked - one.sent for one in (short, long))
        print("  checked after {:.2f} s, and the long one after {:.1f} s".format(*waits))
    return is_well


def run_with_kills(count, seconds, site, servers):
    """A student whose request is cut off sends it again, as their page tells them to."""
    print(f"\n{count} students in {seconds} s, while a worker and then its server are killed")
    students = enrol(count, servers)
    for student in students:
        student.is_patient = True

    def kill_the_server():
        servers[0].kill()
        servers[0] = site.start(port=urlsplit(servers[0].url).port).ready()

    kills = {0.3: lambda: servers[0].workers()[0].kill(), 0.6: kill_the_server}

    def meanwhile(share):
        for moment in [moment for moment in kills if share >= moment]:
            kills.pop(moment)()

    return rush(students, seconds, meanwhile) and not kills


def _print_waits(name, waits):
    print(f"  {name:14}" + "".join(f"{w:8.2f}" for w in numpy.percentile(waits, [50, 95, 100])))


def _processes(servers):
    parents = [psutil.Process(server.process.pid) for server in servers]
    return [one for parent in parents for one in (parent, *parent.children())]


def _resident(processes):
    return sum(process.memory_info().rss for process in processes)


def _cpu_seconds(processes):
    return sum(sum(process.cpu_times()[:2]) for process in processes)


@contextmanager
def postgresql_database():
    import psycopg

    if "pg_virtualenv" not in os.environ.get("PG_CLUSTER_CONF_ROOT", ""):
        raise SystemExit("Run it under `pg_virtualenv -t`, as `make load` does.")
    name = f"load_{secrets.token_hex(6)}"
    with psycopg.connect(host="127.0.0.1", autocommit=True) as cluster:
        cluster.execute(f"CREATE DATABASE {name}")
        try:
            yield f"postgresql://127.0.0.1/{name}"
        finally:
            cluster.execute(f"DROP DATABASE {name} (FORCE)")


def main():
    parser = ArgumentParser(prog="python -m tests.site.load", description=__doc__)
    parser.add_argument("--postgresql", action="store_true")
    parser.add_argument("--servers", type=int, choices=range(1, 9), default=1, metavar="N")
    parser.add_argument(
        "--run", nargs=2, type=int, action="append", metavar=("STUDENTS", "SECONDS")
    )
    arguments = parser.parse_args()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="kanacheck-load-")))
        site = Site(folder / "site")
        if arguments.postgresql:
            site.environment["DATABASE_URL"] = stack.enter_context(postgresql_database())
        stack.enter_context(site)
        os.environ.clear()
        os.environ.update(site.environment)
        start_django()
        servers = [site.serve() for _server in range(arguments.servers)]
        print(f"{'PostgreSQL' if arguments.postgresql else 'SQLite'}, app servers: {len(servers)}")
        results = [run(count, seconds, servers) for count, seconds in arguments.run or RUNS]
        if not arguments.run:
            results += run_behind_a_long_one(servers), run_with_kills(*RUNS[-1], site, servers)
        if logs := [server.log for server in site.servers if " ERROR " in server.log]:
            print(*logs, sep="\n")
    return 0 if all(results) and not logs else 1


if __name__ == "__main__":
    raise SystemExit(main())
