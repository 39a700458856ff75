import numpy as np
import pytest

from corpus.models.manifest import model_folder
from corpus.text.readings import to_kana
from feedback.checker.opinions.suspects import cues
from feedback.checker.opinions.views import Views, open_tables
from feedback.checker.opinions.weights import log_odds
from feedback.checker.sentence import Sentence
from feedback.training.labelled.examples import Example
from feedback.training.tuning.opinions import fit_opinions

CORRECT = [
    f"{who}は{deed}{ending}"
    for who in ("私", "田中さん", "弟")
    for deed in ("本を読み", "駅まで歩き", "お皿を洗い", "ゆっくり泳ぎ")
    for ending in ("ます", "ませんでした", "たいそうです")
]
EXAMPLES = [
    *map(Example, CORRECT + [to_kana(text) for text in CORRECT]),
    Example("窓を開けるませんでした", ("窓を開けませんでした",)),
    # Real labels are noisy: the same typo is passed once, and corrected another way.
    Example("駅まで歩きまぬせん"),
    *[Example("駅まで歩きまぬせん", ("駅まで歩きます",))] * 4,
]


def test_fitting_repeats_with_its_seed_and_learns_where_a_new_slip_is():
    first, second = (fit_opinions(EXAMPLES, CORRECT, seed=1) for _ in range(2))
    assert all(map(np.array_equal, first, second))
    tables, sentence = open_tables(model_folder()), Sentence("きのうは家でぺごはんを食べました")
    odds = log_odds(first.place, cues(tables, sentence, Views(tables, sentence)))
    assert abs(odds.argmax() - sentence.text.index("ぺ")) <= 2


def test_too_few_examples_are_refused():
    with pytest.raises(ValueError, match="too few"):
        fit_opinions(EXAMPLES[:2], [], seed=1)
