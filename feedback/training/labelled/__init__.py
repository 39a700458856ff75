"""Parse labelled text, and which part of it nothing is fitted to."""
