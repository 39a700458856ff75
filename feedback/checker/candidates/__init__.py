"""A sentence in, candidate edits out: one module for each family of rules."""
