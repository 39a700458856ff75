"""Everything that the site stores about one student.

The tables are found by following foreign keys back to the account, so a new model is included
without being named here.
"""

import json
from collections import defaultdict
from collections.abc import Container, Iterator
from itertools import count
from typing import Any

from django.apps import apps
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.db.models import Model, Q, QuerySet

from feedback.accounts.models import User
from feedback.essays.models import Draft, Essay, Flag, Remark, Source, Verdict
from feedback.essays.visibility import awaiting_revision
from feedback.second_reader.models import Passage
from feedback.ui.downloads import safe_filename

Record = dict[str, Any]

_SECRETS = ("password", "digest", "hash", "seed", "secret")


def personal_files(student: User) -> Iterator[tuple[str, bytes]]:
    """data.json, and each text again as a file that anyone can open."""
    data = personal_data(student)
    yield (
        "data.json",
        json.dumps(data, cls=DjangoJSONEncoder, ensure_ascii=False, indent=2).encode(),
    )
    drafts = defaultdict[int, dict[str, str]](dict)
    for draft in data[Draft._meta.label_lower]:
        drafts[draft["essay_id"]][f"draft {draft['number']}"] = draft["text"]
    for essay in data[Essay._meta.label_lower]:
        title = f"{essay['id']} {essay['assignment'] or 'practice'}"
        folder, texts = safe_filename(title.replace(".", " ")), drafts[essay["id"]]
        if essay["working_text"] and essay["working_text"] not in texts.values():
            texts["not submitted"] = essay["working_text"]
        for name, text in texts.items():
            yield f"essays/{folder}/{name}.txt", text.encode("utf-8-sig")


def personal_data(student: User) -> dict[str, list[Record]]:
    distances = _distances()
    data = {
        model._meta.label_lower: _records(_rows_of(student, model, distances))
        for model in distances
    }
    for draft in data[Draft._meta.label_lower]:
        if not draft["returned_at"]:
            draft.update(mark="", comment="", scores={})
    for passage in data[Passage._meta.label_lower]:
        del passage["edits"]
    return data


def _distances() -> dict[type[Model], int]:
    """The tables that lose rows when an account is deleted, by how many keys lie between."""
    distances: dict[type[Model], int] = {User: 0}
    for distance in count(1):
        reached = [
            model
            for model in apps.get_models(include_auto_created=True)
            if model not in distances and _owning_keys(model, distances)
        ]
        if not reached:
            break
        distances |= dict.fromkeys(reached, distance)
    return distances


def _rows_of(student: User, model: type[Model], distances: dict[type[Model], int]) -> QuerySet[Any]:
    """A row is someone's by the shortest way that it has to an account.

    So a drill answer belongs to whoever gave it, and not to the writer of the question's sentence.
    """
    if model is User:
        return User.objects.filter(pk=student.pk)
    others = {other: distance for other, distance in distances.items() if other is not model}
    keys = sorted(_owning_keys(model, others), key=lambda key: others[key.related_model])
    owned = Q(pk__in=[])
    for key in keys:
        nearer = [each for each in keys if others[each.related_model] < others[key.related_model]]
        if all(each.null for each in nearer):
            parents = _rows_of(student, key.related_model, others).values("pk")
            owned |= Q((f"{key.name}__in", parents), *((each.name, None) for each in nearer))
    if model in (Flag, Remark):
        # Until a draft is returned, its review is the teacher's, and holds the answers.
        owned &= Q(draft__returned_at__isnull=False)
    if model is Flag:
        owned &= ~Q(source=Source.READER) | Q(verdict=Verdict.ACCEPTED)
        owned &= ~Q(draft__in=awaiting_revision(Draft.objects.filter(essay__student=student)))
    return model._default_manager.filter(owned)


def _owning_keys(model: type[Model], owners: Container[type[Model]]) -> list[Any]:
    return [
        key
        for key in _foreign_keys(model)
        if key.related_model in owners and key.remote_field.on_delete is models.CASCADE
    ]


def _foreign_keys(model: type[Model]) -> list[Any]:
    return [field for field in model._meta.concrete_fields if field.is_relation]


def _records(rows: QuerySet[Any]) -> list[Record]:
    columns = [
        field.attname
        for field in rows.model._meta.concrete_fields
        if not field.name.endswith(_SECRETS) and not isinstance(field, models.BinaryField)
    ]
    records = list(rows.order_by("pk").values(*columns))
    # An id alone would not tell the student which class, assignment or drill is meant.
    for key in _foreign_keys(rows.model):
        if key.related_model not in (User, Essay, Draft, Flag):
            things = key.related_model._default_manager.filter(
                pk__in={record[key.attname] for record in records} - {None}
            )
            labels = {thing.pk: str(thing) for thing in things}
            for record in records:
                record[key.name] = labels.get(record[key.attname])
    return records
