from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("essays", "0002_remarks_and_scores"),
    ]

    operations = [
        migrations.AddField(
            model_name="flag",
            name="reader_agrees",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="draft",
            name="returned_at",
            field=models.DateTimeField(blank=True, db_index=True, null=True),
        ),
        migrations.AlterField(
            model_name="flag",
            name="source",
            field=models.CharField(
                choices=[("checker", "Checker"), ("reader", "Reader"), ("teacher", "Teacher")],
                default="checker",
                max_length=10,
            ),
        ),
    ]
