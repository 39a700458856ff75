import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("drills", "0001_initial"),
        ("essays", "0002_remarks_and_scores"),
    ]

    operations = [
        migrations.AddField(
            model_name="question",
            name="error",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="questions",
                to="essays.flag",
            ),
        ),
        migrations.AddField(
            model_name="question",
            name="is_ticked",
            field=models.BooleanField(default=False),
        ),
    ]
