import secrets
from contextlib import ExitStack

import pytest
from django.conf import settings
from django.db import connection

from tests.site.school import build_school
from tests.site.servers import Site, url_of
from tests.site.visiting import Visits


@pytest.fixture
def school(db):
    return build_school("ours")


@pytest.fixture
def other_school(db):
    return build_school("theirs")


@pytest.fixture
def visits(school, other_school):
    return Visits(school, other_school.teacher)


@pytest.fixture
def site(transactional_db, tmp_path):
    """Real servers on the test's own database, so that they see what the fixtures made."""
    with Site(
        tmp_path / "site",
        DATABASE_URL=url_of(connection.settings_dict),
        KANACHECK_SECRET_KEY=settings.SECRET_KEY,
    ) as site:
        yield site


@pytest.fixture
def sqlite_site(tmp_path):
    """Nothing but a data folder, as on a teacher's computer."""
    with Site(tmp_path / "sqlite") as site:
        yield site


@pytest.fixture
def empty_site(transactional_db, tmp_path):
    """An empty folder and, when the tests run on PostgreSQL, an empty database."""
    with ExitStack() as stack:
        variables = {}
        if connection.vendor == "postgresql":
            name = f"test_empty_{secrets.token_hex(6)}"
            connection.cursor().execute(f"CREATE DATABASE {name}")
            stack.callback(lambda: connection.cursor().execute(f"DROP DATABASE {name} (FORCE)"))
            variables["DATABASE_URL"] = url_of(connection.settings_dict | {"NAME": name})
        yield stack.enter_context(Site(tmp_path / "empty", **variables))
