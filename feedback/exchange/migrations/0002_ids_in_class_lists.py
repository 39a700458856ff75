from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("exchange", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="importrow",
            name="email",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="importrow",
            name="lms_id",
            field=models.TextField(blank=True),
        ),
    ]
