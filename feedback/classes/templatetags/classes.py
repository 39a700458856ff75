from ipaddress import ip_address

from django import template
from django.http.request import split_domain_port

from feedback.classes.access import teaches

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
