from django.urls import path

from feedback.drills.views import making, practising, questions, results, showing, taking

_QUESTION = "drills/<int:pk>/questions/<int:question_pk>/"

app_name = "drills"
urlpatterns = [
    path("classes/<int:pk>/drills/", showing.drill_list, name="list"),
    path("classes/<int:pk>/drills/make/", making.make, name="make"),
    path("drills/<int:pk>/", showing.drill, name="drill"),
    path("drills/<int:pk>/rename/", making.rename, name="rename"),
    path("drills/<int:pk>/publish/", making.publish, name="publish"),
    path("drills/<int:pk>/unpublish/", making.unpublish, name="unpublish"),
    path("drills/<int:pk>/copy/", making.copy, name="copy"),
    path("drills/<int:pk>/delete/", making.delete, name="delete"),
    path("drills/<int:pk>/worksheet/", showing.worksheet, name="worksheet"),
    path("drills/<int:pk>/results.csv", showing.results_csv, name="results_csv"),
    path("drills/<int:pk>/export/<slug:format_name>/", showing.export, name="export"),
    path("drills/<int:pk>/questions/add/", questions.add, name="add_question"),
    path(_QUESTION, taking.question, name="question"),
    path(_QUESTION + "edit/", questions.edit, name="edit_question"),
    path(_QUESTION + "replace/", questions.replace, name="replace_question"),
    path(_QUESTION + "tick/", questions.tick, name="tick_question"),
    path(_QUESTION + "accept/", results.accept, name="accept_answer"),
    path(_QUESTION + "move/", questions.move, name="move_question"),
    path(_QUESTION + "delete/", questions.delete, name="delete_question"),
    path("practice/", practising.practice, name="practice"),
    path("practice/<int:question_pk>/", practising.question, name="practice_question"),
]
