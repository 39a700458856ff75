"""How a word makes one of its forms, in words that a beginner can follow."""

from corpus.text.spans import smallest_edit
from feedback.checker.grammar.conjugation import Lexeme

_KINDS = {
    "ru-verb": ("a ru-verb", "2グループの動詞"),
    "i-adjective": ("an i-adjective", "い形容詞"),
    "na-adjective": ("a na-adjective", "な形容詞"),
    "noun": ("a noun", "名詞"),
}
_U_VERB = ("a u-verb", "1グループの動詞")
_FORM_NAMES = {
    "dictionary": ("dictionary form", "辞書形"),
    "nai-stem": ("form before ない", "「ない」の前の形"),
    "masu-stem": ("form before ます", "「ます」の前の形"),
    "te": ("te-form", "て形"),
    "past": ("past form", "た形"),
    "negative": ("negative", "ない形"),
    "adverb": ("form before a verb or ない", "動詞や「ない」の前の形"),
}


def describe(lexeme: Lexeme, form: str) -> tuple[str, str]:
    """In English and in easy Japanese, such as: 寝る is a ru-verb: drop る and add て."""
    base, made = lexeme.base, lexeme.conjugate(form)
    kind = _KINDS.get(lexeme.group) or (_U_VERB if lexeme.group.startswith("u-verb") else None)
    if lexeme.group == "iku" and not made.startswith(lexeme.stem + "っ"):
        kind = _U_VERB
    if made == base:
        return _unchanged(base, kind)
    if kind is None:
        return _irregular(base, made, form)
    kept = smallest_edit(base, made).start
    dropped, added = base[kept:], made[kept:]
    if not dropped:
        how = f"add {added}", f"「{added}」をつけます"
    elif not added:
        how = f"drop {dropped}", f"「{dropped}」を取ります"
    elif lexeme.group == "ru-verb":
        how = f"drop {dropped} and add {added}", f"「{dropped}」を取って「{added}」をつけます"
    else:
        how = f"change {dropped} to {added}", f"「{dropped}」を「{added}」にします"
    return f"{base} is {kind[0]}: {how[0]}.", f"「{base}」は{kind[1]}です。{how[1]}。"


def _unchanged(base: str, kind: tuple[str, str] | None) -> tuple[str, str]:
    if kind is None:
        return f"Use {base} as it is.", f"「{base}」をそのまま使います。"
    return (
        f"{base} is {kind[0]}: use it as it is.",
        f"「{base}」は{kind[1]}です。そのまま使います。",
    )


def _irregular(base: str, made: str, form: str) -> tuple[str, str]:
    if not made:
        return (
            f"{base} is irregular: its negative is just ない.",
            f"「{base}」のない形は「ない」です。",
        )
    if form in _FORM_NAMES:
        name, name_ja = _FORM_NAMES[form]
        return (
            f"{base} is irregular: its {name} is {made}.",
            f"「{base}」は特別です。{name_ja}は「{made}」です。",
        )
    return (
        f"{base} is irregular: here it is {made}.",
        f"「{base}」は特別です。ここは「{made}」です。",
    )
