"""The kinds of error, as a teacher would name them."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Category:
    id: str
    name: str
    name_ja: str
    hint: str
    hint_ja: str


_ROWS = (
    ("te-form", "Te-form", "て形",
     "Which group is this verb in? Check its ending.",
     "この動詞は何グループですか。終わりの形を見てください。"),
    ("past-form", "Past form", "た形・過去の形",
     "Check how this word makes its past form.",
     "このことばの過去の形を見てください。"),
    ("verb-form", "Verb form", "動詞の形",
     "Which group is this verb in? Check how it changes.",
     "この動詞は何グループですか。形を見てください。"),
    ("adjective", "Adjective form", "形容詞の形",
     "Which kind of adjective is this? Check its ending.",
     "どちらの形容詞ですか。終わりの形を見てください。"),
    ("copula", "Sentence ending", "です・だ・ます",
     "Check the ending: does it suit the word before it?",
     "前のことばに合う終わり方ですか。"),
    ("pattern", "Grammar pattern", "文型・接続",
     "Which form comes before this pattern?",
     "この文型の前は、どの形ですか。"),
    ("modifier", "Joining words", "修飾・つなぎ方",
     "Check how this word joins the next one.",
     "次のことばとのつなぎ方を見てください。"),
    ("particle", "Particle", "助詞",
     "Check the particle: is one wrong, missing or not needed?",
     "助詞を見てください。ちがいますか。足りませんか。いりませんか。"),
    ("word-choice", "Word choice", "ことばの選び方",
     "A similar word fits better here.",
     "ここには、にている別のことばを使います。"),
    ("tense", "Tense and negation", "時制・否定",
     "Does the ending agree with the rest of the sentence?",
     "文の前のほうと、終わりの形が合っていますか。"),
    ("voicing", "Voicing marks", "濁点・半濁点",
     "Say the word aloud, and check the marks on its kana.",
     "声に出して読んで、「゛」や「゜」を見てください。"),
    ("spelling", "Spelling", "かなの書き方",
     "Say the word slowly, and check each kana.",
     "ゆっくり読んで、かなを一つずつ見てください。"),
    ("katakana", "Katakana word", "カタカナ語",
     "Check how this word is spelt in katakana.",
     "このことばのカタカナの書き方を見てください。"),
    ("counter", "Numbers and counters", "数え方",
     "Check how this is counted.",
     "数え方を見てください。"),
    ("style", "Style", "文体",
     "Does this suit the style of the rest of the essay?",
     "作文のほかのところと、書き方が合っていますか。"),
    ("unusual", "Looks unusual", "あまり見ない形",
     "Read this part slowly: is it what you meant to write?",
     "ここをゆっくり読んでください。書きたかったとおりですか。"),
    ("other", "Other", "その他",
     "Read this part again.",
     "ここをもう一度読んでください。"),
    ("kanji", "Kanji", "漢字",
     "Look closely at the kanji: is it the one that Japanese uses for this word?",
     "漢字をよく見てください。日本語のこのことばに使う字ですか。"),
    # Only a comparison of two versions gives these.
    ("word-order", "Word order", "語順",
     "The words are right. Are they in the right order?",
     "ことばは合っています。順番を見てください。"),
    ("missing-word", "Missing word", "ことばの不足",
     "Something is missing here.",
     "ここに、何かが足りません。"),
    ("extra-word", "Extra word", "いらないことば",
     "Something here is not needed.",
     "ここに、いらないことばがあります。"),
    ("conjunction", "Linking clauses", "文のつなぎ方",
     "How do the two parts relate: reason, contrast, condition or order?",
     "前と後ろは、どんな関係ですか。理由、反対、条件、順番のどれですか。"),
    ("punctuation", "Punctuation", "句読点・記号",
     "Check the marks and spaces here.",
     "「、」や「。」などを見てください。"),
    ("rewrite", "Rewritten", "書きかえ",
     "Try saying this in another way.",
     "ちがう言い方を考えてください。"),
)  # fmt: skip

CATEGORIES: dict[str, Category] = {row[0]: Category(*row) for row in _ROWS}
