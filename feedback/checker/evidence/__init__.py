"""Comparing a sentence with and without each candidate."""
