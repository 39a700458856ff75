"""A few hundred bytes of PDF can ask for endless time or memory, in more ways than can be listed.

So PDFs are read by a child process, which is ended if it goes over either. It serves one upload.
"""

import json
import os
import subprocess
import sys
import time
import weakref
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

import psutil

from corpus.files import notes
from corpus.files.archives import DAMAGED
from corpus.files.limits import MEGABYTE, Allowance
from corpus.files.plain import TextError, gettext_noop

MAX_SECONDS = 20
MAX_MEMORY = 130 * MEGABYTE
"""Besides the file itself."""
TOO_COMPLEX = gettext_noop("This PDF is too complex to read. Use the file that it was made from.")


def is_pdf(data: bytes) -> bool:
    return data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"%PDF-")


def pdf_text(data: bytes, noted: notes.Notes, allowance: Allowance) -> str:
    if not (allowance.pdf_process and allowance.pdf_process.is_running):
        allowance.pdf_process = PdfProcess()
    answer = json.loads(allowance.pdf_process.ask(data))
    if "problem" in answer:
        raise TextError(answer["problem"], **answer["values"])
    noted.update(answer["notes"])
    return str(answer["text"])


class PdfProcess:
    def __init__(self) -> None:
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "corpus.files.pdf.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # pdfminer's warnings may quote the essay.
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
        self._end = weakref.finalize(self, _end, self._child)

    @property
    def is_running(self) -> bool:
        return self._child.poll() is None

    def ask(self, data: bytes) -> bytes:
        deadline = time.monotonic() + MAX_SECONDS
        with ThreadPoolExecutor(1) as pool:
            answer = pool.submit(self._exchange, data)
            while not wait([answer], timeout=0.005).done:
                if time.monotonic() > deadline or self._memory() > MAX_MEMORY + len(data):
                    self._end()
                    raise TextError(TOO_COMPLEX)
        if not answer.result():
            self._end()
            raise TextError(DAMAGED)
        return answer.result()

    def _exchange(self, data: bytes) -> bytes:
        assert self._child.stdin and self._child.stdout
        try:
            self._child.stdin.writelines([b"%d\n" % len(data), data])
            self._child.stdin.flush()
            return bytes(self._child.stdout.readline())
        except (OSError, ValueError):
            return b""

    def _memory(self) -> int:
        try:
            return sum(process.memory_info().rss for process in _family(self._child))
        except psutil.Error:
            return 0


def _family(child: "subprocess.Popen[bytes]") -> list[psutil.Process]:
    """In a virtual environment on Windows, the child only starts the real Python."""
    process = psutil.Process(child.pid)
    return [process, *(process.children() if sys.platform == "win32" else ())]


def _end(child: "subprocess.Popen[bytes]") -> None:
    with suppress(psutil.Error):
        for process in _family(child) if child.poll() is None else ():
            process.kill()
    with suppress(OSError), child:
        pass
