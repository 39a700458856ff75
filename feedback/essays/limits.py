"""How much one student may do. Each limit is far above what writing essays takes."""

from datetime import timedelta

from feedback.accounts.throttling import Limit

MAX_WORKING_LENGTH = 100_000
"""A text too long to submit is still saved up to here, so that it can be shortened later."""
MAX_PRACTICE_TEXTS = 500

CHECKS = Limit("essay-check", most=300, period=timedelta(minutes=5))
SUBMISSIONS = Limit("essay-submission", most=60, period=timedelta(minutes=10))


def cost_of_checking(text: str) -> int:
    return 1 + len(text) // 1000
