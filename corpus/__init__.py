"""Japanese text and its statistics."""
