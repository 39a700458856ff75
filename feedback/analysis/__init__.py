"""Other readings of a text: kana to kanji, and noun-modifying clauses."""
