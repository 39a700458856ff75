from django.urls import path

from feedback.reading.views import aims, clauses, kanji, words

app_name = "reading"
urlpatterns = [
    path("drafts/<int:pk>/kanji/", kanji.kanji, name="kanji"),
    path("drafts/<int:pk>/kanji/correct/", kanji.correct, name="correct_kanji"),
    path("drafts/<int:pk>/kanji/forget/", kanji.forget, name="forget_kanji"),
    path("drafts/<int:pk>/kanji/suggestions/", kanji.suggested, name="suggestions"),
    path("drafts/<int:pk>/aims/", aims.aims, name="aims"),
    path("drafts/<int:pk>/clauses/", clauses.clauses, name="clauses"),
    path("drafts/<int:pk>/words/", words.essay_words, name="essay_words"),
    path("classes/<int:pk>/words/", words.class_words, name="words"),
]
