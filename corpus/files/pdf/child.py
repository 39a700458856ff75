"""The child process. For each length and PDF on its input, it prints a line of JSON."""

import json
import sys

from corpus.files import notes
from corpus.files.archives import DAMAGED
from corpus.files.pdf.glyphs import pages_of
from corpus.files.pdf.paragraphs import text_of
from corpus.files.plain import TextError


def answer_for(data: bytes) -> dict[str, object]:
    noted: notes.Notes = set()
    try:
        return {"text": text_of(pages_of(data, noted)), "notes": sorted(noted)}
    except TextError as error:
        return {"problem": error.template, "values": error.values}
    except Exception:
        # pdfminer raises whatever a broken part happens to cause.
        return {"problem": DAMAGED, "values": {}}


if __name__ == "__main__":
    for length in sys.stdin.buffer:
        print(json.dumps(answer_for(sys.stdin.buffer.read(int(length)))), flush=True)
