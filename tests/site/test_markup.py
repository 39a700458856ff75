"""Users' text stays text. `test_accessibility.py` checks what the pages' scripts make of it."""

import csv
import re
from io import BytesIO, StringIO
from xml.etree import ElementTree
from zipfile import ZipFile

from django.utils.html import escape

from tests.site.routes import ROUTES
from tests.site.school import MARKUP
from tests.site.visiting import is_html

# As a tag, as the end of an attribute, and escaped twice.
MISHANDLED = re.compile(r""".{0,60}(<b>x|x</b>|"'&|&amp;(lt|gt|quot|#x27);).{0,20}""")


def test_typed_markup_is_text_on_every_page(visits):
    pages = {
        f"{route} as {role}": reply.body.decode()
        for route, role, reply in visits.allowed(follow=True)
        if is_html(reply)
    }
    assert escape(MARKUP) in pages["GET home as student"]
    found = {name: MISHANDLED.search(page) for name, page in pages.items()}
    assert {name: match[0] for name, match in found.items() if match} == {}


def files_in(name, data):
    if not data.startswith(b"PK"):
        yield name, data
        return
    with ZipFile(BytesIO(data)) as archive:
        for member in archive.namelist():
            yield from files_in(member, archive.read(member))


def test_typed_markup_is_no_formula_or_element_in_a_download(visits):
    cells, elements = [], set()
    routes = [r for r in ROUTES if r.method == "get" and r.name.startswith(("exchange", "drills"))]
    for _route, _role, reply in visits.allowed(routes):
        if not (disposition := reply.get("Content-Disposition")):
            continue
        for name, data in files_in(disposition.rstrip('"'), reply.body):
            if name.endswith(".csv"):
                cells += [c for row in csv.reader(StringIO(data.decode("utf-8-sig"))) for c in row]
            elif name.endswith(".xml"):
                elements |= {element.tag for element in ElementTree.fromstring(data).iter()}
    assert any(MARKUP in cell for cell in cells)
    assert [cell for cell in cells if cell.startswith("=")] == []
    assert "quiz" in elements
    assert "b" not in elements
