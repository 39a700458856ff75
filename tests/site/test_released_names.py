"""The Python names that 0.1.0 exported or documented."""

from importlib import import_module

import pytest

NAMES = {
    "feedback.checker": "CATEGORIES PROFILES Category Finding ModelError Rule all_rules check "
    "default_thresholds",
    "feedback.checker.kanji": "LEVELS Adaptation Spelling record_correction suggest to_kanji",
    "feedback.checker.opinions": "THRESHOLD Oddness Peers Unusual oddness unusual_spans",
    "feedback.checker.sentence": "Sentence",
    "feedback.checker.clauses": "Clause noun_clauses",
    "feedback.classes.models": "new_join_code",
    "feedback.exchange.models": "new_seed",
    "feedback.exchange.imports.running": "carry_on_imports",
    "feedback.training.kanji_accuracy": "KanjiAccuracy measure_kanji print_kanji_report "
    "restored_words",
    "corpus.kanji_build": "build_kanji_models",
}


@pytest.mark.parametrize("module", NAMES)
def test_a_released_name_can_still_be_imported(module):
    assert set(NAMES[module].split()) <= set(dir(import_module(module)))
