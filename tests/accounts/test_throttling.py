from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from feedback.accounts.models import Tally
from feedback.accounts.throttling import Limit, Throttled

LIMIT = Limit("test", most=3, period=timedelta(minutes=5))


def allowed(key, amount=1, limit=LIMIT):
    try:
        limit.spend(key, amount)
    except Throttled:
        return False
    return True


def test_a_refusal_says_how_long_to_wait(db):
    LIMIT.spend("a", 3)
    with pytest.raises(Throttled) as refusal:
        LIMIT.spend("a")
    assert 0 < refusal.value.retry_after <= 300
    assert "Wait 5 minutes" in refusal.value.message


def test_keys_and_limits_are_counted_apart(db):
    assert [allowed("a") for _ in range(4)] == [True, True, True, False]
    assert allowed("b")
    assert allowed("a", limit=Limit("other", 1, LIMIT.period))


def test_a_refused_amount_is_not_counted(db):
    assert [allowed("a", amount) for amount in (4, 2, 2, 1)] == [False, True, False, True]


def test_a_refund_makes_room_for_one_more(db):
    LIMIT.spend("a", 3)
    LIMIT.refund("a")
    assert [allowed("a"), allowed("a")] == [True, False]


def test_a_new_period_starts_afresh_and_sweeps_old_counts_away(db):
    LIMIT.spend("a", 3)
    LIMIT.spend("b")
    Tally.objects.update(ends_at=timezone.now())
    assert allowed("a", 3)
    assert Tally.objects.count() == 1


def test_requests_that_arrive_together_cannot_overspend(transactional_db):
    def request(_number):
        try:
            return allowed("a")
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert sum(pool.map(request, range(16))) == 3
