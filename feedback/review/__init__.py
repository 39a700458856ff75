"""A teacher's verdicts on flags, and returning essays."""
