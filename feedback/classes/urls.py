from django.urls import path

from feedback.classes.views import assignments, classrooms, joining

app_name = "classes"
urlpatterns = [
    path("classes/new/", classrooms.new_classroom, name="new"),
    path("classes/<int:pk>/", classrooms.classroom, name="classroom"),
    path("classes/<int:pk>/students/", classrooms.students, name="students"),
    path("classes/<int:pk>/assignments/new/", assignments.new_assignment, name="new_assignment"),
    path("assignments/<int:pk>/edit/", assignments.edit_assignment, name="edit_assignment"),
    path("assignments/<int:pk>/delete/", assignments.delete_assignment, name="delete_assignment"),
    path("assignments/<int:pk>/picture/", assignments.picture, name="picture"),
    path("join/", joining.enter_code, name="enter_code"),
    path("join/<str:code>/", joining.join, name="join"),
]
