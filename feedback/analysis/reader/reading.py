"""Having texts read while a command waits. The site has a queue instead."""

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from corpus.text.spans import Edit
from feedback.analysis.reader.asking import messages_for, passages_of, sentences_to_read
from feedback.analysis.reader.client import Fault, ReaderError, Reply, ask
from feedback.analysis.reader.merging import merged
from feedback.analysis.reader.replies import Unusable
from feedback.analysis.reader.settings import ReaderSettings
from feedback.analysis.reader.vetting import edits_in, is_discredited
from feedback.checker import Finding

_TRIES = 3


class SecondReader:
    """After a request has failed for good, no more are made."""

    def __init__(self, settings: ReaderSettings) -> None:
        self.settings = settings
        self.error: ReaderError | None = None
        self.replies = 0
        self.dropped: Counter[str] = Counter()
        self._not_before = 0.0

    def edits(self, text: str) -> list[Edit]:
        spans = list(passages_of(text, sentences_to_read(text)))
        passages = [text[start:end] for start, end in spans]
        found, dropped = [], self.dropped.total()
        with ThreadPoolExecutor(self.settings.at_once) as pool:
            replies = pool.map(self._ask, passages)
            for (start, _end), passage, reply in zip(spans, passages, replies, strict=True):
                if reply:
                    found += [edit.moved(start) for edit in self._vetted(passage, reply)]
        return [] if is_discredited(self.dropped.total() - dropped, len(spans)) else found

    def add_to(self, text: str, checked: list[Finding]) -> list[Finding]:
        return merged(text, checked, self.edits(text))

    def warnings(self) -> list[str]:
        said = (
            [f"The second reader stopped, and the rest was checked without it: {self.error}"]
            if self.error
            else []
        )
        if self.dropped:
            causes = ", ".join(f"{count} {flaw}" for flaw, count in self.dropped.most_common())
            total = f"{self.dropped.total()} of {self.replies}"
            said.append(f"{total} replies of the second reader were dropped: {causes}.")
        return said

    def _vetted(self, passage: str, reply: Reply) -> list[Edit]:
        self.replies += 1
        try:
            return edits_in(passage, reply)
        except Unusable as flaw:
            self.dropped[str(flaw)] += 1
            return []

    def _ask(self, passage: str) -> Reply | None:
        for attempt in range(1, _TRIES + 1):
            while not self.error and (wait := self._not_before - time.monotonic()) > 0:
                time.sleep(min(wait, 1))
            if self.error:
                break
            try:
                return ask(self.settings, messages_for(passage))
            except ReaderError as error:
                wait = attempt if error.retry_after is None else error.retry_after
                may_pass = (
                    error.fault in (Fault.BUSY, Fault.FAILED) and wait <= self.settings.seconds
                )
                if may_pass and attempt < _TRIES:
                    self._not_before = max(self._not_before, time.monotonic() + wait)
                else:
                    self.error = error
        return None
