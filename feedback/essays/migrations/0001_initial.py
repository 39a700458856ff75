import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("classes", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Essay",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("working_text", models.TextField(blank=True)),
                ("revision", models.PositiveIntegerField(default=0)),
                ("keep_out_of_drills", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "assignment",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="essays",
                        to="classes.assignment",
                    ),
                ),
                (
                    "student",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="essays",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("text", models.TextField()),
                ("submission_key", models.CharField(max_length=64)),
                ("submitted_at", models.DateTimeField(auto_now_add=True)),
                ("checked_at", models.DateTimeField(blank=True, db_index=True, null=True)),
                ("returned_at", models.DateTimeField(blank=True, null=True)),
                ("comment", models.TextField(blank=True, max_length=5000, verbose_name="comment")),
                ("mark", models.CharField(blank=True, max_length=20, verbose_name="mark")),
                ("version", models.PositiveIntegerField(default=0)),
                (
                    "essay",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="drafts",
                        to="essays.essay",
                    ),
                ),
            ],
            options={
                "ordering": ["essay_id", "number"],
            },
        ),
        migrations.CreateModel(
            name="Flag",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.PositiveIntegerField()),
                ("end", models.PositiveIntegerField()),
                ("replacement", models.TextField(blank=True, null=True)),
                ("alternatives", models.JSONField(blank=True, default=list)),
                ("rule", models.CharField(blank=True, max_length=200)),
                ("category", models.CharField(max_length=40)),
                ("confidence", models.FloatField(default=1)),
                ("message", models.TextField(blank=True)),
                ("message_ja", models.TextField(blank=True)),
                ("hint", models.TextField(blank=True)),
                ("hint_ja", models.TextField(blank=True)),
                ("score", models.FloatField(blank=True, null=True)),
                ("threshold", models.FloatField(blank=True, null=True)),
                ("forward", models.FloatField(blank=True, null=True)),
                ("backward", models.FloatField(blank=True, null=True)),
                ("for_student", models.BooleanField(default=False)),
                (
                    "source",
                    models.CharField(
                        choices=[("checker", "Checker"), ("teacher", "Teacher")],
                        default="checker",
                        max_length=10,
                    ),
                ),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("open", "Undecided"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                        ],
                        default="open",
                        max_length=10,
                    ),
                ),
                ("teacher_fix", models.TextField(blank=True, null=True)),
                ("comment", models.TextField(blank=True, max_length=2000)),
                (
                    "draft",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="flags",
                        to="essays.draft",
                    ),
                ),
            ],
            options={
                "ordering": ["draft_id", "start", "pk"],
            },
        ),
        migrations.AddConstraint(
            model_name="essay",
            constraint=models.UniqueConstraint(fields=("student", "assignment"), name="one_essay"),
        ),
        migrations.AddConstraint(
            model_name="draft",
            constraint=models.UniqueConstraint(
                fields=("essay", "number"), name="one_draft_a_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="draft",
            constraint=models.UniqueConstraint(
                fields=("essay", "submission_key"), name="one_draft_a_key"
            ),
        ),
        migrations.AddConstraint(
            model_name="flag",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gt", models.F("start"))), name="flag_span"
            ),
        ),
    ]
