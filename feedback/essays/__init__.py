"""Writing, submitting and checking essays, and what a student sees of the result."""
