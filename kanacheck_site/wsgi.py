"""Importing this upgrades the database, loads the models and starts the background worker."""

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from kanacheck_site.startup import load_checker, start_django
from kanacheck_site.worker import Job, Worker


def _jobs() -> list[Job]:
    from django.contrib.sessions.backends.db import SessionStore

    from feedback.essays.background import Backlog
    from feedback.exchange.imports.running import carry_on_imports

    return [
        Job(Backlog().check_next, every=0.25),
        Job(carry_on_imports, every=10),
        Job(SessionStore.clear_expired, every=3600),
    ]


def _start_calling_others() -> None:
    """Each in a worker of its own, since other services can be slow."""
    from feedback.school.lti.marks import send_marks
    from feedback.school.lti.protocol import forget_old_launches
    from feedback.second_reader.sending import Sender

    Worker(Job(send_marks, every=2), Job(forget_old_launches, every=600)).start()
    if settings.SECOND_READER:
        Worker(Job(Sender(settings.SECOND_READER).step, every=0.1)).start()


start_django()
load_checker()
_worker = Worker(*_jobs())
application = _worker.giving_way_to(get_wsgi_application())
_worker.start()
_start_calling_others()
