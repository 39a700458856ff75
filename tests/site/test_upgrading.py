import re

import pytest
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from feedback.essays.models import Draft
from kanacheck_site.database.backups import restore
from kanacheck_site.database.copying import opened
from kanacheck_site.database.upgrading import upgrade
from kanacheck_site.database.versions import is_behind
from tests.site.servers import Site, Visitor


@pytest.fixture
def older_data(transactional_db, draft):
    """A site whose latest migration is yet to come."""
    call_command("migrate", "sessions", "zero", verbosity=0)
    yield
    call_command("migrate", verbosity=0)


def test_servers_starting_at_once_back_up_once_and_then_migrate(site, older_data, draft):
    for server in [site.start(), site.start()]:
        server.ready()
    assert not is_behind(connection)
    (backup,) = (site.folder / "backups").iterdir()
    assert sum(str(backup) in server.log for server in site.servers) == 1
    with opened(backup) as saved:
        assert is_behind(saved)
        assert Draft.objects.using(saved.alias).get().text == draft.text
    Draft.objects.all().delete()
    restore(backup, replace=True)
    assert (Draft.objects.get().text, Session.objects.count()) == (draft.text, 0)


def test_no_backup_means_no_migration(older_data, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    (tmp_path / "backups").touch()
    with pytest.raises(FileExistsError):
        upgrade()
    assert is_behind(connection)


def test_new_servers_starting_at_once_make_one_site_with_one_key(empty_site, tmp_path, password):
    database = f"sqlite:///{tmp_path}/shared.sqlite3"
    database = empty_site.environment.setdefault("DATABASE_URL", database)
    with Site(tmp_path / "other", DATABASE_URL=database) as other_machine:
        first, second = [server.ready() for server in (empty_site.start(), other_machine.start())]
        setup, visitor = re.search(r"/setup/\S+", first.log)[0], Visitor()
        account = {"name": "Sato", "username": "sato", "password": password}
        reply = visitor.post(second, setup, visitor.open_form(first, setup) | account)
        assert reply.status_code == 302
        assert "Sato" in visitor.get(first, "/account/").text
    assert not (empty_site.folder / "backups").exists()


def test_data_from_a_newer_release_is_refused(site):
    recorder = MigrationRecorder(connection)
    recorder.record_applied("essays", "0999_from_the_future")
    try:
        assert "from a newer release" in site.run("serve", status=2)
    finally:
        recorder.record_unapplied("essays", "0999_from_the_future")
