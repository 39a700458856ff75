"""How much room is left where the site keeps its data."""

import logging
import shutil
from typing import NamedTuple

from django.conf import settings

from corpus.files.limits import MEGABYTE

logger = logging.getLogger(__name__)

_LOW, _FULL = 1000 * MEGABYTE, MEGABYTE
_LOW_SHARE = 0.2


class Room(NamedTuple):
    free: int
    total: int

    @property
    def is_low(self) -> bool:
        return self.free < min(_LOW, _LOW_SHARE * self.total)

    @property
    def is_full(self) -> bool:
        return self.free < _FULL


def room() -> Room:
    usage = shutil.disk_usage(settings.DATA_DIR)
    return Room(usage.free, usage.total)


def log_if_low() -> None:
    if (left := room()).is_low:
        logger.warning("The disk is nearly full: %d MB are left", left.free // MEGABYTE)
