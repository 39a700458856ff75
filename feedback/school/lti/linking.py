"""Telling a platform what its teacher chose (deep linking)."""

from typing import Any

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from feedback.classes.models import Assignment
from feedback.drills.models import Drill
from feedback.school.lti.claims import Claims
from feedback.school.lti.protocol import registration_of
from feedback.school.models import Link


class _InANewWindow(DeepLinkResource):
    def to_dict(self) -> dict[str, object]:
        """Browsers block cookies in frames."""
        return super().to_dict() | {"window": {"targetName": "_blank"}}


def answer_with(claims: Claims, work: Assignment | Drill, launch_address: str) -> None:
    """Make the link, and store the platform's message on the launch."""
    launch = claims.launch
    link = Link(platform=launch.platform, course=claims.course, classroom=work.classroom)
    if isinstance(work, Assignment):
        link.assignment, full_marks = work, work.full_marks * work.has_points
    else:
        link.drill, full_marks = work, work.questions.count()
    # This launch's own column, if it has one, belongs to the link that is being replaced.
    link.gradebook = {name: claims.gradebook.get(name) for name in ("scope", "lineitems")}
    link.save()
    resource = _InANewWindow().set_title(work.title).set_custom_params({"link": link.key})
    resource.set_url(f"{launch_address}?link={link.key}")
    if full_marks:
        resource.set_lineitem(column_for(link, full_marks))
    settings: Any = claims.choosing
    message = DeepLink(registration_of(launch.platform), claims.deployment, settings)
    launch.answer = {
        "url": settings["deep_link_return_url"],
        "jwt": message.get_response_jwt([resource]),
    }
    launch.save(update_fields=["answer"])


def column_for(link: Link, full_marks: float) -> LineItem:
    """In the platform's gradebook."""
    return LineItem().set_label(str(link)).set_resource_id(link.key).set_score_maximum(full_marks)
