from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("classes", "0002_invitations_and_kanji_levels"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="full_marks",
            field=models.PositiveSmallIntegerField(default=10, verbose_name="out of"),
        ),
        migrations.AddField(
            model_name="assignment",
            name="level",
            field=models.CharField(
                blank=True,
                choices=[
                    ("N5", "JLPT N5"),
                    ("N4", "JLPT N4"),
                    ("N3", "JLPT N3"),
                    ("N2", "JLPT N2"),
                    ("N1", "JLPT N1"),
                ],
                max_length=2,
                verbose_name="level",
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="marking",
            field=models.CharField(
                choices=[
                    ("points", "In points"),
                    ("rubric", "By a rubric"),
                    ("none", "No marks"),
                    ("text", "As any text, as before"),
                ],
                default="text",
                max_length=10,
                verbose_name="marks",
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="rubric",
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name="assignment",
            name="style",
            field=models.CharField(
                blank=True,
                choices=[("polite", "です・ます style"), ("plain", "Plain style")],
                max_length=10,
                verbose_name="style",
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="target_grammar",
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name="membership",
            name="email",
            field=models.EmailField(blank=True, max_length=254, verbose_name="e-mail"),
        ),
        migrations.AddField(
            model_name="membership",
            name="lms_id",
            field=models.CharField(blank=True, max_length=100, verbose_name="LMS ID"),
        ),
    ]
