import subprocess
import sys

import pytest

from kanacheck_site.cli import main


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_each_line_is_printed_again(tmp_path, capsys, encoding):
    path = tmp_path / "essay.txt"
    path.write_bytes("がくせいです。\r\n\r\nほんを\u3000よみます".encode(encoding))
    assert main(["kanji", str(path)]) == 0
    assert capsys.readouterr().out == "学生です。\n\n本を読みます\n"


def test_standard_input_is_read_without_django():
    script = (
        "import sys; from kanacheck_site.cli import main;"
        "sys.exit(main(['kanji', '-']) or 'django' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], input="がくせいです\n".encode(), capture_output=True
    )
    assert (done.returncode, done.stdout.decode()) == (0, "学生です\n")


def test_a_missing_file_is_named(tmp_path, capsys):
    assert main(["kanji", str(tmp_path / "lost.txt")]) == 2
    assert "lost.txt" in capsys.readouterr().err
