from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_administrator_and_log"),
    ]

    operations = [
        migrations.AlterField(
            model_name="event",
            name="action",
            field=models.CharField(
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
                    ("added", "%(actor)s made %(subject)s a teacher of “%(detail)s”."),
                    ("left", "%(actor)s no longer teaches “%(detail)s”."),
                    (
                        "barred",
                        "%(subject)s cannot invite teachers until the administrator allows it.",
                    ),
                    (
                        "ended",
                        "%(subject)s needs a new password: the last one came from %(actor)s.",
                    ),
                    ("deleted", "%(actor)s deleted the class “%(detail)s”."),
                    ("erased", "%(actor)s deleted a student of “%(detail)s”, with all their data."),
                    ("backup", "%(actor)s downloaded a backup, which holds every class."),
                    ("named", "%(actor)s made %(subject)s the administrator."),
                    ("connected", "%(actor)s set up or changed the connection to %(detail)s."),
                    ("disconnected", "%(actor)s removed the connection to %(detail)s."),
                ],
                max_length=20,
            ),
        ),
    ]
