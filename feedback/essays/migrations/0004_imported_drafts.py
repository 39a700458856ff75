from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("essays", "0003_second_reader"),
    ]

    operations = [
        migrations.AddField(
            model_name="draft",
            name="is_imported",
            field=models.BooleanField(default=False),
        ),
    ]
