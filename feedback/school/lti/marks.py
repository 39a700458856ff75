"""Sending marks to a platform's gradebook, until they arrive."""

import logging
from datetime import timedelta
from typing import Any

import requests
from django.db import transaction
from django.utils import timezone
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiException
from pylti1p3.grade import Grade

from feedback.exchange.exports.gradebook import Gradebook
from feedback.school.lti.linking import column_for
from feedback.school.lti.protocol import Connector
from feedback.school.models import Delivery, Identity, Link

logger = logging.getLogger(__name__)

FIRST_WAIT, LONGEST_WAIT = timedelta(seconds=10), timedelta(hours=1)
_WHILE_SENDING = timedelta(minutes=2)
_AT_ONE_GO = 20
_NO_GRADEBOOK = 404


def send_marks() -> bool:
    """For a background worker. Says whether there may be more to do."""
    for pk in Link.objects.filter(is_stale=True).values_list("pk", flat=True)[:_AT_ONE_GO]:
        _bring_up_to_date(pk)
    due = Delivery.objects.filter(due_at__lte=timezone.now()).select_related("link__platform")
    deliveries = list(due.order_by("due_at")[:_AT_ONE_GO])
    connectors = {
        platform: Connector(platform) for platform in {d.link.platform for d in deliveries}
    }
    for delivery in deliveries:
        _try(delivery, connectors[delivery.link.platform])
    return bool(deliveries)


@transaction.atomic
def _bring_up_to_date(pk: int) -> None:
    if not Link.objects.filter(pk=pk, is_stale=True).update(is_stale=False):
        return
    link = Link.objects.get(pk=pk)
    book, url = Gradebook(link.classroom), link.get_absolute_url()
    column = next((column for column in book.columns if column.url == url), None)
    if not column or not column.full_marks:
        return
    members = [member.student_id for member in book.members]
    known = set(
        Identity.objects.filter(platform=link.platform, user__in=members).values_list(
            "user", flat=True
        )
    )
    stored = {delivery.student_id: delivery for delivery in link.deliveries.all()}
    for student in members:
        cell = column.cells.get(student)
        if not cell or cell.points is None:
            continue
        mark = {"points": float(cell.points), "out_of": column.full_marks}
        old = stored.get(student)
        if (
            old
            and (old.points, old.out_of) == tuple(mark.values())
            and (old.arrived_at or old.due_at)
        ):
            continue
        fresh = {
            "arrived_at": None,
            "failures": 0,
            "due_at": timezone.now() if student in known else None,
        }
        link.deliveries.update_or_create(student_id=student, defaults=mark | fresh)


def _try(delivery: Delivery, connector: Connector) -> None:
    """Its turn is taken first, so only one server sends it, and one that dies does not lose it."""
    turn = timezone.now() + _WHILE_SENDING
    if not Delivery.objects.filter(pk=delivery.pk, due_at=delivery.due_at).update(due_at=turn):
        return
    # A mark that changes meanwhile gets a new time, and is then sent again.
    unchanged = Delivery.objects.filter(pk=delivery.pk, due_at=turn)
    identities = Identity.objects.filter(platform=delivery.link.platform, user=delivery.student_id)
    if not (identity := identities.last()):
        unchanged.update(due_at=None)
    elif (status := _refusal_of(delivery, identity, connector)) is None:
        unchanged.update(arrived_at=timezone.now(), due_at=None, failures=0)
    else:
        wait = min(FIRST_WAIT * 2 ** min(delivery.failures, 20), LONGEST_WAIT)
        unchanged.update(
            due_at=timezone.now() + wait, failures=delivery.failures + 1, status=status
        )
        if not delivery.failures:
            logger.warning("%s did not take a mark (status %s)", delivery.link.platform, status)


def _refusal_of(delivery: Delivery, identity: Identity, connector: Connector) -> int | None:
    """None if the platform took the mark."""
    link = delivery.link
    endpoints: Any = link.gradebook or {}
    if not endpoints.get("scope") or not (endpoints.get("lineitem") or endpoints.get("lineitems")):
        return _NO_GRADEBOOK
    grade = Grade().set_score_given(delivery.points).set_score_maximum(delivery.out_of)
    grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
    grade.set_user_id(identity.subject).set_timestamp(
        timezone.now().isoformat(timespec="milliseconds")
    )
    service = AssignmentsGradesService(connector, endpoints)
    try:
        column = None
        if not endpoints.get("lineitem"):
            column = service.find_or_create_lineitem(
                column_for(link, delivery.out_of), "resource_id"
            )
        service.put_grade(grade, column)
    except (LtiException, requests.RequestException, KeyError, TypeError, ValueError) as error:
        return getattr(getattr(error, "response", None), "status_code", 0)
    return None
