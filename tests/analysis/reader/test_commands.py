import json
import socket

import pytest

from corpus.text.spans import Edit, apply_edits
from feedback.analysis.reader.asking import passages_of, sentences_to_read
from feedback.checker import check
from feedback.training.evaluation.reader import built_in_essays
from kanacheck_site.cli import main
from tests.language_model import KEY, Raw, correcting, reply

TEXT = "ねこは寝っています。きのう、道でさいふを見ました。こうばんにとどけました。"
CORRECTING = correcting(("寝って", "寝て"), ("見ました", "ひろいました"))


@pytest.fixture
def run(language_model, monkeypatch, capsys, tmp_path):
    """`run(command, ...)` gives the status, the output and the errors. FILE holds `TEXT`."""
    for name, value in language_model.variables.items():
        monkeypatch.setenv(name, value)
    (tmp_path / "essay.txt").write_text(TEXT, "utf-8")

    def run(*arguments):
        status = main([str(tmp_path / "essay.txt") if a == "FILE" else str(a) for a in arguments])
        out, err = capsys.readouterr()
        assert KEY not in out + err
        return status, out, err

    return run


@pytest.fixture
def fixes(run):
    def fixes(profile="teacher"):
        _status, out, err = run("check", "--profile", profile, "--format", "jsonl", "FILE")
        return [(f["start"], f["end"], f["replacement"]) for f in json.loads(out)["findings"]], err

    return fixes


def with_fixes(found):
    return apply_edits(TEXT, (Edit(*one) for one in found if one[2] is not None))[0]


def alone():
    return [(f.start, f.end, f.replacement) for f in check(TEXT, "teacher")]


def test_the_teacher_profile_asks_the_reader_and_gets_its_fixes(fixes, language_model):
    language_model.answer = CORRECTING
    found, warning = fixes()
    assert with_fixes(found) == CORRECTING(TEXT)
    assert not warning
    (request,) = language_model.requests
    assert (request["model"], request["stream"]) == ("sample-model", False)
    assert request["max_tokens"] > len(TEXT)
    assert language_model.passages == [TEXT]
    assert language_model.headers[0]["Authorization"] == f"Bearer {KEY}"


def test_nothing_else_asks_it(fixes, language_model):
    fixes("student")
    fixes("core")
    check(TEXT, "teacher")
    assert not language_model.requests


@pytest.mark.parametrize(
    ("answer", "warning"),
    [
        ("I'm sorry, I can't help with that.", "not in Japanese"),
        ("ねこはねこのさいふですがさいふのねこをとどけるの道道道。", "dropped"),
        (reply(CORRECTING(TEXT), "length"), "cut short"),
        (reply(None, "length"), "cut short"),
        (Raw(500, {"error": f"bad key {KEY}"}, [("Retry-After", "0")]), "busy"),
        (Raw(401, {"error": f"bad key {KEY}"}), "KANACHECK_READER_KEY"),
        (Raw(404, {"error": {"message": "model 'sample-model' not found"}}), "no model called"),
        (Raw(429, "", [("Retry-After", "3000")]), "busy"),
        (Raw(307, "", [("Location", "/elsewhere")]), "no chat service"),
        (Raw(200, "<html>Welcome</html>"), "not as a language model's server"),
        (Raw(200, '{"choices": [', [("Content-Length", "900")]), "cannot be reached"),
    ],
)
def test_a_reader_that_fails_changes_nothing_and_is_warned_of(
    fixes, language_model, answer, warning
):
    language_model.answer = lambda sent: answer
    found, said = fixes()
    assert found == alone()
    assert warning in said


def test_a_reader_that_hangs_is_given_up(fixes, language_model, monkeypatch):
    monkeypatch.setenv("KANACHECK_READER_SECONDS", "1")
    language_model.gate.clear()
    found, said = fixes()
    assert found == alone()
    assert "did not answer within 1 s." in said


def test_a_busy_reader_is_asked_again(fixes, language_model):
    answers = [CORRECTING(TEXT), Raw(429, "", [("Retry-After", "0")])]
    language_model.answer = lambda sent: answers.pop()
    found, said = fixes()
    assert (with_fixes(found), said) == (CORRECTING(TEXT), "")


@pytest.mark.parametrize(
    ("name", "value"),
    [("URL", "localhost:11434"), ("URL", f"http://me:{KEY}@127.0.0.1/v1"), ("AT_ONCE", "0")],
)
def test_a_bad_setting_is_named(run, monkeypatch, name, value):
    monkeypatch.setenv(f"KANACHECK_READER_{name}", value)
    status, _out, err = run("reader-test")
    assert status == 2
    assert f"KANACHECK_READER_{name} must" in err


def test_reader_test_names_a_wrong_address(run, language_model, monkeypatch):
    monkeypatch.setenv("KANACHECK_READER_URL", language_model.url.removesuffix("/v1"))
    assert "ends in /v1" in run("reader-test")[2]
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        monkeypatch.setenv(
            "KANACHECK_READER_URL", f"http://127.0.0.1:{unheard.getsockname()[1]}/v1"
        )
        assert "Is its server running?" in run("reader-test")[2]
    monkeypatch.delenv("KANACHECK_READER_URL")
    assert "No second reader is set up" in run("reader-test")[2]


def test_a_reader_that_knows_every_answer_fixes_nine_errors_in_ten(run, language_model):
    answers = {}
    for essay in built_in_essays():
        for start, end in passages_of(essay.text, sentences_to_read(essay.text)):
            own = [e for e in essay.errors if start <= e.span[0] and e.span[1] <= end]
            edits = [Edit(*error.span, error.fixes[0]).moved(-start) for error in own]
            answers[essay.text[start:end]] = apply_edits(essay.text[start:end], edits)[0]
    language_model.answer = answers.get
    status, out, _err = run("reader-test")
    fixed = {
        line[:14].strip(): int(line.split()[-3][:-1]) for line in out.splitlines() if "%" in line
    }
    assert status == 0
    assert fixed["Checker alone"] < 90 <= fixed["Both"]


def test_evaluate_takes_the_reader_unless_told_not_to(run, language_model, tmp_path):
    language_model.answer = CORRECTING
    folder = tmp_path / "essays"
    folder.mkdir()
    marked = TEXT.replace("見ました", "[[見ました|ひろいました|word]]")
    (folder / "one.txt").write_text(marked, "utf-8")
    command = "evaluate", "--profile", "teacher", "--part", "all", folder
    without = run(*command, "--no-reader")[1]
    assert not language_model.requests
    assert run(*command)[1].count("100") > without.count("100")
