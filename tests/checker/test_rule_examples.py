"""Every rule's examples are its test."""

from collections import Counter
from pathlib import Path

import pytest

from corpus.text.folding import fold
from corpus.text.sentences import sentence_spans
from feedback.checker import all_rules, check
from feedback.checker.candidates.proposing import core_matcher, load_proposers
from feedback.checker.candidates.tagged import Tagged
from feedback.checker.models import load_models
from feedback.checker.rules.rulebook import rules_of
from feedback.checker.sentence import Sentence
from tests.snapshots import assert_as_recorded

RANKED = ("endings", "verbs", "words", "context", "tagger")


def examples_of(*families):
    rules = [rule for rule in all_rules().values() if rule.family in families]
    return [pytest.param(rule, one, id=rule.id) for rule in rules for one in rule.examples]


def proposed_sentences(rule, text):
    models = load_models()
    for start, end in sentence_spans(text):
        sentence = Sentence(text[start:end])
        (tags,) = models.tagger.tag([sentence.words])
        suggested = Tagged(models.tagger, sentence, tags).suggestions()
        for candidate in (*load_proposers(models).everywhere(sentence), *suggested):
            if candidate.rule is rule:
                yield text[:start] + candidate.apply(sentence.text) + text[end:]


def test_the_thesis_has_125_rules():
    kinds = Counter(
        rule.tag[0] if rule.is_thesis_ending else "dakuten" for rule in rules_of("core")
    )
    assert kinds == {"k": 26, "t": 73, "dakuten": 26}


def test_a_rule_of_the_thesis_proposes_the_exact_span_and_fix():
    for rule in rules_of("core"):
        for example in rule.examples:
            (edit,) = example.edits
            found = core_matcher().match(Sentence(example.wrong))
            edits = [(c.start, c.end, c.replacement) for c in found if c.rule is rule]
            assert (edit.start, edit.end, edit.replacement) in edits, rule.id


@pytest.mark.parametrize(("rule", "example"), examples_of(*RANKED))
def test_a_rule_proposes_the_corrected_sentence(rule, example):
    assert fold(example.right).text in proposed_sentences(rule, fold(example.wrong).text)


@pytest.mark.parametrize(("rule", "example"), examples_of("style", "opinions"))
def test_a_rule_for_teachers_flags_its_example(rule, example):
    others_off = {name: 1.0 for name in all_rules() if name != rule.id}
    (finding,) = check(example.wrong, "teacher", thresholds=others_off)
    (edit,) = example.edits
    assert finding.start <= edit.start <= edit.end <= finding.end
    assert rule.id not in [finding.rule for finding in check(example.wrong, "student")]


def shown_to_a_student(example):
    findings, text = check(example.wrong), example.wrong
    for finding in reversed(findings):
        if finding.replacement is not None:
            text = text[: finding.start] + finding.replacement + text[finding.end :]
    if text == example.right:
        return "fixed"
    if text != example.wrong:
        return f"changed to {text}"
    return "flagged" if findings else "missed"


def test_what_a_student_is_shown_of_each_example_is_as_recorded():
    found = "".join(
        f"{rule.id}\t{example.wrong}\t{shown_to_a_student(example)}\n"
        for rule in all_rules().values()
        for example in rule.examples
    )
    assert_as_recorded(found, Path(__file__).with_name("rule-examples.tsv"))


def test_students_hear_nothing_about_a_corrected_example():
    corrected = {example.right for rule in all_rules().values() for example in rule.examples}
    assert [text for text in sorted(corrected) if check(text)] == []


def test_every_rule_explains_itself_in_both_languages_with_an_example():
    for rule in all_rules().values():
        assert rule.explanation and rule.explanation_ja and rule.examples, rule.id
