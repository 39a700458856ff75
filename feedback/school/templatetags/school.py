from typing import Any

from django import template
from django.db.models import Prefetch, QuerySet

from feedback.classes.models import Assignment
from feedback.drills.models import Drill
from feedback.school.models import Delivery, Provider

register = template.Library()


@register.simple_tag
def providers() -> QuerySet[Provider]:
    return Provider.objects.all()


@register.inclusion_tag("school/_marks.html", takes_context=True)
def lms_marks(context: template.Context, work: Assignment | Drill) -> dict[str, Any]:
    """Whether its marks have reached the platforms that it is linked to."""
    deliveries = Delivery.objects.select_related("student").order_by("student__display_name")
    links = work.links.select_related("platform").prefetch_related(
        Prefetch("deliveries", deliveries)
    )
    return {"links": links, "csrf_token": context.get("csrf_token")}
