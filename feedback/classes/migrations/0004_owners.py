import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("classes", "0003_aims_marks_and_ids"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="classroom",
            name="aids_closed_until",
            field=models.DateTimeField(blank=True, null=True, verbose_name="closed until"),
        ),
        migrations.AddField(
            model_name="classroom",
            name="owner",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="classes_owned",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
    ]
