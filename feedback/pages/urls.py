"""Each list joins the URL namespace of the app that its pages are mainly about."""

from django.urls import path

from feedback.pages import account, assignments, classrooms, students

_CLASS = "classes/<int:pk>/"

ACCOUNTS = [
    path("setup/<str:token>/", account.setup, name="setup"),
    path("account/", account.account, name="account"),
]
CLASSES = [
    path(_CLASS, classrooms.classroom, name="classroom"),
    path(f"{_CLASS}delete/", classrooms.delete, name="delete"),
    path(f"{_CLASS}students/", students.students, name="students"),
    path(f"{_CLASS}members/<int:student_pk>/", students.student, name="student"),
    path(f"{_CLASS}assignments/new/", assignments.new_assignment, name="new_assignment"),
    path("assignments/<int:pk>/edit/", assignments.edit_assignment, name="edit_assignment"),
    path("assignments/<int:pk>/copy/", assignments.copy_assignment, name="copy_assignment"),
    path("assignments/<int:pk>/delete/", assignments.delete_assignment, name="delete_assignment"),
]
