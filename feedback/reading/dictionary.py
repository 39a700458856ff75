"""A class's own kanji dictionary, kept in the database."""

from django.db import transaction

from corpus.text.folding import fold
from feedback.analysis.kanji import Adaptation, record_correction
from feedback.analysis.kanji.adaptation import demerit
from feedback.classes.models import Classroom

MAX_WORDS = 5000
MAX_SPELLINGS = 50
"""Of one reading."""


class DictionaryFull(Exception):
    pass


def adaptation_for(classroom: Classroom, text: str) -> Adaptation:
    """Only the readings in this text, so that a large dictionary does not slow each sentence."""
    plain = fold(text).text
    words = classroom.kanji_words.values_list("reading", "spellings")
    return {reading: spellings for reading, spellings in words if reading in plain}


def favourites(adaptation: Adaptation) -> dict[str, str]:
    """For each reading, the spelling that the class ranks first."""
    return {
        reading: min((demerit(c), spelling) for spelling, c in counts.items() if c["frequency"])[1]
        for reading, counts in adaptation.items()
    }


@transaction.atomic
def correct(classroom: Classroom, reading: str, offered: str, chosen: str) -> None:
    # The lock keeps both counts when two teachers correct a word at once.
    Classroom.objects.select_for_update().get(pk=classroom.pk)
    words = classroom.kanji_words
    known = dict(words.filter(reading=reading).values_list("reading", "spellings"))
    spellings = record_correction(known, reading, offered, chosen)[reading]
    if len(spellings) > MAX_SPELLINGS or (not known and words.count() >= MAX_WORDS):
        raise DictionaryFull
    words.update_or_create(reading=reading, defaults={"spellings": spellings})
