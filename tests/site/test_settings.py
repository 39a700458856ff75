import re
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.urls import reverse

from feedback.classes.pictures import MAX_MEGABYTES
from feedback.essays.limits import MAX_WORKING_LENGTH
from feedback.exchange.models import ImportRow
from feedback.exchange.readers.entries import MAX_ENTRIES, MAX_UPLOAD
from kanacheck_site import environment
from kanacheck_site.errors import SiteError
from tests.exchange.saving import upload
from tests.site.servers import CHECKOUT, Visitor

URL = "https://kana.example.edu"
_READ = re.compile(r"""(?:environ\.get\(|environ\[|getenv\(|_number\()["'](\w+)""")


def test_every_variable_is_documented_once():
    packages = ("corpus", "feedback", "kanacheck_site")
    sources = [path for package in packages for path in (CHECKOUT / package).rglob("*.py")]
    read = {name for path in sources for name in _READ.findall(path.read_text("utf-8"))}
    pages = "\n".join(path.read_text("utf-8") for path in CHECKOUT.glob("docs/*.md"))
    rows = re.findall(r"^\| `(KANACHECK_\w+|DATABASE_URL|SSL_CERT_FILE)` \|", pages, re.MULTILINE)
    assert sorted(rows) == sorted(read - {"PATH"})
    assert set(re.findall(r"KANACHECK_\w+", pages)) <= read


def test_djangos_deployment_check_is_clean_with_https(sqlite_site):
    printed = sqlite_site.run("check", "--deploy", module="manage", KANACHECK_URL=URL)
    assert printed.strip() == "System check identified no issues (0 silenced)."


def test_behind_a_proxy_forms_work_and_plain_http_is_sent_to_https(site, teacher, password):
    teacher.password = PBKDF2PasswordHasher().encode(password, "salt", iterations=1)
    teacher.save()
    server, visitor = site.serve(KANACHECK_URL=URL), Visitor()
    host = {"Host": "kana.example.edu"}
    assert visitor.get(server, "/sign-in/", headers=host).headers["Location"] == f"{URL}/sign-in/"
    token = "t" * 32
    proxied = host | {"X-Forwarded-Proto": "https", "Origin": URL, "Cookie": f"csrftoken={token}"}
    form = {"username": teacher.username, "password": password, "csrfmiddlewaretoken": token}
    reply = visitor.post(server, "/sign-in/", form, headers=proxied)
    assert reply.headers["Location"] == "/"
    assert "max-age" in reply.headers["Strict-Transport-Security"]
    assert {cookie.secure for cookie in reply.cookies} == {True}
    assert visitor.get(server, "/", headers=proxied | {"Host": "other.test"}).status_code == 400
    assert visitor.get(server, "/health/").status_code == 200


@pytest.mark.parametrize(
    ("url", "hosts"),
    [
        ("", ["*"]),
        (" HTTPS://Kana.Example.edu/ ", ["kana.example.edu"]),
        ("http://classroom-pc:8000", ["classroom-pc"]),
        ("http://[::1]:8000", ["[::1]"]),
    ],
)
def test_a_fixed_address_closes_the_others(monkeypatch, url, hosts):
    monkeypatch.setenv("KANACHECK_URL", url)
    assert environment.allowed_hosts(environment.public_url()) == hosts


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("KANACHECK_URL", "kana.example.edu"),
        ("KANACHECK_URL", "https://example.edu/kana"),
        ("KANACHECK_URL", "https://example.edu:port"),
        ("KANACHECK_TRUSTED_PROXY", "proxy.example.edu"),
        ("DATABASE_URL", "mysql://kana:hunter2@db/kana"),
        ("DATABASE_URL", "postgresql://kana:hunter2#@db/kana"),
        ("DATABASE_URL", "site.db"),
    ],
)
def test_a_mistyped_variable_is_named_and_not_quoted(monkeypatch, tmp_path, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(SiteError, match=name) as refusal:
        environment.public_url()
        environment.trusted_proxy(urlsplit(URL))
        environment.database(tmp_path)
    assert "hunter2" not in str(refusal.value)


def test_the_largest_text_and_import_fit_in_a_request(client_of, teacher, essay):
    form = f"revision=0&text={'%F0%A0%AE%B7' * MAX_WORKING_LENGTH}"
    save = reverse("essays:save", args=[essay.pk])
    client_of(essay.student).post(save, form, "application/x-www-form-urlencoded")
    essay.refresh_from_db()
    assert essay.working_text == "𠮷" * MAX_WORKING_LENGTH
    files = {f"{number}.txt": "ねこです。".encode() for number in range(MAX_ENTRIES)}
    upload(client_of(teacher), reverse("exchange:upload_essays", args=[essay.assignment_id]), files)
    assert ImportRow.objects.count() == MAX_ENTRIES
    assert max(MAX_UPLOAD, MAX_MEGABYTES * 2**20) + 2**20 < settings.LARGEST_REQUEST
