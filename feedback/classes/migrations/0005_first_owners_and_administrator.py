from typing import Any

from django.db import migrations


def name_them(apps: Any, schema_editor: Any) -> None:
    """Each class's earliest remaining teacher owns it, and the oldest real teacher administers."""
    alias = schema_editor.connection.alias
    classrooms = apps.get_model("classes", "Classroom")
    teaching = classrooms.teachers.through.objects.using(alias)
    owners = dict(teaching.order_by("-pk").values_list("classroom", "user"))
    for classroom, owner in owners.items():
        classrooms.objects.using(alias).filter(pk=classroom).update(owner=owner)
    teachers = apps.get_model("accounts", "User").objects.using(alias).filter(is_teacher=True)
    oldest = teachers.filter(is_active=True, is_sample=False).order_by("created_at", "pk").first()
    teachers.filter(pk=oldest.pk if oldest else None).update(is_administrator=True)


class Migration(migrations.Migration):
    dependencies = [("accounts", "0003_administrator_and_log"), ("classes", "0004_owners")]

    operations = [migrations.RunPython(name_them, migrations.RunPython.noop)]
