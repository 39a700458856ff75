"""LTI 1.3: launches from a learning platform, links made inside it, and marks sent back to it."""
