"""`python -m tests.site.faults FAULT serve ...` is a real server that fails at a chosen point."""

import sys
from itertools import count

import django
import psutil
from django.db import transaction
from django.db.models.signals import post_save

from kanacheck_site.cli import main
from kanacheck_site.startup import use_settings

POISON = "毒"


def _die(*args, **kwargs):
    psutil.Process().kill()


def _on_saving_a_draft(action):
    post_save.connect(lambda **kwargs: action(), "essays.Draft", weak=False)


def die_before_the_commit():
    _on_saving_a_draft(_die)


def die_before_the_reply():
    _on_saving_a_draft(lambda: transaction.on_commit(_die))


def die_at_the_third_draft():
    saved = count(1)
    _on_saving_a_draft(lambda: next(saved) == 3 and _die())


def die_while_storing_flags():
    from feedback.essays import checking

    store = checking._store
    checking._store = lambda *args: _die(store(*args))


def raise_on_poison():
    from feedback.essays import checking

    order_for = checking.order_for

    def poisoned(draft):
        if POISON in draft.text:
            raise RuntimeError(draft.text)
        return order_for(draft)

    checking.order_for = poisoned


if __name__ == "__main__":
    use_settings()
    django.setup()
    globals()[sys.argv[1]]()
    raise SystemExit(main(sys.argv[2:]))
