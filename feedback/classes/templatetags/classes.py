from ipaddress import ip_address

from django import template
from django.conf import settings
from django.http.request import split_domain_port

from feedback.classes.access import teaches
from feedback.classes.models import Assignment
from feedback.classes.points import show_points

register = template.Library()
register.filter(teaches)


@register.filter
def is_loopback(host: str) -> bool:
    name, _port = split_domain_port(host)
    try:
        address = ip_address(name.strip("[]"))
    except ValueError:
        return name == "localhost"
    return address.is_loopback or address.is_unspecified


@register.filter
def mark_in(mark: str, assignment: Assignment | None) -> str:
    """8 becomes 8 / 10. A mark that was stored as text stays as it is."""
    points = assignment.points_of(mark) if assignment else None
    return (
        mark
        if assignment is None or points is None
        else f"{show_points(points)} / {assignment.full_marks}"
    )


@register.simple_tag
def site_addresses() -> list[str] | None:
    """Empty if only this computer can reach the site, and None if its server has not said."""
    return [settings.PUBLIC_URL] if settings.PUBLIC_URL else settings.NETWORK_ADDRESSES
