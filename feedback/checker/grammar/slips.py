"""What learners put between a stem and its ending."""

from feedback.checker.grammar.conjugation import ENDINGS, U_VERBS

_IRREGULAR = {
    "suru": ("し", "す", "する", "しっ", "しり", "すり", "しる", "すっ", "しい", "さ"),
    "kuru": ("き", "く", "こ", "くる", "きっ", "くり", "くっ", "くら", "きり", "きら", "きる"),
    "aru": ("あ", "ある", "あり", "あら", "あっ", "あい", "ありっ"),
    "ru-verb": ("", "る", "り", "ら", "っ", "ん", "い", "し", "れ", "りっ", "るっ"),
    "kuru-kanji": ("", "る", "り", "ら", "っ", "い", "き", "く", "こ"),
}


def joins(group: str) -> tuple[str, ...]:
    """Right and wrong alike: each is right before some ending, or for some other verb."""
    if group in _IRREGULAR:
        return _IRREGULAR[group]
    endings = ENDINGS[group]
    if "masu-stem" not in endings:
        return ()
    dictionary, masu = (
        endings["dictionary"],
        U_VERBS[f"u-verb-{endings['dictionary']}"]["masu-stem"],
    )
    own = (endings["nai-stem"], masu, dictionary, masu + "っ", dictionary + "っ", masu + "い")
    borrowed = (
        "",
        "っ",
        "ん",
        "い",
        "し",
        "り",
        "る",
        "っい",
        masu + "ん",
        masu + "し",
        masu + "り",
    )
    vowel = ("あ",) if dictionary == "う" else ()
    return tuple(dict.fromkeys((*own, *borrowed, *vowel)))
