import pytest
from django.utils import timezone

from feedback.essays.submitting import submit
from feedback.second_reader.models import Passage, Pause
from feedback.second_reader.sending import Sender
from feedback.second_reader.status import status_of
from tests.language_model import correcting
from tests.site.servers import wait_until

TEXT = "ねこは寝っています。きのう、道でさいふを見ました。ほうしをかぶります。"
"""The reader agrees with the checker on the first error, adds one, and differs on the last."""
FIXES = ("寝って", "寝て"), ("見ました", "ひろいました"), ("ほうし", "ふとん")


@pytest.fixture
def reader(language_model, settings, monkeypatch):
    monkeypatch.setattr("feedback.second_reader.sending._LOOK_EVERY", 0)
    settings.SECOND_READER = language_model.settings()
    language_model.answer = correcting(*FIXES)
    return language_model


@pytest.fixture
def sender(reader):
    return Sender(reader.settings())


@pytest.fixture
def draft(essay):
    return submit(essay, TEXT, "first")


@pytest.fixture
def read(sender):
    """Runs the queue until the reader is done with a draft, skipping its pauses."""

    def is_done(draft):
        Pause.objects.exclude(until=None).update(until=timezone.now())
        sender.step()
        return status_of(draft) not in ("reading", "down")

    def read(draft):
        wait_until(lambda: is_done(draft))
        assert not Passage.objects.filter(draft=draft, state="waiting").exists()
        return draft

    return read
