"""The experiments of the papers behind the second opinions, run on our tables."""

from feedback.training.evaluation.papers.report import print_papers_report

__all__ = ["print_papers_report"]
