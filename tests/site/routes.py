"""Every route of the site, and what each person gets from it.

The tests of access, markup, query counts and accessibility all walk this table.
"""

from dataclasses import dataclass, field

from feedback.drills.exports import FORMATS

ROLES = ("visitor", "student", "classmate", "teacher", "other_teacher")
TREATED_AS = {
    "shared_student": "classmate",
    "co_teacher": "teacher",
    "removed_teacher": "other_teacher",
    "closed_teacher": "visitor",
    "administrator": "other_teacher",
}
"""More people, each of whom gets what another does, unless the route says otherwise."""

TEACHER, WRITER = {"teacher"}, {"student"}
TEACHERS, STUDENTS = {"teacher", "other_teacher"}, {"student", "classmate"}
MEMBERS, SIGNED_IN, ANYONE = TEACHER | STUDENTS, TEACHERS | STUDENTS, set(ROLES)
ADMINISTRATOR = {"administrator"}
NOT_CO_TEACHER, NOT_REMOVED = {"shut_out": {"co_teacher"}}, {"shut_out": {"removed_teacher"}}


@dataclass
class Route:
    name: str
    args: str
    """Names of things in the school (see `school.py`), or else the words themselves."""
    allowed: set[str]
    """Anyone else gets 404 or, if they are a visitor, the sign-in page."""
    status: int = 200
    but: dict[str, int] = field(default_factory=dict)
    """Those allowed who get another status."""
    data: str = ""
    """A query, a form or JSON. `$draft` is the draft's id, and `$markup` is typed markup."""
    writes: str = ""
    """The tables that a GET may write to."""
    method: str = "get"
    shut_out: set[str] = field(default_factory=set)
    """Those of `TREATED_AS` who are refused all the same."""

    def __str__(self):
        return " ".join(filter(None, (self.method.upper(), self.name, self.args, self.data)))

    def allows(self, role):
        return role not in self.shut_out and bool({role, TREATED_AS.get(role)} & self.allowed)

    def status_for(self, role):
        return self.but.get(role, self.but.get(TREATED_AS.get(role), self.status))


def get(name, args, allowed, status=200, **more):
    return Route(name, args, allowed, status, **more)


def post(name, args, allowed, status=302, **more):
    return Route(name, args, allowed, status, method="post", **more)


_SITE = [
    get("home", "", SIGNED_IN),
    get("ui:rules", "", ANYONE, data="q=ぼ"),
    get("ui:rules", "", ANYONE, data="q=$markup"),
    get("ui:credits", "", ANYONE),
    get("accounts:sign_in", "", ANYONE, 302, but={"visitor": 200}, data="next=/$markup"),
    post("accounts:sign_in", "", ANYONE, but={"visitor": 200}, data="username=$markup&password=x"),
    post("accounts:sign_out", "", ANYONE),
    get("accounts:setup", "spent", ANYONE, 302),
    get("accounts:account", "", SIGNED_IN),
    get("accounts:own_password", "", SIGNED_IN, 302),
    post("accounts:language", "", ANYONE, data="language=ja"),
]

