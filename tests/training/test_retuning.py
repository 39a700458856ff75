import math

from hypothesis import given, settings
from hypothesis import strategies as st

from feedback.training.tuning.retuning import Observation, lowest_thresholds, outcome, retune

DEFAULTS = {"a": 0.4, "b": 0.4, "off": math.inf}


def rejected(count, score=0.5, rule="a"):
    return [Observation(rule, score, is_error=False)] * count


def test_a_threshold_moves_further_as_verdicts_mount_up():
    assert retune(rejected(2), DEFAULTS) == {}
    few, many = (retune(rejected(count), DEFAULTS) for count in (3, 30))
    assert few.keys() == many.keys() == {"a"}
    assert 0.5 < few["a"] < 0.7 < many["a"]


def test_a_rule_that_teachers_agree_with_stays_put():
    assert retune([Observation("a", 0.9, True)] * 40 + rejected(1, 0.95), DEFAULTS) == {}


def test_missed_errors_lower_a_threshold_unless_false_alarms_come_with_them():
    missed = [Observation("a", 0.25, True)] * 4
    assert retune(missed, DEFAULTS)["a"] < 0.25
    assert retune([*missed, Observation("a", 0.25, False, weight=20)], DEFAULTS) == {}


@settings(derandomize=True, max_examples=100)
@given(
    st.lists(
        st.builds(
            Observation,
            st.sampled_from([*DEFAULTS, "gone"]),
            st.floats(0, 1),
            st.booleans(),
            st.just(1),
        ),
        max_size=40,
    )
)
def test_retuning_stays_in_bounds_and_never_fits_worse(observations):
    tuned = retune(observations, DEFAULTS)
    assert all(lowest_thresholds(DEFAULTS)[rule] - 1e-4 <= tuned[rule] < 1 for rule in tuned)
    before, after = outcome(observations, DEFAULTS), outcome(observations, DEFAULTS | tuned)
    assert after.found - after.false_flags >= before.found - before.false_flags
