"""Fitting the ranker and its thresholds, for the `student` and `teacher` profiles."""
