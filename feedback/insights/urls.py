from django.urls import path

from feedback.insights.views import classes, progress

app_name = "insights"
urlpatterns = [
    path("classes/<int:pk>/insights/", classes.overview, name="overview"),
    path("classes/<int:pk>/insights/mix-ups/", classes.mixed_up, name="mixups"),
    path("classes/<int:pk>/insights/forms/", classes.forms, name="forms"),
    path("classes/<int:pk>/insights/sentences/", classes.sentences, name="sentences"),
    path("progress/", progress.progress, name="progress"),
]
