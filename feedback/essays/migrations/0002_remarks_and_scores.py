import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("essays", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="draft",
            name="scores",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name="draft",
            name="self_correction",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="flag",
            name="teacher_reason",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="flag",
            name="teacher_reason_ja",
            field=models.TextField(blank=True),
        ),
        migrations.CreateModel(
            name="Remark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.PositiveIntegerField()),
                ("end", models.PositiveIntegerField()),
                (
                    "kind",
                    models.CharField(
                        choices=[("praise", "Praise"), ("question", "Question")], max_length=10
                    ),
                ),
                ("comment", models.TextField(blank=True, max_length=2000)),
                (
                    "draft",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="remarks",
                        to="essays.draft",
                    ),
                ),
            ],
            options={
                "ordering": ["draft_id", "start", "pk"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("end__gt", models.F("start"))), name="remark_span"
                    ),
                    models.UniqueConstraint(fields=("draft", "start", "end"), name="one_remark"),
                ],
            },
        ),
    ]
