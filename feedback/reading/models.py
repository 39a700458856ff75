from django.db import models

from feedback.analysis.kanji.adaptation import MAX_READING
from feedback.classes.models import Classroom


class ClassWord(models.Model):
    """What a class's teachers have chosen for one reading, when kana are turned into kanji."""

    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="kanji_words")
    reading = models.CharField(max_length=MAX_READING)
    spellings = models.JSONField()
    """This reading's part of an `Adaptation`: the counts of each spelling."""

    class Meta:
        ordering = ["reading"]
        constraints = [
            models.UniqueConstraint(fields=["classroom", "reading"], name="one_word_a_reading")
        ]

    def __str__(self) -> str:
        return self.reading
