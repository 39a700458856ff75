import random
from collections import Counter

import pytest

from corpus.text.kana import has_kanji
from feedback.analysis.phrases import phrases_of
from feedback.checker import CATEGORIES
from feedback.drills.asking import options_of
from feedback.drills.making.bank import bank_of, drill_categories, form_of
from feedback.drills.making.composing import Composer, sound_of
from feedback.drills.making.context_free import is_some_form
from feedback.drills.making.material import Material
from feedback.drills.marking import accepted_spellings, repairs
from feedback.drills.models import Kind

BANK = [item for category in drill_categories() for item in bank_of(category)]


def test_it_covers_every_category_that_one_sentence_can_show():
    assert set(CATEGORIES) - set(drill_categories()) == {
        "style",
        "unusual",
        "other",
        "punctuation",
        "rewrite",
    }
    assert len(BANK) >= 400
    assert min(len(bank_of(category)) for category in drill_categories()) >= 18


def test_no_category_has_a_sentence_twice():
    counts = Counter((item.category, sound_of(item.sentence)) for item in BANK)
    assert [sentence for sentence, count in counts.items() if count > 1] == []


def test_no_wrong_form_is_listed_twice_or_as_right():
    for item in BANK:
        words = [item.right, *item.also_right, *item.wrongs]
        assert len(set(words)) == len(words), item.sentence


def test_a_typed_answer_takes_every_right_form_and_no_wrong_one():
    for item in (item for item in BANK if item.typed):
        line = item.line(item.wrongs[0])
        assert all(repairs(line, word) for word in accepted_spellings(line)), item.sentence
        assert [word for word in item.wrongs if repairs(line, word)] == [], item.sentence


def test_the_conjugator_agrees_that_te_forms_are_right_or_wrong():
    for item in (item for item in bank_of("te-form") if has_kanji(item.right)):
        phrase = next(p for p in phrases_of(item.sentence) if p.start == len(item.before))
        assert (phrase.text, phrase.conjugation) == (item.right, "te")
        assert [w for w in item.wrongs if is_some_form(w, phrase.lexeme)] == []


@pytest.mark.parametrize(
    ("category", "word", "form"),
    [
        ("te-form", "寝って", "って"),
        ("te-form", "飲みて", "て"),
        ("voicing", "ぼうし", ""),
        ("particle", "は", None),
        ("style", "寝た", None),
    ],
)
def test_a_form_is_the_longest_ending_that_fits(category, word, form):
    assert form_of(category, word) == form


def gain_from(pick, rows):
    """How much more than a blind guess it wins to pick the longest, or the shortest, option."""
    gain = 0
    for lengths, place in rows:
        picked = pick(lengths)
        gain += (lengths[place] == picked) / lengths.count(picked) - 1 / len(lengths)
    return gain / len(rows)


@pytest.mark.parametrize("kind", [Kind.ONE_WRONG, Kind.ONE_RIGHT, Kind.GAP])
def test_length_and_position_give_nothing_away(kind):
    rng, rows = random.Random(0), []
    for item in BANK * 2:
        if question := Composer(Material(), rng).compose(kind, item):
            options = options_of(question)
            place = [option.is_key for option in options].index(True)
            rows.append(([len(option.text) for option in options], place))
    assert len(rows) > 400
    assert gain_from(max, rows) < 0.07
    assert gain_from(min, rows) < 0.07
    places = Counter(place for lengths, place in rows if len(lengths) == 4)
    assert max(places.values()) / places.total() < 0.31


def test_every_sentence_can_be_a_gap_with_three_or_four_options():
    assert [item.sentence for item in BANK if len(item.wrongs) < 2] == []
