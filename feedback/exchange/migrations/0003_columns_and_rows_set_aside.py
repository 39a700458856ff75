from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("exchange", "0002_ids_in_class_lists"),
    ]

    operations = [
        migrations.AddField(
            model_name="import",
            name="sheet",
            field=models.JSONField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="importrow",
            name="is_set_aside",
            field=models.BooleanField(default=False),
        ),
    ]
