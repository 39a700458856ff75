from django.urls import path

from feedback.review.views import drafts, flags, queue

app_name = "review"
urlpatterns = [
    path("assignments/<int:pk>/", queue.queue, name="queue"),
    path("drafts/<int:pk>/review/", drafts.review, name="review"),
    path("drafts/<int:pk>/return/", drafts.return_draft, name="return"),
    path("drafts/<int:pk>/flags/", flags.add, name="add_flag"),
    path("flags/<int:pk>/verdict/", flags.judge, name="judge_flag"),
    path("flags/<int:pk>/edit/", flags.edit, name="edit_flag"),
]
