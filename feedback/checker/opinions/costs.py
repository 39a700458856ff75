"""Shimomura: the analyser can only explain a typo with a costly word or a costly connection."""

import numpy as np

from corpus.models.hashed import Floats
from corpus.text.morphology import word_costs
from feedback.checker.sentence import Sentence

# Like the paper's limits, these leave about 2.8% and 1.4% of correct words above them.
WORD_LIMIT = 11_000
CONNECTION_LIMIT = 2_100


def analyser_costs(sentence: Sentence) -> tuple[Floats, Floats]:
    """The cost of each character's word, and of the connection at each gap. 1 is the limit."""
    costs = word_costs(sentence.text)
    connections = np.zeros(len(sentence.text) + 1)
    connections[sentence.offsets] = costs[:, 1] / CONNECTION_LIMIT
    widths = [len(word.surface) for word in sentence.words]
    return (costs[:-1, 0] / WORD_LIMIT).repeat(widths), connections
