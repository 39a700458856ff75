"""The class's other essays, which vouch for wording that the corpus lacks, such as a lesson's."""

from django.db.models.functions import Left

from feedback.checker.opinions import Peers
from feedback.classes.models import Classroom
from feedback.essays.models import Draft, Flag, Verdict

MAX_DRAFTS = 20
MAX_LENGTH = 400
"""Of each draft. With `MAX_DRAFTS`, it bounds what this adds to every submission."""


def peers_of(draft: Draft, classroom: Classroom) -> Peers | None:
    """The newest drafts of other students, less what a teacher has marked wrong in them."""
    others = Draft.objects.filter(essay__assignment__classroom=classroom).exclude(
        essay__student=draft.essay.student_id
    )
    newest = others.order_by("-pk").values_list("pk", Left("text", MAX_LENGTH))[:MAX_DRAFTS]
    texts = {pk: list(text) for pk, text in newest}
    if not texts:
        return None
    errors = Flag.objects.filter(draft__in=list(texts), verdict=Verdict.ACCEPTED)
    for pk, start, end in errors.values_list("draft", "start", "end"):
        texts[pk][start:end] = "\n" * len(texts[pk][start:end])
    return Peers("".join(text) for text in texts.values())
