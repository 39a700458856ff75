import logging
import traceback

from feedback.checker import ModelError

logger = logging.getLogger(__name__)


def log_failure(subject: str, error: Exception) -> None:
    """The message of an unforeseen error may quote the essay, which must stay out of logs."""
    cause = error if isinstance(error, ModelError) else type(error).__name__
    place = "".join(traceback.format_tb(error.__traceback__))
    logger.error("%s could not be checked: %s\n%s", subject, cause, place)
