"""Small documents, written out by hand."""

import io
import zlib

from PIL import Image

from tests.exchange.saving import as_zip, docx_of, unzipped

_ODF = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in (("o", "office"), ("t", "text"), ("d", "drawing"), ("table", "table"))
)


def odt_of(body):
    content = f"<o:document {_ODF}><o:body><o:text>{body}</o:text></o:body></o:document>"
    return as_zip({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})


def rtf_of(body):
    fonts = r"{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset128 Mincho;}}"
    return rf"{{\rtf1\ansi\ansicpg1252{fonts}{body}}}".encode("ascii")


def word_with_chunk(name, data):
    space = 'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"'
    parts = unzipped(docx_of(f'<w:altChunk {space} r:id="c"/>'))
    links = f'<Relationships><Relationship Id="c" Target="/word/{name}"/></Relationships>'
    return as_zip(parts | {"word/_rels/document.xml.rels": links, f"word/{name}": data})


def shown(text, x, y, size=10):
    return f"BT /F {size} Tf {x} {y} Td <{text.encode('utf-16-be').hex()}> Tj ET "


def pdf_of(*pages, widths="", encoding="UniJIS-UTF16-H"):
    """Each page is its drawing instructions, on 300 by 400 points. No font is embedded."""
    system = "/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 6>>"
    font = f"<</Subtype/CIDFontType0/BaseFont/M/DW 1000/W[{widths}]{system}>>"
    kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(pages)))
    resources = "/Resources<</Font<</F 3 0 R>>>>"
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/MediaBox[0 0 300 400]{resources}>>".encode(),
        f"<</Type/Font/Subtype/Type0/Encoding/{encoding}/DescendantFonts[{font}]>>".encode(),
    ]
    for page in pages:
        data = page if isinstance(page, bytes) else zlib.compress(page.encode())
        objects.append(b"<</Type/Page/Parent 2 0 R/Contents %d 0 R>>" % (len(objects) + 2))
        objects.append(
            b"<</Filter/FlateDecode/Length %d>>stream\n%b\nendstream" % (len(data), data)
        )
    body, places = b"%PDF-1.4\n", b""
    for number, data in enumerate(objects, start=1):
        places += b"%010d 00000 n \n" % len(body)
        body += b"%d 0 obj\n%b\nendobj\n" % (number, data)
    table = b"xref\n1 %d\n%btrailer\n<</Root 1 0 R>>\n" % (len(objects), places)
    return body + table + b"startxref\n%d\n%%%%EOF\n" % len(body)


def scan():
    file = io.BytesIO()
    Image.new("L", (60, 80)).save(file, "PDF")
    return file.getvalue()
