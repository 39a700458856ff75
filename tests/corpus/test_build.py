import gzip
import json
import lzma
import os
import shutil

import pytest

from corpus.build.kenlm_tools import BuildError, find_tool
from corpus.models.manifest import SHIPPED, ModelError, model_file, read_manifest
from corpus.models.ngrams import FORWARD, CharacterModels
from feedback.checker import all_rules, check
from kanacheck_site.cli import main

TEXT = "\n".join(example.right for rule in all_rules().values() for example in rule.examples)
FITTED = ("thresholds-", "ranker", "opinion-weights", "character-forms", "dictionary", "tagger")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    try:
        find_tool("lmplz")
    except BuildError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
    root = tmp_path_factory.mktemp("build")
    (root / "lessons.txt.gz").write_bytes(gzip.compress(TEXT.encode()))
    (root / "diary.txt.xz").write_bytes(lzma.compress("ぬぺぽが好きです。\n".encode() * 9))
    files = [str(root / "lessons.txt.gz"), str(root / "diary.txt.xz")]
    assert main(["build-models", *files, "--output", str(root / "models")]) == 0
    return root / "models"


def test_one_command_builds_every_model_and_records_its_sources(folder):
    manifest = read_manifest(folder)
    assert [source.name for source in manifest.sources] == ["lessons", "diary"]
    assert set(manifest.files) == {n for n in read_manifest().files if not n.startswith(FITTED)}


def test_the_models_know_the_schools_own_words(folder):
    own, shipped = (
        CharacterModels(path).forward.score("ぬ ぺ ぽ が") for path in (folder, SHIPPED)
    )
    assert own > shipped + 3


def test_a_setting_points_the_checker_at_them(folder, monkeypatch):
    usual = check("ねこは寝っています。", "core")
    monkeypatch.setenv("KANACHECK_MODEL_DIR", str(folder))
    assert check("ねこは寝っています。", "core") != usual


@pytest.mark.parametrize(("harm", "word"), [(os.remove, "missing"), (os.truncate, "damaged")])
def test_a_missing_or_damaged_model_is_named(folder, tmp_path, harm, word):
    copy = shutil.copytree(folder, tmp_path / "copy")
    harm(copy / FORWARD, *([100] if word == "damaged" else []))
    with pytest.raises(ModelError, match=f"{FORWARD} is {word}"):
        model_file(FORWARD, copy)


def test_the_shipped_models_are_whole_credited_and_within_the_size_limit():
    manifest = json.loads((SHIPPED / "manifest.json").read_text("utf-8"))
    sizes = [model_file(name, SHIPPED).stat().st_size for name in manifest["files"]]
    assert sum(sizes) <= 80e6
    assert max(sizes) <= 40e6
    assert all(source["credit"] and source["licence"] for source in manifest["sources"])
