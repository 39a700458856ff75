from django.urls import path

from feedback.drills.views import making, showing

app_name = "drills"
urlpatterns = [
    path("classes/<int:pk>/drills/", showing.drill_list, name="list"),
    path("classes/<int:pk>/drills/make/", making.make, name="make"),
    path("assignments/<int:pk>/drill/", making.generate, name="generate"),
    path("drills/<int:pk>/", showing.drill, name="drill"),
    path("drills/<int:pk>/publish/", making.publish, name="publish"),
]
