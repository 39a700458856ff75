"""Importing this upgrades the database, and starts the checking and all other background work."""

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from kanacheck_site.startup import load_checker, start_django
from kanacheck_site.worker import Job, Worker


def _start_own_work() -> None:
    from django.contrib.sessions.backends.db import SessionStore

    from feedback.essays.background import Backlog
    from feedback.exchange.imports.running import carry_on_imports
    from feedback.school.disk import log_if_low

    checking: Worker = Worker(Job(Backlog(lambda: checking.wake()).check_next, every=0.2))
    checking.start()
    hourly = (Job(step, every=3600) for step in (SessionStore.clear_expired, log_if_low))
    Worker(Job(carry_on_imports, every=10), *hourly).start()


def _start_calling_others() -> None:
    """Each in a worker of its own, since other services can be slow."""
    from feedback.school.lti.marks import send_marks
    from feedback.school.lti.protocol import forget_old_launches
    from feedback.second_reader.sending import Sender

    Worker(Job(send_marks, every=2), Job(forget_old_launches, every=600)).start()
    if settings.SECOND_READER:
        Worker(Job(Sender(settings.SECOND_READER).step, every=0.1)).start()


start_django()
load_checker(settings.CHECKERS)
application = get_wsgi_application()
_start_own_work()
_start_calling_others()