_CLASSES = [
    get("classes:new", "", TEACHERS),
    get("classes:classroom", "classroom", MEMBERS),
    get("classes:classroom", "archived", MEMBERS),
    get("classes:settings", "classroom", TEACHER),
    get("classes:settings", "archived", TEACHER),
    post("classes:change_code", "classroom", TEACHER),
    post("classes:archive", "classroom", TEACHER),
    post("classes:unarchive", "archived", TEACHER),
    get("classes:delete", "archived", TEACHER, **NOT_CO_TEACHER),
    get("classes:remove_teacher", "classroom co_teacher", TEACHER),
    post("classes:remove_teacher", "classroom co_teacher", TEACHER),
    post("classes:remove_teacher", "classroom teacher", TEACHER, **NOT_CO_TEACHER),
    get("classes:hand_over", "classroom co_teacher", TEACHER, **NOT_CO_TEACHER),
    post("classes:hand_over", "classroom co_teacher", TEACHER, **NOT_CO_TEACHER),
    get("classes:students", "classroom", TEACHER),
    get("classes:student", "classroom student", TEACHER),
    post("classes:new_password", "classroom student", TEACHER, 200),
    post("classes:remove_student", "classroom student", TEACHER),
    get("classes:new_assignment", "classroom", TEACHER),
    post("classes:new_assignment", "classroom", TEACHER, 200, data="title=$markup&due_at=$markup"),
    post("classes:new_assignment", "archived", TEACHER, 423, data="title=$markup"),
    get("classes:edit_assignment", "assignment", TEACHER),
    get("classes:delete_assignment", "assignment", TEACHER),
    post("classes:delete_assignment", "assignment", TEACHER, data="essays=2"),
    get("classes:copy_assignment", "assignment", TEACHER),
    post("classes:copy_assignment", "assignment", TEACHER, data="classroom=$classroom"),
    get("classes:picture", "assignment", MEMBERS),
    get("classes:projector", "classroom", TEACHER),
    get("classes:qr", "classroom", TEACHER),
    get("classes:enter_code", "", ANYONE),
    get("classes:join", "code", ANYONE, but=dict.fromkeys(MEMBERS, 302)),
    get("classes:invitations", "", TEACHERS, **NOT_REMOVED),
    get("classes:invitations", "", TEACHERS, data="class=$classroom", **NOT_REMOVED),
    post(
        "classes:invitations",
        "",
        TEACHERS,
        200,
        data="note=$markup&classroom=$classroom",
        **NOT_REMOVED,
    ),
    post("classes:withdraw_invitation", "invitation", TEACHER, **NOT_CO_TEACHER),
    get("classes:accept_invitation", "invitation_token", ANYONE),
    get("classes:accept_invitation", "spent", ANYONE, 404),
]

_ESSAYS = [
    get("essays:write", "assignment", STUDENTS, writes="essays_essay"),
    post(
        "essays:write",
        "assignment",
        STUDENTS,
        200,
        data="text=$markup&revision=99&key=k",
        writes="essays_essay",
    ),
    post("essays:save", "essay", WRITER, 200, data="text=$markup&revision=2"),
    post("essays:check", "essay", WRITER, 200, data="text=$markup寝っています。"),
    post("essays:keep_out_of_drills", "essay", WRITER, 200, data="keep_out_of_drills=on"),
    get("essays:draft", "draft", WRITER),
    get("essays:draft", "returned", WRITER),
    get("essays:practice", "", SIGNED_IN),
    post("essays:new_practice", "", SIGNED_IN),
    get("essays:write_practice", "practice_text", WRITER),
    get("essays:delete_practice", "practice_text", WRITER),
]

_ACCEPT = """{"changes": [{"key": "flag-$flag",
    "before": {"verdict": "open", "category": "te-form"},
    "after": {"verdict": "accepted", "category": "te-form"}}]}"""
_TYPED = '{"start": 0, "end": 1, "before": "=", "after": "あ"}'
_SETTLE = '{"flags": [$flag], "before": "open", "after": "accepted"}'

_REVIEW = [
    get("review:queue", "assignment", TEACHER),
    get("review:groups", "assignment", TEACHER),
    post("review:settle", "assignment", TEACHER, 200, data=_SETTLE),
    get("review:print_assignment", "assignment", TEACHER),
    get("review:review", "draft", TEACHER),
    get("review:review", "returned", TEACHER),
    post("review:change", "draft", TEACHER, 200, data=_ACCEPT),
    post("review:work_out", "draft", TEACHER, 200, data=_TYPED),
    post("review:return", "draft", TEACHER, 200, data='{"version": 0}'),
    post("review:take_back", "returned", TEACHER),
    get("review:print", "returned", TEACHER | WRITER),
    post("review:save_comment", "", TEACHERS, 200, data="text=$markup"),
    post("review:delete_comment", "comment", TEACHER, 200, **NOT_CO_TEACHER),
    get("review:rules", "classroom", TEACHER),
    post("review:switch_rule", "classroom", TEACHER, data="rule=class-$class_rule"),
    post("review:allow_words", "classroom", TEACHER, data="words=$markup"),
    post("review:add_class_rule", "classroom", TEACHER, 422, data="wrong=$markup"),
    post("review:forget", "classroom", TEACHER, data="word=$word"),
    post("review:forget", "classroom", TEACHER, data="rule=$class_rule"),
    post("review:forget", "classroom", TEACHER, data="dismissal=$dismissal"),
    post("review:retune", "classroom", TEACHER, 200),
    post("review:apply_tuning", "classroom", TEACHER),
    post("review:undo_tuning", "classroom", TEACHER, data="current=$tuning"),
    post("review:reset_tuning", "classroom", TEACHER, data="current=$tuning"),
]

