from django.urls import path

from feedback.essays.views import drafts, practice, working, writing

app_name = "essays"
urlpatterns = [
    path("assignments/<int:pk>/write/", writing.write, name="write"),
    path("essays/<int:pk>/save/", working.save, name="save"),
    path("essays/<int:pk>/check/", working.check, name="check"),
    path("essays/<int:pk>/keep-out-of-drills/", working.keep_out, name="keep_out_of_drills"),
    path("drafts/<int:pk>/", drafts.draft, name="draft"),
    path("writing/", practice.practice, name="practice"),
    path("writing/new/", practice.new_practice, name="new_practice"),
    path("writing/<int:pk>/", practice.write_practice, name="write_practice"),
    path("writing/<int:pk>/delete/", practice.delete_practice, name="delete_practice"),
]
