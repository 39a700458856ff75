"""A stand-in for a language model's server, on loopback."""

import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from feedback.analysis.reader.settings import ReaderSettings

KEY = "sample-key-7391"


class Raw(NamedTuple):
    """Any other answer than a finished reply."""

    status: int = 200
    body: object = ""
    headers: tuple = ()


def reply(text, finish="stop"):
    return Raw(body={"choices": [{"message": {"content": text}, "finish_reason": finish}]})


def correcting(*pairs):
    def answer(sent):
        for wrong, right in pairs:
            sent = sent.replace(wrong, right)
        return sent

    return answer


class LanguageModel:
    """`answer(sentences)` gives the reply. While `gate` is cleared, requests hang."""

    def __init__(self):
        self.answer = correcting()
        self.requests, self.headers = [], []
        self.gate = threading.Event()
        self.gate.set()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.model = self
        self.url = f"http://127.0.0.1:{self._server.server_port}/v1"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *error):
        self.gate.set()
        self._server.shutdown()
        self._server.server_close()

    @property
    def passages(self):
        return [request["messages"][-1]["content"] for request in self.requests]

    @property
    def variables(self):
        values = {"URL": self.url, "MODEL": "sample-model", "KEY": KEY}
        return {f"KANACHECK_READER_{name}": value for name, value in values.items()}

    def settings(self, **more):
        return ReaderSettings(self.url, "sample-model", KEY, **more)


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        model = self.server.model
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        model.headers.append(self.headers)
        model.requests.append(request)
        model.gate.wait()
        answer = Raw(404, "404 page not found")
        if self.path == "/v1/chat/completions":
            answer = model.answer(request["messages"][-1]["content"])
        status, body, headers = answer if isinstance(answer, Raw) else reply(answer)
        content = (body if isinstance(body, str) else json.dumps(body)).encode()
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in {"Content-Length": len(content), **dict(headers)}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, *arguments):
        pass
