"""A teacher's verdicts on flags, returning essays, and what a class's checker learns from them."""
