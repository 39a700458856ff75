"""A class with one of everything, in which all that a user could have typed holds markup."""

from types import SimpleNamespace

from django.utils import timezone

from feedback.accounts.events import record
from feedback.accounts.models import Action, User
from feedback.checker import check
from feedback.classes.invitations import invite
from feedback.classes.models import Classroom, Picture
from feedback.drills.attempts import record_answer
from feedback.drills.lines import Line
from feedback.drills.models import Answer, Attempt, Kind, Question
from feedback.essays.models import Dismissal, Draft, Essay, Flag, Source, Verdict
from feedback.essays.submitting import save_draft
from feedback.exchange.api.tokens import new_token
from feedback.exchange.imports.running import advance
from feedback.exchange.models import ImportRow, Outcome
from feedback.exchange.readers.rosters import read_roster
from feedback.school.models import Launch, Platform, Provider
from tests.exchange.saving import as_csv

MARKUP = "=1+1<b>x</b>\"'&"
# Nowhere to break a line, as in some names and most addresses.
LONG_WORD = "Wolfeschlegelsteinhausenbergerdorff"
ESSAY = f"{MARKUP}𠮷田さんのねこは寝っています。ほうしをかぶります。魚を焼く人がまちにいきます。"
EARLIER = f"{MARKUP}。バスを乗って、海へ行きました。ジュースを飲みて、休みました。"
REVISION = ESSAY.replace("ほうし", "ぼうし") + f"{MARKUP}朝早く起きって、学校へ行って、話しました。"


def typed(words):
    return f"{MARKUP} {words}"


def build_school(name):
    """`student` has written, revised and taken a drill. `classmate` has only begun."""
    school = SimpleNamespace()
    _add_people(school, name)
    _add_writing(school)
    _add_lessons(school)
    _add_drills(school)
    _add_imports(school)
    _add_connections(school, name)
    return school


def _add_people(school, name):
    for role in ("teacher", "co_teacher", "student", "classmate"):
        fields = {"display_name": typed(LONG_WORD + role[:5]), "is_teacher": "teacher" in role}
        setattr(school, role, User.objects.create_user(f"{name}-{role}", **fields))
    school.classroom = Classroom.objects.create(name=typed(LONG_WORD), time_zone="Asia/Tokyo")
    school.archived = Classroom.objects.create(name=typed("Last year"), archived=True)
    for classroom in (school.classroom, school.archived):
        classroom.teachers.add(school.teacher, school.co_teacher)
        classroom.students.add(school.student, school.classmate)
    school.classroom.memberships.filter(student=school.student).update(lms_id=MARKUP)
    school.code = school.classroom.join_code
    school.invitation_token = invite(school.teacher, typed("Ito"), school.classroom).split("/")[-2]
    school.invitation = school.teacher.invitations.get()
    school.api_key = new_token(school.teacher, typed("Laptop"))
    school.api_token = school.teacher.api_tokens.get()


def _add_writing(school):
    rubric = {"marking": "rubric", "rubric": [[typed("内容"), 10]]}
    earlier = school.classroom.assignments.create(title=typed("夏休み"), **rubric)
    first = _hand_in(earlier.essays.create(student=school.student), EARLIER, Verdict.ACCEPTED)
    first.returned_at, first.mark, first.scores = timezone.now(), "8", {"0": "8"}
    first.save()
    school.assignment = school.classroom.assignments.create(
        title=typed(LONG_WORD),
        prompt=typed("週末の話"),
        min_length=20,
        due_at=timezone.now(),
        level="N5",
        style="polite",
        target_grammar=["〜ている", MARKUP],
    )
    Picture.objects.create(
        assignment=school.assignment, content_type="image/png", description=typed("A cat")
    )
    school.essay = school.assignment.essays.create(student=school.student)
    school.returned = _hand_in(school.essay, ESSAY, Verdict.ACCEPTED)
    school.returned.flags.create(
        start=0,
        end=len(MARKUP),
        teacher_fix=typed("私"),
        comment=typed("Note"),
        category="word-choice",
        source=Source.TEACHER,
        verdict=Verdict.ACCEPTED,
    )
    school.returned.remarks.create(start=0, end=30, kind="praise", comment=typed("Good"))
    school.returned.comment, school.returned.mark = typed("いいですね。"), MARKUP
    school.returned.returned_at = timezone.now()
    school.returned.save()
    school.draft = _hand_in(school.essay, REVISION, Verdict.OPEN)
    school.flag = school.draft.flags.earliest("start")
    school.assignment.essays.create(student=school.classmate, working_text=typed("書きかけ"))
    school.practice_text = school.student.essays.create(working_text=typed("れんしゅう"))


def _hand_in(essay, text, verdict):
    draft = save_draft(essay, text, "school")
    Flag.objects.bulk_create(
        Flag.from_finding(draft, finding, verdict=verdict, for_student=True)
        for finding in check(text, "student")
        if finding.start >= len(MARKUP)
    )
    draft.checked_at = timezone.now()
    draft.save()
    return draft


def _add_lessons(school):
    classroom = school.classroom
    rejected = school.returned.flags.create(
        start=len(MARKUP), end=len(MARKUP) + 2, category="particle", verdict=Verdict.REJECTED
    )
    school.dismissal = Dismissal.objects.create(
        classroom=classroom, flag=rejected, before="<b>x</b>", written=MARKUP, after="\"'&"
    )
    school.word = classroom.allowed_words.create(word=typed("たぬき"))
    school.class_rule = classroom.class_rules.create(
        wrong=typed("誤"), right=typed("正"), note=typed("Why"), category="word-choice"
    )
    school.tuning = classroom.tunings.create()
    school.comment = school.teacher.saved_comments.create(text=typed("よく書けました。"))


