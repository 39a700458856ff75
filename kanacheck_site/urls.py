from django.urls import include, path

from feedback.accounts import urls as accounts
from feedback.classes import urls as classes
from feedback.pages import urls as pages
from feedback.pages.home import home
from kanacheck_site.downloading import download_backup

urlpatterns = [
    path("", home, name="home"),
    path("", include("feedback.ui.urls")),
    path("", include((accounts.urlpatterns + pages.ACCOUNTS, accounts.app_name))),
    path("", include((classes.urlpatterns + pages.CLASSES, classes.app_name))),
    path("", include("feedback.essays.urls")),
    path("", include("feedback.review.urls")),
    path("", include("feedback.drills.urls")),
    path("", include("feedback.insights.urls")),
    path("", include("feedback.reading.urls")),
    path("", include("feedback.exchange.urls")),
    path("", include("feedback.school.urls")),
    path("school/backup/", download_backup, name="backup"),
]
