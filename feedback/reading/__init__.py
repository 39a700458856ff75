"""Reading aids: kana in kanji, noun-modifying clauses and the word list."""