_DRILLS = [
    get("drills:list", "classroom", MEMBERS),
    post("drills:make", "classroom", TEACHER, data="length=5&draft=$returned"),
    post("drills:make", "classroom", TEACHER, data="length=5&assignment=$assignment"),
    post("drills:make", "classroom", TEACHER, data="length=5&student=$student"),
    get("drills:drill", "drill", MEMBERS),
    get("drills:drill", "unpublished", TEACHER),
    get("drills:rename", "drill", TEACHER),
    post("drills:publish", "unpublished", TEACHER),
    post("drills:unpublish", "drill", TEACHER),
    post("drills:copy", "drill", TEACHER),
    get("drills:delete", "drill", TEACHER),
    get("drills:worksheet", "drill", TEACHER),
    get("drills:results_csv", "drill", TEACHER),
    *(get("drills:export", f"drill {name}", TEACHER) for name in FORMATS),
    post("drills:add_question", "unpublished", TEACHER),
    get("drills:question", "drill question", STUDENTS, but={"classmate": 302}),
    get("drills:question", "drill typed_question", STUDENTS, but={"classmate": 302}),
    post("drills:question", "drill typed_question", STUDENTS, data="answer=$markup"),
    get("drills:edit_question", "unpublished new_question", TEACHER),
    post("drills:edit_question", "drill 0", TEACHER, 409, data="text=$markup"),
    post("drills:replace_question", "unpublished new_question", TEACHER),
    post("drills:tick_question", "unpublished new_question", TEACHER, data="own=on"),
    post("drills:accept_answer", "drill typed_question", TEACHER, data="answer=$markup"),
    post("drills:move_question", "unpublished new_question", TEACHER),
    post("drills:delete_question", "unpublished new_question", TEACHER),
    get("drills:practice", "", SIGNED_IN, writes="drills_card drills_question"),
    get("drills:practice_question", "practice_question", WRITER),
    post("drills:practice_question", "practice_question", WRITER, data="answer=$markup"),
]

_NARROWED = "assignment=$assignment&student=$student"
_INSIGHTS = [
    *(
        get(name, "classroom", TEACHER, data=query)
        for name in (
            "insights:overview",
            "insights:mixups",
            "insights:forms",
            "insights:sentences",
            "reading:words",
        )
        for query in ("", _NARROWED)
    ),
    get("insights:sentences", "classroom", TEACHER, data="wrong=$markup&right=$markup"),
    get("insights:progress", "", SIGNED_IN),
    get("reading:words", "classroom", TEACHER, data="q=$markup"),
    get("reading:words", "classroom", TEACHER, data="word=焼く/動詞"),
    get("reading:essay_words", "draft", TEACHER),
    get("reading:aims", "draft", TEACHER),
    get("reading:clauses", "draft", TEACHER),
    get("reading:kanji", "draft", TEACHER),
    post("reading:correct_kanji", "draft", TEACHER, 200, data="reading=まち&chosen=町"),
    post("reading:correct_kanji", "draft", TEACHER, 422, data="reading=まち&chosen=$markup"),
    post("reading:forget_kanji", "draft", TEACHER, 200, data="reading=$markup"),
    get("reading:suggestions", "draft", WRITER),
]

