"""Parts of speech as a textbook has them, from the analyser's finer ones."""

from corpus.text.morphology import Word

_PLAIN_ENDINGS = ("た", "ない", "たい", "れる", "られる", "せる", "させる")


def is_noun(word: Word) -> bool:
    return word.pos in ("名詞", "代名詞") or (word.pos == "接尾辞" and word.pos2 == "名詞的")


def is_na_adjective(word: Word) -> bool:
    """Also a word that is a noun as well, such as 自由."""
    if word.pos2 == "助動詞語幹":
        return False
    return word.pos == "形状詞" or word.pos2 == "形状詞的" or "形状詞可能" in word.pos3


def is_i_adjective(word: Word) -> bool:
    return word.pos == "形容詞" or word.pos2 == "形容詞的"


def starts_noun_phrase(word: Word) -> bool:
    return word.pos in ("名詞", "代名詞", "接頭辞")


def is_plain(word: Word) -> bool:
    """Whether it ends a verb or an i-adjective in a plain form."""
    conjugates = word.pos == "動詞" or is_i_adjective(word) or word.lemma in _PLAIN_ENDINGS
    return conjugates and word.form.startswith(("終止形", "連体形"))


def is_te(word: Word) -> bool:
    return word.pos2 == "接続助詞" and word.surface in ("て", "で")
