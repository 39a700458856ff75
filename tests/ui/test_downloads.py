import csv
import io

import pytest

from feedback.ui.downloads import csv_response


def cells(response):
    assert response.content.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"), newline="")))


def test_cells_come_back_as_they_were():
    response = csv_response("marks.csv", [["名前", 'a,"b"\nc', None, -3, 0.5]])
    assert cells(response) == [["名前", 'a,"b"\nc', "", "-3", "0.5"]]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@A1", " =1", "\t1", "＝1+1"])
def test_text_is_never_a_formula(text):
    assert cells(csv_response("marks.csv", [[text]])) == [[f"'{text}"]]


def test_any_title_makes_a_file_name():
    header = csv_response('../a"b\n週.csv', []).headers["Content-Disposition"]
    assert header == "attachment; filename*=utf-8''_a_b_%E9%80%B1.csv"