def _add_drills(school):
    drills, now = school.classroom.drills, timezone.now()
    school.drill = drills.create(title=typed(LONG_WORD), published_at=now)
    school.unpublished = drills.create(title=typed("Next week"), focus={"category": "te-form"})
    for kind in Kind:
        _ask(kind, drill=school.unpublished)
    school.new_question = school.unpublished.questions.first()
    questions = [_ask(kind, drill=school.drill) for kind in Kind]
    for question in questions:
        given = [MARKUP if question.kind == Kind.REPAIR else "2"]
        record_answer(school.drill, school.student, question, given)
    school.question, school.typed_question = questions[0], questions[-1]
    card = school.student.cards.create(category="te-form", form="て", due_at=now, missed_at=now)
    school.practice_question = _ask(Kind.REPAIR, card=card)


def _ask(kind, **owner):
    shared = {"before": typed("ねこは"), "after": f"います。{MARKUP}", "reason": typed("Why")}
    wrong = Line(marked=typed("寝って"), fixes=[typed("寝て")], number=1, **shared)
    right = Line(marked=typed("立って"), number=2, **shared)
    question = Question(kind=kind, category="te-form", form=MARKUP, **owner)
    question.set_lines({Kind.GAP: [right], Kind.REPAIR: [wrong]}.get(kind, [wrong, right]))
    question.options = [right.marked, wrong.marked] if kind == Kind.GAP else []
    question.save()
    return question


def _add_imports(school):
    def batch(**fields):
        batch = school.classroom.imports.create(source=typed(LONG_WORD), **fields)
        batch.rows.create(place=typed("row 1"), name=typed("Cho"), text=ESSAY, new_account=True)
        batch.rows.create(place=typed("row 2"), problem=typed("No"), outcome=Outcome.LEFT_OUT)
        return batch

    school.preview = batch(assignment=school.assignment)
    school.row = school.preview.rows.first()
    school.roster_preview = batch(
        sheet=read_roster(as_csv([["Name", MARKUP], [MARKUP] * 2])).as_json()
    )
    school.under_way = batch(confirmed_at=timezone.now())
    school.imported = batch(confirmed_at=timezone.now())
    assert advance(school.imported, seconds=60)


def _add_connections(school, name):
    issuer, lti = f"https://{name}.example", "https://purl.imsglobal.org/spec/lti"
    school.provider = Provider.objects.create(name=typed(LONG_WORD), issuer=issuer, domains=MARKUP)
    platform = school.platform = Platform.objects.create(name=typed(LONG_WORD), issuer=issuer)
    school.teacher.identities.create(platform=platform, issuer=issuer, subject="t")
    school.link = platform.links.create(classroom=school.classroom, assignment=school.assignment)
    school.link.deliveries.create(
        student=school.student, points=8, out_of=10, failures=1, due_at=timezone.now()
    )
    claims = {"iss": issuer, "sub": "t", f"{lti}/claim/custom": {"link": school.link.key}}
    choosing = {
        f"{lti}/claim/message_type": "LtiDeepLinkingRequest",
        f"{lti}-dl/claim/deep_linking_settings": {"deep_link_return_url": issuer},
    }
    school.launch, school.choosing = (
        Launch.objects.create(platform=platform, state=f"{name}{n}", claims=one, is_entered=True)
        for n, one in enumerate((claims, claims | choosing))
    )
    record(Action.MOVED, school.co_teacher, school.teacher, school.classroom, [school.student])


def add_students(school, numbers):
    """Each was imported, has taken the drill, and has one draft returned and one waiting."""
    now = timezone.now()
    users = User.objects.bulk_create(User(username=f"s{n}", display_name=f"S{n}") for n in numbers)
    school.classroom.students.add(*users)
    essays = Essay.objects.bulk_create(
        Essay(student=user, assignment=school.assignment) for user in users
    )
    written = {"text": "魚を焼く人は寝っています。", "checked_at": now}
    drafts = Draft.objects.bulk_create(
        Draft(essay=essay, number=n, submission_key=n, returned_at=returned_at, **written)
        for essay in essays
        for n, returned_at in ((1, now), (2, None))
    )
    found = {name: getattr(school.flag, name) for name in ("rule", "category", "score")}
    Flag.objects.bulk_create(
        Flag(draft=draft, start=6, end=9, replacement="寝て", verdict=verdict, **found)
        for draft in drafts
        for verdict in [Verdict.ACCEPTED if draft.returned_at else Verdict.OPEN]
    )
    attempts = Attempt.objects.bulk_create(
        Attempt(drill=school.drill, student=user, finished_at=now, out_of=5) for user in users
    )
    questions = list(school.drill.questions.all())
    Answer.objects.bulk_create(
        Answer(attempt=attempt, question=question, given=["2"], is_right=False)
        for attempt in attempts
        for question in questions
    )
    ImportRow.objects.bulk_create(
        ImportRow(batch=batch, student=user, password_digest=user.get_session_auth_hash())
        for batch in (school.preview, school.roster_preview, school.under_way, school.imported)
        for user in users
    )
