from django.urls import include, path

from feedback.classes.views.home import home

urlpatterns = [
    path("", home, name="home"),
    path("", include("feedback.ui.urls")),
    path("", include("feedback.accounts.urls")),
    path("", include("feedback.classes.urls")),
    path("", include("feedback.essays.urls")),
    path("", include("feedback.review.urls")),
    path("", include("feedback.drills.urls")),
    path("", include("feedback.insights.urls")),
    path("", include("feedback.reading.urls")),
    path("", include("feedback.exchange.urls")),
]
