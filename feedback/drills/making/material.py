"""The sentences of a class's essays that a question may use."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from django.db.models import QuerySet

from corpus.text.kana import is_hiragana, is_katakana
from corpus.text.sentences import FOLDED_MARKS
from feedback.analysis.phrases import Phrase, phrases_of
from feedback.checker.explanations.conjugations import describe
from feedback.classes.models import Classroom
from feedback.drills.making.bank import bank_of, drill_categories
from feedback.drills.making.context_free import (
    breaks_a_context_free_rule,
    is_misformed,
    particle_rule,
)
from feedback.drills.making.corrections import SPELLING, Mistake, Reviewed, reviewed_sentences
from feedback.drills.making.distractors import made_kanji, made_wrongs
from feedback.drills.making.items import Item
from feedback.drills.making.kanji import is_wrong_kanji
from feedback.drills.making.settled import settled_by_sentence
from feedback.essays.models import Draft
from feedback.essays.names import may_name_someone, people_in, spellings_of

MOST_DRAFTS = 300
MOST_CHARACTERS = 100_000
_LENGTHS = range(7, 41)
_NOT_ALONE = set("「」『』()[]［］")
_FULL_WIDTH = str.maketrans("!?,.", "！？、。")
_OPENERS = ("そして、", "それから、", "でも、", "しかし、", "だから、", "それで、", "また、")


class Material:
    """Items from the bank and from some drafts, by category."""

    def __init__(self, drafts: Iterable[Draft] = (), names: Iterable[str] = ()) -> None:
        self._names = spellings_of(names)
        self._from_essays: dict[str, list[Item]] = defaultdict(list)
        self._written_for: dict[str, Counter[str]] = defaultdict(Counter)
        self.by_flag: dict[int, Item] = {}
        for draft in drafts:
            for sentence in reviewed_sentences(draft):
                if self._is_usable(sentence):
                    self._add(sentence, draft.essay_id)

    def items(self, category: str) -> list[Item]:
        return [*self._from_essays[category], *bank_of(category)]

    def wrongs_of(self, item: Item) -> list[str]:
        """What learners really wrote for this word comes first."""
        written = [wrong for wrong, _count in self._written_for[item.right].most_common()]
        own = item.wrongs[:1] if item.essay else ()
        return list(dict.fromkeys([*own, *written, *item.wrongs]))

    def _is_usable(self, sentence: Reviewed) -> bool:
        text = sentence.text
        return (
            sentence.is_settled
            and len(text) in _LENGTHS
            and text[-1] in FOLDED_MARKS
            and not _NOT_ALONE & set(text)
            and not may_name_someone(text, self._names)
        )

    def _add(self, sentence: Reviewed, essay: int) -> None:
        items = [] if sentence.mistakes else list(_right_uses(sentence.text, essay))
        for mistake in sentence.mistakes:
            if item := _wrong_use(mistake, essay):
                self.by_flag[mistake.flag.pk] = item
                items.append(item)
                if item.typed:
                    self._written_for[item.right][mistake.wrong] += 1
        for item in items:
            self._from_essays[item.category].append(item)


def usable_drafts(drafts: QuerySet[Draft]) -> list[Draft]:
    """The latest returned ones that are not kept out, as far as the limits allow."""
    returned = drafts.filter(returned_at__isnull=False, essay__keep_out_of_drills=False)
    latest = returned.order_by("-returned_at", "-pk").prefetch_related("flags")[:MOST_DRAFTS]
    kept, length = [], 0
    for draft in latest:
        if (length := length + len(draft.text)) > MOST_CHARACTERS:
            break
        kept.append(draft)
    return kept


def class_material(classroom: Classroom, wanted: QuerySet[Draft]) -> Material:
    """The class's latest essays, and `wanted` however old they are."""
    drafts = Draft.objects.filter(
        essay__assignment__classroom=classroom, essay__student__in=classroom.students.all()
    )
    chosen = {*usable_drafts(drafts), *usable_drafts(drafts.filter(pk__in=wanted))}
    return Material(sorted(chosen, key=lambda draft: draft.pk), people_in(classroom))


def _item(category: str, sentence: str, start: int, end: int, essay: int) -> Item:
    before, after = sentence[:start], sentence[end:]
    # "And then" has nothing to follow here, and would tell an essay's sentence from the bank's.
    opener = next((opener for opener in _OPENERS if before.startswith(opener)), "")
    return Item(
        category=category,
        before=before.removeprefix(opener).replace(",", "、"),
        right=sentence[start:end],
        after=after[:-1].replace(",", "、") + after[-1:].translate(_FULL_WIDTH),
        essay=essay,
    )


def _right_uses(sentence: str, essay: int) -> Iterator[Item]:
    for previous, phrase in pairwise((None, *phrases_of(sentence))):
        if phrase and (category := _category_of_use(phrase, previous)):
            yield _item(category, sentence, phrase.start, phrase.end, essay)


def _category_of_use(phrase: Phrase, previous: Phrase | None) -> str | None:
    if phrase.head.pos2 == "格助詞":
        return "particle" if previous and previous.head.pos in ("名詞", "代名詞") else None
    if is_katakana(phrase.text) and len(phrase.text) > 2:
        return "katakana"
    # The いて of ていて is no example of 書いて, and the analyser often misreads a short kana verb.
    if is_hiragana(phrase.text) and len(phrase.head.surface) < 3:
        return None
    return phrase.category


def _wrong_use(mistake: Mistake, essay: int) -> Item | None:
    flag, first, last = mistake.flag, mistake.phrases[0], mistake.phrases[-1]
    if not mistake.wrong or not mistake.after or flag.category not in drill_categories():
        return None
    item = _item(flag.category, mistake.sentence, first.start, last.end, essay)
    reasons = (flag.message, flag.message_ja) if flag.is_explained else None
    if is_misformed(mistake):
        category = flag.category if flag.category in SPELLING else first.category or flag.category
        wrongs = dict.fromkeys([mistake.wrong, *made_wrongs(first, category)])
        item = replace(item, category=category, wrongs=tuple(wrongs), typed=True)
        # The checker's reason quotes its underline, which may not be the word that is marked here.
        quotes_more = category in SPELLING and flag.written not in mistake.wrong
        reasons = _conjugation_reasons(first, category) or (None if quotes_more else reasons)
        reasons = reasons or _spelling_reasons(item.right)
    elif is_wrong_kanji(mistake.wrong, item.right):
        wrongs = dict.fromkeys([mistake.wrong, *made_kanji(item.right)])
        item = replace(item, category="kanji", wrongs=tuple(wrongs))
        reasons = reasons or _spelling_reasons(item.right)
    elif ruling := settled_by_sentence(mistake):
        item = replace(item, category=ruling.category, wrongs=(mistake.wrong,))
        reasons = ruling.reason, ruling.reason_ja
    elif rule := particle_rule(mistake):
        item = replace(item, category="particle", wrongs=(mistake.wrong,))
        reasons = rule.explanation, rule.explanation_ja
    elif reasons and breaks_a_context_free_rule(mistake):
        item = replace(item, wrongs=(mistake.wrong,))
    else:
        return None
    return replace(item, reason=reasons[0], reason_ja=reasons[1])


def _conjugation_reasons(phrase: Phrase, category: str) -> tuple[str, str] | None:
    if category not in SPELLING and phrase.lexeme and phrase.conjugation:
        return describe(phrase.lexeme, phrase.conjugation)
    return None


def _spelling_reasons(right: str) -> tuple[str, str]:
    return f"This word is written {right}.", f"このことばは「{right}」と書きます。"
