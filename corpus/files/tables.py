"""The text of a table in a document, and of 原稿用紙, which has a character to a cell."""

import re
from collections import Counter
from itertools import zip_longest

from corpus.files.encodings import as_japanese
from corpus.text.kana import is_hiragana

Grid = list[list[str]]

# Not characters, so that no document holds them.
_OPENS, _RUNS_ON = "\ufffe", "\uffff"
_FEWEST_CELLS = 8
_MOST_IN_A_CELL = 4
_COUNT = re.compile(r"[(（]?(\d{1,5})[字行]?[)）]?")
_HANGING = set("、。，．」』）！？")
_SAMPLE = 300


def table_text(rows: Grid) -> str:
    """Each cell comes with its line ends. Pass the whole document to `join_sheets` in the end."""
    cells = [[_in_square(cell) for cell in row] for row in rows]
    squared = [index for index, row in enumerate(cells) if _is_squared(row)]
    filled = [cell for index in squared for cell in cells[index] if cell.strip()]
    if not filled or sum(len(cell) == 1 for cell in filled) < 0.6 * len(filled):
        return "".join(cell for row in rows for cell in row)
    first, last = squared[0], squared[-1]
    # The narrow rows between the lines are for furigana.
    others = [row for row in cells[first:last] if not (_is_squared(row) or _is_reading(row))]
    sheet = _sheet([cells[index] for index in squared])
    return _lines(cells[:first]) + sheet + _lines(others + cells[last + 1 :])


def join_sheets(text: str) -> str:
    """A sentence that fills one sheet goes on in the next."""
    joined = re.sub(f"{_RUNS_ON}\\s*{_OPENS}", "", text)
    return joined.replace(_RUNS_ON, "\n").replace(_OPENS, "")


def is_read_downwards(across: str, down: str) -> bool:
    """Given the same characters by rows, and by columns from the right."""
    by_rows, by_columns = ("".join(text.split())[:_SAMPLE] for text in (across, down))
    return as_japanese(by_columns) > as_japanese(by_rows) + 1


def _in_square(cell: str) -> str:
    return cell.strip().replace("\n", " ") or ("\u3000" if "\u3000" in cell else "")


def _is_squared(row: list[str]) -> bool:
    short = (len(cell) <= _MOST_IN_A_CELL or _COUNT.fullmatch(cell) for cell in row)
    return len(row) >= _FEWEST_CELLS and all(short)


def _is_reading(row: list[str]) -> bool:
    return is_hiragana("".join("".join(row).split()))


def _lines(rows: Grid) -> str:
    lines = (" ".join(filter(str.strip, row)) for row in rows)
    return "".join(f"{line}\n" for line in lines if line and not _COUNT.fullmatch(line))


def _sheet(rows: Grid) -> str:
    width = Counter(map(len, rows)).most_common(1)[0][0]
    # A count in the margin may be a cell that only every fifth row has.
    rows = [row[:width] if _is_margin(row[width:], width) else row for row in rows]
    grid = [row[:width] + [""] * (width - len(row)) for row in rows]
    for row, whole in zip(grid, rows, strict=True):
        row[-1] += "".join(whole[width:])
    columns = _without_margins(_turned(_without_margins(grid)))
    across, down = _running(_turned(columns)), _running(columns[::-1])
    return down if is_read_downwards(across, down) else across


def _turned(grid: Grid) -> Grid:
    return [list(line) for line in zip_longest(*grid, fillvalue="")]


def _without_margins(lines: Grid) -> Grid:
    start = int(len(lines) > 1 and _is_margin(lines[0], len(lines) - 1))
    end = len(lines) - (len(lines) > 1 and _is_margin(lines[-1], len(lines) - 1))
    return lines[start:end]


def _is_margin(cells: list[str], length: int) -> bool:
    """Whether they count lines or characters, beside lines of this length."""
    counts = [_COUNT.fullmatch(cell) for cell in cells if cell.strip()]
    if not counts or not all(counts):
        return False
    numbers = sorted(int(count[1]) for count in counts if count)
    in_steps = numbers == [numbers[0] * step for step in range(1, len(numbers) + 1)]
    is_round = all(n and (n % 100 == 0 or (n % length == 0 and length > 9)) for n in numbers)
    return is_round or (len(numbers) > 1 and (in_steps or numbers[0] > 9))


def _running(lines: Grid) -> str:
    """A full line runs on into the next, unless that begins with an empty square."""
    lines = [line for line in lines if "".join(line).strip()]
    if lines and len(lines[0]) > 1 and all(set(line[-1]) <= _HANGING for line in lines):
        # The last column is the margin, in which a mark hangs.
        lines = [[*line[:-2], line[-2] + line[-1]] for line in lines]
    text = "".join(
        (_OPENS if line[0].strip() else "")
        + "".join(line).rstrip()
        + (_RUNS_ON if line[-1].strip() else "\n")
        for line in lines
    )
    return text[:1] + join_sheets(text[1:-1]) + text[-1:]
