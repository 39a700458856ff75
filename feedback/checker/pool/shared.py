"""The pool of this process. Until a server starts one, orders are carried out on the spot."""

from collections.abc import Mapping
from concurrent.futures import Future

from feedback.checker.evidence.memory import Memory
from feedback.checker.finding import Finding
from feedback.checker.pipeline import finish
from feedback.checker.pool.orders import Found, Order, Priority, carry_out
from feedback.checker.pool.scheduling import Pool

_pools: list[Pool] = []


def start_pool(size: int) -> Pool:
    _pools.append(pool := Pool(size))
    return pool


def pool_size() -> int:
    return _pools[-1].size if _pools else 1


def submit(order: Order, priority: Priority) -> Future[Found]:
    if _pools:
        return _pools[-1].submit(order, priority)
    future = Future[Found]()
    future.set_result(finish(carry_out(order, Memory())))
    return future


def check_now(
    text: str,
    profile: str = "student",
    thresholds: Mapping[str, float] | None = None,
    essay: int | None = None,
) -> list[Finding]:
    """`check`, for someone who is waiting."""
    order = Order(text, {profile: thresholds or {}}, essay=essay)
    return submit(order, Priority.WAITED_FOR).result()[profile]
