"""Judging candidates by all the evidence, for the `student` and `teacher` profiles."""
