from types import SimpleNamespace

from feedback.essays.submitting import save_draft, submit
from tests.site.load import fault_of
from tests.site.load_essays import PLANTED


def test_a_small_run_passes(sqlite_site):
    printed = sqlite_site.run("--run", 3, 1, module="tests.site.load")
    assert "all 3 stored once and checked" in printed


def test_it_notices_a_lost_an_unchecked_and_a_doubled_essay(essay):
    student = SimpleNamespace(user=essay.student, text=PLANTED, error=None)
    assert fault_of(student) == "not stored exactly once"
    save_draft(essay, PLANTED, "k")
    assert fault_of(student) == "not checked"
    submit(essay, PLANTED, "k")
    assert fault_of(student) is None
    submit(essay, PLANTED, "another key")
    assert fault_of(student) == "not stored exactly once"