_CHECK = "language=ja&text=ねこ"
_EXCHANGE = [
    post("exchange:read_file", "", SIGNED_IN, 422),
    get("exchange:upload_roster", "classroom", TEACHER),
    get("exchange:upload_essays", "assignment", TEACHER),
    get("exchange:import", "preview", TEACHER),
    get("exchange:import", "roster_preview", TEACHER),
    get("exchange:import", "under_way", TEACHER),
    get("exchange:import", "imported", TEACHER),
    post("exchange:confirm_import", "preview", TEACHER, data="row-$row=$student"),
    post("exchange:import_columns", "roster_preview", TEACHER, data="column-0=$markup"),
    post("exchange:step_import", "under_way", TEACHER),
    post("exchange:delete_import", "imported", TEACHER),
    get("exchange:slips", "imported", TEACHER, writes="accounts_knownpassword"),
    get("exchange:downloads", "assignment", TEACHER),
    get("exchange:gradebook", "classroom", TEACHER),
    get("exchange:gradebook_csv", "classroom", TEACHER),
    get("exchange:moodle_marks", "classroom", TEACHER),
    get("exchange:canvas_marks", "classroom", TEACHER),
    get("exchange:identities", "classroom", TEACHER),
    post("exchange:identities", "classroom", TEACHER, 200, data="email-$student=$markup"),
    get("exchange:marks", "assignment", TEACHER),
    get("exchange:errors", "assignment", TEACHER),
    get("exchange:returned_essays", "assignment", TEACHER),
    get("exchange:pairs", "assignment", TEACHER),
    get("exchange:tagged", "assignment", TEACHER),
    get("exchange:class_pairs", "classroom", TEACHER),
    get("exchange:class_tagged", "classroom", TEACHER),
    get("exchange:returned_essay", "returned", TEACHER | WRITER),
    get("exchange:my_data", "", STUDENTS),
    get("exchange:delete_account", "", STUDENTS),
    get("exchange:delete_student", "classroom student", TEACHER),
    get("exchange:tokens", "", SIGNED_IN),
    post("exchange:tokens", "", SIGNED_IN, 200, data="name=$markup"),
    post("exchange:revoke_token", "api_token", TEACHER, **NOT_CO_TEACHER),
    # Only a token counts here, whoever is signed in.
    get("exchange:check", "", ANYONE, 401, data=_CHECK),
    get("exchange:check", "api_key", ANYONE, data=_CHECK, writes="exchange_apitoken"),
    get("exchange:languages", "", ANYONE),
    get("exchange:api", "api_key maxtextlength", ANYONE),
    get("exchange:languages", "api_key", ANYONE),
]

_SCHOOL = [
    *(
        get(f"school:{name}", "", ADMINISTRATOR)
        for name in ("teachers", "classes", "log", "connections", "new_platform", "new_provider")
    ),
    post("school:teachers", "", ADMINISTRATOR, 200, data="student=ours-student"),
    get("school:teacher", "teacher", ADMINISTRATOR),
    post("school:reset", "teacher", ADMINISTRATOR, 200),
    *(
        post(f"school:{name}", "teacher", ADMINISTRATOR)
        for name in ("close", "reopen", "let_invite")
    ),
    get("school:move", "classroom", ADMINISTRATOR),
    *(
        get(f"school:{name}_{kind}", kind, ADMINISTRATOR)
        for name in ("edit", "remove")
        for kind in ("platform", "provider")
    ),
    post("school:new_platform", "", ADMINISTRATOR, 200, data="name=$markup&keys_url=$markup"),
    post("backup", "", ADMINISTRATOR, 200),
    post("school:send_again", "link", TEACHER),
    get("school:sign_in", "0", ANYONE, 404),
    get("school:signed_in", "", ANYONE, 403),
    get("school:connect", "", ANYONE, 302),
    get("school:login", "", ANYONE, 403, data="iss=$markup"),
    post("school:launch", "", ANYONE, 403, data="state=$markup"),
    get("school:keys", "", ANYONE),
    get("school:answer", "unknown", ANYONE),
    get("school:enter", "launch", ANYONE, 403),
    get("school:open", "launch", TEACHER, 302, writes="school_link", **NOT_CO_TEACHER),
    get("school:choose", "choosing", TEACHER, **NOT_CO_TEACHER),
]

ROUTES = [*_SITE, *_CLASSES, *_ESSAYS, *_REVIEW, *_DRILLS, *_INSIGHTS, *_EXCHANGE, *_SCHOOL]
