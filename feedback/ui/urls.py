from django.urls import path

from feedback.ui import views

app_name = "ui"
urlpatterns = [
    path("rules/", views.rules, name="rules"),
    path("credits/", views.credits, name="credits"),
]
