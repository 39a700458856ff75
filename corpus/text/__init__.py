"""Kana, folding, spans, sentences and morphology: Japanese text, with no model of ours."""
