"""Making learners' errors in correct text."""
