"""Scoring the candidates, and keeping those that pass their rule's threshold."""
