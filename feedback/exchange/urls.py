from django.urls import path, re_path

from feedback.exchange.views import api, exports, gradebook, imports, personal, tokens, uploading

_CLASS = "classes/<int:pk>/"
_ASSIGNMENT = "assignments/<int:pk>/"
_PAIRS, _TAGGED = {"tagged": False}, {"tagged": True}

app_name = "exchange"
urlpatterns = [
    path("files/read/", uploading.read_file, name="read_file"),
    path(f"{_CLASS}students/import/", uploading.roster, name="upload_roster"),
    path(f"{_ASSIGNMENT}import/", uploading.essays, name="upload_essays"),
    path("imports/<int:pk>/", imports.show, name="import"),
    path("imports/<int:pk>/columns/", imports.choose_columns, name="import_columns"),
    path("imports/<int:pk>/confirm/", imports.confirm, name="confirm_import"),
    path("imports/<int:pk>/step/", imports.step, name="step_import"),
    path("imports/<int:pk>/delete/", imports.delete, name="delete_import"),
    path("imports/<int:pk>/slips/", imports.slips, name="slips"),
    path(f"{_ASSIGNMENT}downloads/", exports.downloads, name="downloads"),
    path(f"{_ASSIGNMENT}marks.csv", exports.marks, name="marks"),
    path(f"{_ASSIGNMENT}errors.csv", exports.errors, name="errors"),
    path(f"{_ASSIGNMENT}returned.zip", exports.returned_essays, name="returned_essays"),
    path(f"{_ASSIGNMENT}pairs.tsv", exports.assignment_sentences, _PAIRS, name="pairs"),
    path(f"{_ASSIGNMENT}tagged.txt", exports.assignment_sentences, _TAGGED, name="tagged"),
    path(f"{_CLASS}pairs.tsv", exports.class_sentences, _PAIRS, name="class_pairs"),
    path(f"{_CLASS}tagged.txt", exports.class_sentences, _TAGGED, name="class_tagged"),
    path(f"{_CLASS}marks/", gradebook.gradebook, name="gradebook"),
    path(f"{_CLASS}marks/all.csv", gradebook.download, {"program": ""}, name="gradebook_csv"),
    path(
        f"{_CLASS}marks/moodle.csv", gradebook.download, {"program": "Moodle"}, name="moodle_marks"
    ),
    path(
        f"{_CLASS}marks/canvas.csv", gradebook.download, {"program": "Canvas"}, name="canvas_marks"
    ),
    path(f"{_CLASS}students/ids/", gradebook.identities, name="identities"),
    path("drafts/<int:pk>/returned.docx", exports.returned_essay, name="returned_essay"),
    path("account/data.zip", personal.my_data, name="my_data"),
    path("account/delete/", personal.delete_account, name="delete_account"),
    path(
        f"{_CLASS}members/<int:student_pk>/delete/", personal.delete_student, name="delete_student"
    ),
    path("account/tokens/", tokens.tokens, name="tokens"),
    path("account/tokens/<int:pk>/revoke/", tokens.revoke, name="revoke_token"),
    path("v2/check", api.check, name="check"),
    path("v2/languages", api.languages, name="languages"),
    # For the clients that have a field for the server's address, and none for a key.
    path("key/<slug:token>/v2/check", api.check, name="check"),
    path("key/<slug:token>/v2/languages", api.languages, name="languages"),
    # Clients join the address and a path with two slashes as often as with one.
    re_path(r"^(?:key/(?P<token>[-\w]+)/+)?v2/+(?P<name>[a-z]+)/?$", api.by_name, name="api"),
]
