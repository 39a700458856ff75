from django.urls import path

from feedback.essays.views import reading, writing

app_name = "essays"
urlpatterns = [
    path("assignments/<int:pk>/write/", writing.write, name="write"),
    path("drafts/<int:pk>/", reading.draft, name="draft"),
]
