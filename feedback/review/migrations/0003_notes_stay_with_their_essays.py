"""0.1.0 copied a flag's note into the class rule made from it, and so showed it to classmates."""

from typing import Any

from django.db import migrations


def take_notes_off_rules(apps: Any, _editor: Any) -> None:
    """The note stays on its own flag. One that was typed on the Rules page is for the class."""
    flags = apps.get_model("essays", "Flag").objects
    for rule in apps.get_model("review", "ClassRule").objects.exclude(note=""):
        of_class = flags.filter(draft__essay__assignment__classroom=rule.classroom_id)
        if of_class.filter(comment=rule.note).exists():
            of_class.filter(rule=f"class-{rule.pk}").update(message="", message_ja="")
            rule.note = ""
            rule.save(update_fields=["note"])


class Migration(migrations.Migration):
    dependencies = [("review", "0002_automatic_rules")]

    operations = [migrations.RunPython(take_notes_off_rules, migrations.RunPython.noop)]
