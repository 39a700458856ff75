"""Cutting a draft into the passages that will be sent."""

import re
from collections.abc import Callable
from dataclasses import astuple
from unicodedata import normalize

from django.db import transaction
from django.db.models import Exists, OuterRef
from django.utils import timezone

from corpus.text.spans import Edit
from feedback.accounts.models import User
from feedback.analysis.reader.asking import passages_of, sentences_to_read
from feedback.essays.models import Draft
from feedback.second_reader.flagging import add_flags
from feedback.second_reader.models import Passage, State
from feedback.second_reader.status import drafts_to_read

_AT_ONE_GO = 20


def plan_new_drafts() -> None:
    # A revision waits for what is under way of the draft before it, and so can use the reply.
    under_way = Passage.objects.filter(
        draft__essay=OuterRef("essay"), state=State.WAITING, held_until__gt=timezone.now()
    )
    new = drafts_to_read().filter(~Exists(under_way), passages=None)
    for draft in new.select_related("essay__student").order_by("pk")[:_AT_ONE_GO]:
        _plan(draft)


def _plan(draft: Draft) -> None:
    text, known, is_named = draft.text, _read_before(draft), _naming(draft.essay.student)
    passages, unread = [], []
    for start, end in sentences_to_read(text):
        if earlier := known.get(text[start:end]):
            state, edits = earlier
            moved = [astuple(edit.moved(start)) for edit in edits]
            passages.append(Passage(draft=draft, start=start, end=end, state=state, edits=moved))
        elif not is_named(text[start:end]):
            unread.append((start, end))
    reused = [edit for passage in passages for edit in passage.found]
    passages += [Passage(draft=draft, start=a, end=b) for a, b in passages_of(text, unread)]
    # An empty one records that there was nothing to send.
    passages = passages or [Passage(draft=draft, start=0, end=0, state=State.READ)]
    with transaction.atomic():
        is_there = Draft.objects.select_for_update().filter(pk=draft.pk).values("pk").first()
        if is_there and not draft.passages.exists():
            Passage.objects.bulk_create(passages)
            add_flags(draft, reused)
            Passage.objects.filter(
                draft__essay=draft.essay_id, draft__number__lt=draft.number, state=State.WAITING
            ).update(state=State.FAILED)


def _read_before(draft: Draft) -> dict[str, tuple[str, list[Edit]]]:
    """What became of each sentence of the earlier drafts, with offsets within the sentence."""
    known = {}
    answered = Passage.objects.filter(
        draft__essay=draft.essay_id, state__in=(State.READ, State.DROPPED)
    )
    for passage in answered.prefetch_related("draft"):
        text = passage.text
        edits = [edit.moved(-passage.start) for edit in passage.found]
        for start, end in reversed(sentences_to_read(text)):
            own = [edit for edit in edits if start <= edit.start and edit.end <= end]
            edits = [edit for edit in edits if edit not in own]
            known[text[start:end]] = passage.state, [edit.moved(-start) for edit in own]
    return known


def _naming(writer: User) -> Callable[[str], bool]:
    """Whether a sentence holds the writer's name or username, as the site knows them."""
    names = re.findall(r"\w{2,}", normalize("NFKC", f"{writer.display_name} {writer.username}"))
    parts = "|".join(re.escape(name) for name in names if not name.isdecimal()) or "(?!)"
    pattern = re.compile(f"(?<![a-z])(?:{parts})(?![a-z])", re.IGNORECASE)
    return lambda sentence: bool(pattern.search(normalize("NFKC", sentence)))
