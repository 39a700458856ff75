"""Which methods object to a span, and how to tell a reader."""

from feedback.checker.opinions import negative_degree, rare_runs
from feedback.checker.opinions.views import Oddness

# By the fields of `Oddness`: the value from which the method objects, and its reason.
_OBJECTIONS = {
    "unseen_grammar": (
        negative_degree.OBJECTS_FROM,
        "These kinds of word do not usually follow one another.",
        "ふつう、ことばをこのようにつなぎません。",
    ),
    "rare_run": (
        rare_runs.OBJECTS_FROM,
        "This run of hiragana is rare.",
        "このひらがなのならびかたは、あまり見ません。",
    ),
    "unseen_join": (
        negative_degree.OBJECTS_FROM,
        "Its parts are common, but not side by side.",
        "前と後ろは、ふつういっしょに使いません。",
    ),
    "connection_cost": (1.0, "The words connect badly.", "ことばのつながりがよくありません。"),
    "word_cost": (
        1.0,
        "It reads as a rare word or spelling.",
        "あまり使わないことばか、書きかたです。",
    ),
}


def objections(oddness: Oddness, start: int, end: int) -> tuple[str, ...]:
    return tuple(
        method
        for method, (limit, _, _) in _OBJECTIONS.items()
        if getattr(oddness, method)[start:end].max() >= limit
    )


def messages(written: str, meant: str | None, methods: tuple[str, ...]) -> tuple[str, str]:
    """In English and in easy Japanese, with the first objection and those of the analyser."""
    told = [method for method in methods if method == methods[0] or method.endswith("_cost")]
    english = [f"{written} looks unusual.", *(_OBJECTIONS[method][1] for method in told)]
    japanese = [f"「{written}」をたしかめましょう。", *(_OBJECTIONS[method][2] for method in told)]
    if meant:
        english.append(f"Did you mean {meant}?")
        japanese.append(f"「{meant}」ではありませんか。")
    return " ".join(english), "".join(japanese)
