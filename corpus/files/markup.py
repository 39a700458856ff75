"""Parsing the XML inside documents, without trusting it."""

from typing import Any

from lxml import etree

from corpus.files.archives import DAMAGED
from corpus.files.limits import elements_in, require_few_elements
from corpus.files.plain import TextError

Element = Any


def parse_xml(xml: bytes) -> Element:
    require_few_elements(elements_in(xml))
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(xml, parser)
    except etree.XMLSyntaxError as error:
        raise TextError(DAMAGED) from error
    if root.getroottree().docinfo.doctype:
        raise TextError(DAMAGED)
    return root


def name_of(element: Element) -> str:
    """Without the namespace, which differs between versions of a format."""
    return str(element.tag.rpartition("}")[2])


def attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.items() if key.endswith("}" + name)), "")
