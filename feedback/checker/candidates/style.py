"""Matters of style. They are not wrong Japanese, so no model judges them."""

from collections.abc import Iterator, Sequence

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.grammar.conjugation import Lexeme
from feedback.checker.grammar.endings import Ending, final_ending
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

SCORE = 0.5
_MIN_SENTENCES = 4


def ra_less_potentials(sentence: Sentence, vocabulary: Vocabulary) -> Iterator[Candidate]:
    for start, word in sentence.word_starting_at.items():
        # The analyser reads 食べれる as one word filed under 食べる, or as 食べ and れる.
        if word.pos != "動詞" or word.lemma.endswith("れる"):
            continue
        if start and sentence.words[sentence.index_at(start - 1)].pos == "動詞":
            continue  # 食べきれる is the potential of a u-verb
        stem = word.base[:-2] if word.base.endswith("れる") else word.base[:-1]
        place = start + len(stem)
        as_u_verb = vocabulary.count(Lexeme(stem, "u-verb-る"))
        is_ru_verb = stem == "来" or vocabulary.count(Lexeme(stem, "ru-verb")) > as_u_verb
        ending = sentence.text[place : place + 2]
        if is_ru_verb and ending.startswith("れ") and ending != "れば":
            yield Candidate(all_rules()["ra-less-potential"], place, place, "ら", score=SCORE)


def own_endings(sentences: Sequence[Sentence]) -> dict[int, Ending]:
    """By index, how the writer's own sentences end. Quoted speech has its own style."""
    endings = {}
    depth = 0
    for index, sentence in enumerate(sentences):
        depth = max(depth + sentence.text.count("「") - sentence.text.count("」"), 0)
        if not depth and (ending := final_ending(sentence)):
            endings[index] = ending
    return endings


def mixed_style(sentences: Sequence[Sentence]) -> dict[int, Candidate]:
    """By index, the few sentences that end in the other style than the rest."""
    endings = own_endings(sentences)
    polite = {index for index, ending in endings.items() if ending.is_polite}
    fewer = min(endings.keys() - polite, polite, key=len)
    if len(endings) < _MIN_SENTENCES or 3 * len(fewer) > len(endings):
        return {}
    return {index: _restyle(endings[index]) for index in fewer}


def _restyle(ending: Ending) -> Candidate:
    edit = ending.in_other_style()
    return Candidate(all_rules()["mixed-style"], *edit.span, edit.replacement, score=SCORE)
