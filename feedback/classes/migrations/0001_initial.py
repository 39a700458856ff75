import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import feedback.classes.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Classroom",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="class name")),
                (
                    "join_code",
                    models.CharField(
                        default=feedback.classes.models.new_join_code, max_length=12, unique=True
                    ),
                ),
                (
                    "time_zone",
                    models.CharField(default="UTC", max_length=64, verbose_name="time zone"),
                ),
                (
                    "kanji_level",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "Kana only"),
                            (5, "N5"),
                            (4, "N4"),
                            (3, "N3"),
                            (2, "N2"),
                            (1, "N1"),
                        ],
                        default=5,
                        verbose_name="kanji level",
                    ),
                ),
                ("archived", models.BooleanField(default=False)),
                ("is_sample", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "teachers",
                    models.ManyToManyField(
                        related_name="classes_taught", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["archived", "name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="title")),
                ("prompt", models.TextField(blank=True, max_length=5000, verbose_name="prompt")),
                (
                    "min_length",
                    models.PositiveIntegerField(
                        blank=True, null=True, verbose_name="fewest characters"
                    ),
                ),
                (
                    "max_length",
                    models.PositiveIntegerField(
                        blank=True, null=True, verbose_name="most characters"
                    ),
                ),
                ("due_at", models.DateTimeField(blank=True, null=True, verbose_name="due")),
                (
                    "reveal",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "Nothing"),
                            (1, "Underlines only"),
                            (2, "Underlines and hints"),
                            (3, "Underlines, hints and fixes"),
                        ],
                        default=3,
                        verbose_name="what students see before your review",
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "classroom",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="assignments",
                        to="classes.classroom",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("joined_at", models.DateTimeField(auto_now_add=True)),
                (
                    "classroom",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to="classes.classroom",
                    ),
                ),
                (
                    "student",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="classroom",
            name="students",
            field=models.ManyToManyField(
                related_name="classes_joined",
                through="classes.Membership",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.CreateModel(
            name="Picture",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                ("content_type", models.CharField(max_length=40)),
                (
                    "description",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="what the picture shows"
                    ),
                ),
                (
                    "assignment",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="picture",
                        to="classes.assignment",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                fields=("classroom", "student"), name="one_membership"
            ),
        ),
    ]
