from django import template

from feedback.reading.in_kanji import offers_kanji

register = template.Library()
register.filter(offers_kanji)
