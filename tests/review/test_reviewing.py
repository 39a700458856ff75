import pytest
from django.urls import reverse


@pytest.fixture
def post(client_of, teacher):
    def post(route, thing, version=0, **data):
        url = reverse(f"review:{route}", args=[thing.pk])
        headers = {} if route == "return" else {"HX-Request": "true"}
        response = client_of(teacher).post(url, {"version": version, **data}, headers=headers)
        thing.refresh_from_db()
        return response

    return post


def test_a_verdict_comes_back_as_a_fragment(post, flag):
    response = post("judge_flag", flag, verdict="rejected")
    assert flag.verdict == "rejected"
    assert response.text.strip().startswith('<div id="marking">')


def test_an_edit_keeps_the_checkers_fix_and_drops_its_reason(post, flag):
    proposed = flag.replacement
    post("edit_flag", flag, fix="ねむって", category="word-choice")
    assert (flag.fix, flag.replacement, flag.verdict) == ("ねむって", proposed, "accepted")
    assert not flag.is_explained


def test_a_note_alone_offers_no_fix(post, draft):
    post("add_flag", draft, start=0, end=2, fix="ねこ", category="other", comment="どのねこ？")
    assert draft.flags.get(source="teacher").fix is None


def test_a_stale_tab_overwrites_nothing(post, flag):
    post("judge_flag", flag, verdict="accepted")
    assert "changed elsewhere" in post("judge_flag", flag, verdict="rejected").text
    assert flag.verdict == "accepted"


def test_a_stale_return_keeps_the_typed_comment(post, draft, flag):
    post("judge_flag", flag, verdict="accepted")
    assert "がんばりました" in post("return", draft, comment="がんばりました").text
    assert draft.returned_at is None


def test_a_returned_essay_stays_as_returned(post, draft, flag):
    post("return", draft, mark="A")
    assert post("judge_flag", flag, version=1, verdict="accepted").status_code == 422
    assert (draft.mark, flag.verdict) == ("A", "open")


@pytest.mark.parametrize(
    ("start", "end", "message"),
    [(2, 2, "Select the wrong"), (0, 999, "Select the wrong"), (0, 9, "overlaps another")],
)
def test_a_missed_error_needs_a_free_place_in_the_text(post, draft, start, end, message):
    assert message in post("add_flag", draft, start=start, end=end, category="other").text
    assert not draft.flags.filter(source="teacher").exists()
    assert draft.version == 0
