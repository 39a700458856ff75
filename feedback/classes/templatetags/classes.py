from django import template

from feedback.classes.access import teaches

register = template.Library()
register.filter(teaches)
