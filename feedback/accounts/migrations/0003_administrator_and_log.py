import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_tally"),
    ]

    operations = [
        migrations.AddField(
            model_name="user",
            name="is_administrator",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="user",
            name="may_invite",
            field=models.BooleanField(default=True),
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("reset", "%(actor)s reset the password of %(subject)s."),
                            (
                                "asked",
                                "%(actor)s asks the administrator for a new password for %(subject)s.",
                            ),
                            ("closed", "%(actor)s closed the account of %(subject)s."),
                            ("reopened", "%(actor)s reopened the account of %(subject)s."),
                            ("may-invite", "%(actor)s let %(subject)s invite teachers again."),
                            ("moved", "%(actor)s made %(subject)s the owner of “%(detail)s”."),
                            ("removed", "%(actor)s removed %(subject)s from “%(detail)s”."),
                            ("backup", "%(actor)s downloaded a backup, which holds every class."),
                            ("named", "%(actor)s made %(subject)s the administrator."),
                            (
                                "connected",
                                "%(actor)s set up or changed the connection to %(detail)s.",
                            ),
                            ("disconnected", "%(actor)s removed the connection to %(detail)s."),
                        ],
                        max_length=20,
                    ),
                ),
                ("detail", models.CharField(blank=True, max_length=200)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "actor",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "subject",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "told",
                    models.ManyToManyField(related_name="notices", to=settings.AUTH_USER_MODEL),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="KnownPassword",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("was_reset", models.BooleanField(default=False)),
                (
                    "student",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="password_known_to",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "teacher",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="known_passwords",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("student", "teacher"), name="one_knowing")
                ],
            },
        ),
    ]
