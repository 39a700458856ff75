from django.urls import path

from feedback.review.views import comments, drafts, groups, printing, queue, rules, tuning

app_name = "review"
urlpatterns = [
    path("assignments/<int:pk>/", queue.queue, name="queue"),
    path("assignments/<int:pk>/groups/", groups.groups, name="groups"),
    path("assignments/<int:pk>/groups/settle/", groups.settle, name="settle"),
    path("assignments/<int:pk>/print/", printing.print_assignment, name="print_assignment"),
    path("drafts/<int:pk>/review/", drafts.review, name="review"),
    path("drafts/<int:pk>/review/changes/", drafts.change, name="change"),
    path("drafts/<int:pk>/review/work-out/", drafts.work_out, name="work_out"),
    path("drafts/<int:pk>/return/", drafts.return_draft, name="return"),
    path("drafts/<int:pk>/take-back/", drafts.take_back, name="take_back"),
    path("drafts/<int:pk>/print/", printing.print_draft, name="print"),
    path("saved-comments/", comments.save, name="save_comment"),
    path("saved-comments/<int:pk>/delete/", comments.delete, name="delete_comment"),
    path("classes/<int:pk>/rules/", rules.rules, name="rules"),
    path("classes/<int:pk>/rules/switch/", rules.switch, name="switch_rule"),
    path("classes/<int:pk>/rules/allow/", rules.allow, name="allow_words"),
    path("classes/<int:pk>/rules/add/", rules.add_class_rule, name="add_class_rule"),
    path("classes/<int:pk>/rules/forget/", rules.forget, name="forget"),
    path("classes/<int:pk>/rules/retune/", tuning.retune, name="retune"),
    path("classes/<int:pk>/rules/retune/apply/", tuning.apply, name="apply_tuning"),
    path("classes/<int:pk>/rules/retune/undo/", tuning.undo, name="undo_tuning"),
    path("classes/<int:pk>/rules/retune/reset/", tuning.reset, name="reset_tuning"),
]
