from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("essays", "0002_remarks_and_scores"),
        ("review", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="classrule",
            name="is_automatic",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="classrule",
            name="lead",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="classrule",
            name="repeats",
            field=models.ManyToManyField(
                blank=True, related_name="automatic_rules", to="essays.flag"
            ),
        ),
        migrations.AddField(
            model_name="classrule",
            name="trail",
            field=models.PositiveSmallIntegerField(default=0),
        ),
    ]
