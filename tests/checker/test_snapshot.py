"""Every finding on whole essays, so that any change of behaviour shows as a diff."""

from pathlib import Path

import pytest

from feedback.checker import PROFILES, check
from tests.snapshots import assert_as_recorded

ESSAYS = sorted(Path(__file__).with_name("essays").glob("*.txt"))


def describe(text, finding):
    fix = finding.replacement or " / ".join(finding.alternatives) + "?"
    written = text[finding.start : finding.end]
    return f"{finding.start:4} {written} → {fix} [{finding.rule}] {finding.message}\n"


@pytest.mark.parametrize("essay", ESSAYS, ids=lambda path: path.stem)
def test_findings_are_as_recorded(essay):
    text, snapshot = essay.read_text("utf-8"), essay.with_suffix(".findings")
    found = "".join(
        f"{profile}\n" + "".join(describe(text, finding) for finding in check(text, profile))
        for profile in PROFILES
    )
    assert_as_recorded(found, snapshot)
