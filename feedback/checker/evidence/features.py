"""The names of what the ranker sees, in the order of its columns, by kind of evidence."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]

EVIDENCE = {
    "rule": (
        "rule", "category", "rule_odds", "proposals", "has_grammar_proposal", "wrong_length",
        "right_length", "to_start", "to_end", "kanji_share", "is_polite", "is_quoted",
        "script_before", "script_after", "length", "own_form", "group",
    ),
    "frequency": ("seen", "thesis_seen", "head_count", "stem_length", "stem_has_kanji"),
    "characters": (
        "forward", "backward", "prior_odds", "worst_character", "worst_fixed_character",
        "forward_margin", "order",
    ),
    "analyser": (
        "cost", "words_gone", "words_come", "content_gone", "content_come", "unknown", "is_name",
        "head_was_seen", "head_is_seen", "class_before", "class_gone", "class_come", "class_after",
        "cost_margin", "bad_joins", "fixed_bad_joins",
    ),
    "tags": ("tags", "worst_tag", "worst_fixed_tag", "tag_order", "fixed_tag_order", "tags_margin"),
    "lemmas": (
        "lemmas", "worst_lemma", "worst_fixed_lemma", "lemma_order", "fixed_lemma_order",
        "lemmas_margin",
    ),
    "frames": (
        "frame", "frames_gone", "gone_particle", "gone_noun", "gone_order", "come_particle",
        "come_noun", "come_order", "frame_gain", "repeats", "fixed_repeats", "frame_margin",
    ),
    "particles": ("particle_log_p", "fixed_particle_log_p", "particle_gain"),
    "margins": ("total", "total_margin", "competitors", "best_elsewhere"),
    "tagger": (
        "tagged", "word_error", "edit_log_p", "is_rare_edit", "error_before", "error_after",
        "error_elsewhere", "tagged_margin", "is_suggested", "is_narrow",
    ),
    "dictionary": ("word_rule", "support", "gone_level", "come_level"),
    "essay": (
        "polite_share", "past_share", "previous_is_past", "next_is_past", "to_past",
        "written_elsewhere", "fixed_elsewhere", "solitude",
    ),
    "source": ("is_made",),
}  # fmt: skip
FEATURES = tuple(name for names in EVIDENCE.values() for name in names)
COLUMN = {name: column for column, name in enumerate(FEATURES)}
CATEGORICAL = (
    "rule",
    "category",
    "group",
    "word_rule",
    "class_before",
    "class_gone",
    "class_come",
    "class_after",
)


RENAMED = {
    "twins": "proposals",
    "has_grammar_twin": "has_grammar_proposal",
    "promise": "prior_odds",
    "particle_chance": "particle_log_p",
    "fixed_particle_chance": "fixed_particle_log_p",
    "rivals": "competitors",
}
"""The names that a ranker trained by 0.1.0 has for some features."""
RENAMED_KINDS = {"rivals": "margins"}
"""The same for `train --without`."""


def columns(*names: str) -> NDArray[np.int_]:
    return np.array([COLUMN[name] for name in names])
