"""Everything that the site stores about one student.

The tables are found by following foreign keys back to the account, so a new model is included
without being named here.
"""

import json
from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.db.models import Model, Q, QuerySet

from feedback.accounts.models import User
from feedback.essays.models import Draft, Essay, Flag
from feedback.exchange.downloads import safe_filename

Record = dict[str, Any]

_SECRETS = ("password", "digest", "hash", "seed", "secret")


def personal_files(student: User) -> Iterator[tuple[str, bytes]]:
    """data.json, and each text again as a file that anyone can open."""
    data = json.dumps(personal_data(student), cls=DjangoJSONEncoder, ensure_ascii=False, indent=2)
    yield "data.json", data.encode()
    for essay in student.essays.select_related("assignment").prefetch_related("drafts"):
        folder = safe_filename(f"{essay.pk} {essay.assignment or 'practice'}".replace(".", " "))
        texts = {f"draft {draft.number}": draft.text for draft in essay.drafts.all()}
        if essay.working_text and essay.working_text not in texts.values():
            texts["not submitted"] = essay.working_text
        for name, text in texts.items():
            yield f"essays/{folder}/{name}.txt", text.encode("utf-8-sig")


def personal_data(student: User) -> dict[str, list[Record]]:
    tables = _tables(student)
    data = {model._meta.label_lower: _records(rows) for model, rows in tables.items()}
    for draft in data[Draft._meta.label_lower]:
        if not draft["returned_at"]:
            draft.update(mark="", comment="")
    return data


def _tables(student: User) -> dict[type[Model], QuerySet[Any]]:
    """A row is the student's by its shortest way to an account.

    So a drill answer belongs to whoever gave it, and not to the writer of the question's sentence.
    """
    tables: dict[type[Model], QuerySet[Any]] = {User: User.objects.filter(pk=student.pk)}
    while nearest := {
        model: rows
        for model in apps.get_models(include_auto_created=True)
        if model not in tables and (rows := _rows_under(model, tables)) is not None
    }:
        tables.update(nearest)
    return tables


def _rows_under(
    model: type[Model], tables: dict[type[Model], QuerySet[Any]]
) -> QuerySet[Any] | None:
    owned = Q()
    for key in _foreign_keys(model):
        if key.related_model in tables and key.remote_field.on_delete is models.CASCADE:
            owned |= Q((f"{key.name}__in", tables[key.related_model].values("pk")))
    if not owned:
        return None
    if model is Flag:
        # Until a draft is returned, its review is the teacher's, and holds the answers.
        owned &= Q(draft__returned_at__isnull=False)
    return model._default_manager.filter(owned)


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
            things = key.related_model._default_manager.filter(pk__in=rows.values(key.name))
            labels = {thing.pk: str(thing) for thing in things}
            for record in records:
                record[key.name] = labels.get(record[key.attname])
    return records
