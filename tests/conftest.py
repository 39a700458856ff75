"""The fixed cast of the web tests, and the browser that they share."""

import os
import shutil

import pytest
from django.conf import settings
from django.test import Client
from django.utils import translation
from playwright.sync_api import expect, sync_playwright

from feedback.accounts.models import User
from feedback.classes.models import Classroom
from feedback.essays.models import Verdict
from feedback.essays.submitting import save_draft, submit
from tests.language_model import LanguageModel
from tests.site.servers import PATIENCE

_CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
_CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
# Pages handle these failures, but Chromium and htmx log them all the same.
_HANDLED = (
    *("status of 401", "status of 409", "status of 422", "Status Error Code 401"),
    *("ERR_INTERNET_DISCONNECTED", "htmx:sendError", "htmx:afterRequest"),
)
_PATIENCE_MS = PATIENCE * 1000
# Pages give up on a slow request, which would be a lower ceiling than the tests' own.
_WAIT_FOR_SLOW_REPLIES = """
    addEventListener("htmx:configRequest", (event) => { event.detail.timeout = 0; });
    AbortSignal.timeout = () => new AbortController().signal;
"""


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        uses = {*item.fixturenames, *(mark.name for mark in item.iter_markers())}
        if uses & {"db", "django_db", "transactional_db", "live_server"}:
            item.add_marker("database")
        if "browser" in uses:
            item.add_marker("browser")


@pytest.fixture(autouse=True)
def _forget_the_language():
    """A request in Japanese would leave it active for the next test."""
    yield
    translation.deactivate()


@pytest.fixture
def password():
    return "momiji-2468"


@pytest.fixture
def teacher(db, password):
    return User.objects.create_user("sato", password, display_name="Sato", is_teacher=True)


@pytest.fixture
def classroom(teacher):
    classroom = Classroom.objects.create(name="Beginners", time_zone="Asia/Tokyo")
    classroom.teachers.add(teacher)
    return classroom


@pytest.fixture
def enrol(classroom, password):
    def enrol(name):
        student = User.objects.create_named(name, password)
        classroom.students.add(student)
        return student

    return enrol


@pytest.fixture
def student(enrol):
    return enrol("Anna")


@pytest.fixture
def classmate(enrol):
    return enrol("Ben")


@pytest.fixture
def other_teacher(db, password):
    """The teacher of another class."""
    other = User.objects.create_user("mori", password, display_name="Mori", is_teacher=True)
    Classroom.objects.create(name="Another class").teachers.add(other)
    return other


@pytest.fixture
def assignment(classroom):
    return classroom.assignments.create(title="週末", prompt="週末に何をしましたか。")


@pytest.fixture
def essay(assignment, student):
    return assignment.essays.create(student=student)


@pytest.fixture
def draft(essay):
    """Checked by the real checker."""
    return submit(essay, "ねこは寝っています。ほうしをかぶります。", "first")


@pytest.fixture
def flag(draft):
    """The flag on 寝って."""
    return draft.flags.earliest("start")


@pytest.fixture
def accept_errors():
    """`accept_errors(draft, [(wrong, right, category), ...])` adds accepted flags."""

    def accept_errors(draft, errors):
        for wrong, right, category in errors:
            start = draft.text.index(wrong)
            draft.flags.create(
                start=start,
                end=start + len(wrong),
                replacement=right,
                category=category,
                verdict=Verdict.ACCEPTED,
            )

    return accept_errors


@pytest.fixture
def returned_draft(assignment, accept_errors):
    """`returned_draft(student, text, (wrong, right, category), ...)`, without the checker."""

    def returned_draft(student, text, *errors):
        essay, _ = assignment.essays.get_or_create(student=student)
        draft = save_draft(essay, text, "returned")
        accept_errors(draft, errors)
        draft.checked_at = draft.returned_at = draft.submitted_at
        draft.save()
        return draft

    return returned_draft


@pytest.fixture
def language_model():
    with LanguageModel() as model:
        yield model


@pytest.fixture
def client_of(db):
    """`client_of(user)` is a test client signed in as them; `client_of(None)` is a visitor."""

    def client_of(user):
        client = Client()
        if user:
            client.force_login(user)
        return client

    return client_of


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, _CHROMIUM_NAMES)), None)
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright runs an event loop in this thread, which Django takes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        expect.set_options(timeout=_PATIENCE_MS)
        browser = playwright.chromium.launch(
            executable_path=path, args=_CHROMIUM_FLAGS, timeout=_PATIENCE_MS
        )
        yield browser
        browser.close()


@pytest.fixture
def open_page(browser, live_server, client_of):
    """`open_page(user, path, phone=False)`. Any script, console or CSP error fails the test."""
    contexts, errors = [], []

    def note(message):
        if message.type == "error" and not any(text in message.text for text in _HANDLED):
            errors.append(f"{message.text} ({message.location['url']})")

    def open_page(user=None, path="/", phone=False, **options):
        size = {"width": 375, "height": 740} if phone else {"width": 1280, "height": 800}
        context = browser.new_context(
            base_url=live_server.url, viewport=size, has_touch=phone, **options
        )
        contexts.append(context)
        context.set_default_timeout(_PATIENCE_MS)
        context.add_init_script(_WAIT_FOR_SLOW_REPLIES)
        if user:
            name = settings.SESSION_COOKIE_NAME
            value = client_of(user).cookies[name].value
            context.add_cookies([{"name": name, "value": value, "url": live_server.url}])
        page = context.new_page()
        page.on("console", note)
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []
