"""How fast the checker is, and how much memory it takes."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from feedback.checker import check
from feedback.checker.batches import warm_up

ESSAY = 400
_ESSAYS = 10
_ROUNDS = 3
_TEXTLINT_RULES = {"preset-japanese": True, "preset-ja-technical-writing": True}


def print_speed(lines: Sequence[str], profile: str) -> None:
    """Times are CPU time. Every essay is new to the checker, so no cache flatters it."""
    text = "".join(lines)
    size = ESSAY * _ESSAYS
    if len(text) < (needed := size * (1 + 2 * _ROUNDS)):
        raise ValueError(f"The benchmark needs {needed} characters, and the file has {len(text)}.")
    warm_up(profile)
    check(text[:size], profile)
    parts = (text[start : start + size] for start in range(size, needed, size))
    for name, full_stop in (("with 。", "。"), ("without 。", "")):
        times = [_time_part(next(parts).replace("。", full_stop), profile) for _ in range(_ROUNDS)]
        short, ratio = median(t[0] for t in times), median(t[1] / t[0] for t in times)
        speed = f"{short * 1000:.0f} ms; ten times that: × {ratio:.1f}"
        print(f"{profile}, {ESSAY} characters {name}: {speed}")


def print_memory() -> None:
    if sys.platform != "win32":
        import resource

        unit = 1e6 if sys.platform == "darwin" else 1e6 / 1024
        print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit:.0f} MB")


def _time_part(text: str, profile: str) -> tuple[float, float]:
    """The mean for a tenth of the text, and the time for all of it at once."""
    size = len(text) // _ESSAYS
    short = sum(_seconds(text[size * n : size * (n + 1)], profile) for n in range(_ESSAYS))
    return short / _ESSAYS * ESSAY / size, _seconds(text, profile) * ESSAY / size


def _seconds(text: str, profile: str) -> float:
    start = time.process_time()
    check(text, profile)
    return time.process_time() - start


def print_beside_textlint(lines: Sequence[str], profile: str, textlint: Path) -> None:
    """The CPU time of whole commands, with their start-up and all their processes."""
    with tempfile.TemporaryDirectory() as folder:
        sentences, settings = Path(folder, "sentences.txt"), Path(folder, "textlintrc.json")
        sentences.write_text("\n".join(lines), "utf-8")
        settings.write_text(json.dumps({"rules": _TEXTLINT_RULES}))
        ours = [sys.executable, "-m", "kanacheck_site", "check", "--profile", profile]
        own = _time_command([*ours, "--per-line", "--format", "jsonl", str(sentences)])
        other = _time_command([str(textlint), "-c", str(settings), "-f", "json", str(sentences)])
    print(
        f"{profile}, {len(lines)} lines: {own:.1f} s, textlint {other:.1f} s: × {own / other:.2f}"
    )


def _time_command(command: list[str]) -> float:
    times = []
    for _ in range(_ROUNDS):
        start = _children_seconds()
        done = subprocess.run(command, capture_output=True, check=False)
        times.append(_children_seconds() - start)
        if not done.stdout.startswith((b"[", b"{")):
            output = (done.stderr + done.stdout).decode(errors="replace")
            raise ValueError(f"{command[0]} failed: {output[-300:]}")
    return median(times)


def _children_seconds() -> float:
    """Windows does not count them, so there it is the clock."""
    return time.perf_counter() if sys.platform == "win32" else sum(os.times()[2:4])
