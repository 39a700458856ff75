"""The errors of a class's essays that a question may ask about."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from django.db.models import QuerySet

from corpus.text.sentences import FOLDED_MARKS
from feedback.analysis.phrases import Phrase, phrases_of
from feedback.checker.explanations.conjugations import describe
from feedback.classes.models import Classroom
from feedback.drills.making.bank import drill_categories
from feedback.drills.making.context_free import (
    breaks_a_context_free_rule,
    is_misformed,
    may_hide_an_error,
    particle_rule,
)
from feedback.drills.making.corrections import SPELLING, Mistake, Reviewed, reviewed_sentences
from feedback.drills.making.distractors import made_kanji, made_wrongs
from feedback.drills.making.items import Item
from feedback.drills.making.kanji import is_wrong_kanji
from feedback.drills.making.settled import settled_by_sentence
from feedback.essays.models import Draft, Flag
from feedback.essays.names import may_name_someone, people_in, spellings_of
from feedback.essays.visibility import awaiting_revision

MOST_DRAFTS = 300
MOST_CHARACTERS = 100_000
_LENGTHS = range(7, 41)
_NOT_ALONE = set("「」『』()[]［］")
_FULL_WIDTH = str.maketrans("!?,.", "！？、。")
_OPENERS = ("そして、", "それから、", "でも、", "しかし、", "だから、", "それで、", "また、")


class Material:
    """The errors of some drafts, each in its own sentence."""

    def __init__(self, drafts: Iterable[Draft] = (), names: Iterable[str] = ()) -> None:
        self._names = spellings_of(names)
        self._written_for: dict[str, Counter[str]] = defaultdict(Counter)
        self.by_flag: dict[int, Item] = {}
        for draft in drafts:
            for sentence in reviewed_sentences(draft):
                if self._is_usable(sentence):
                    self._add(sentence, draft.essay_id)

    def wrongs_of(self, item: Item) -> list[str]:
        """What learners really wrote for this word comes first."""
        written = [wrong for wrong, _count in self._written_for[item.right].most_common()]
        own = item.wrongs[:1] if item.flag else ()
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
        for mistake in sentence.mistakes:
            if item := _wrong_use(mistake, essay):
                self.by_flag[mistake.flag.pk] = replace(item, flag=mistake.flag.pk)
                if item.typed:
                    self._written_for[item.right][mistake.wrong] += 1


def usable_drafts(drafts: QuerySet[Draft]) -> list[Draft]:
    """The latest returned ones that are not kept out, as far as the limits allow."""
    returned = drafts.filter(returned_at__isnull=False, essay__keep_out_of_drills=False)
    # A question would give away the answer that its writer is still to find.
    returned = returned.exclude(pk__in=awaiting_revision(drafts))
    latest = returned.order_by("-returned_at", "-pk").prefetch_related("flags")[:MOST_DRAFTS]
    kept, length = [], 0
    for draft in latest:
        if (length := length + len(draft.text)) > MOST_CHARACTERS:
            break
        kept.append(draft)
    return kept


def own_sentences(classroom: Classroom, flags: Collection[int]) -> dict[int, Item]:
    """Of these errors, those whose writer's sentence the teacher may show to the class."""
    drafts = _drafts_of(classroom).filter(pk__in=Flag.objects.filter(pk__in=flags).values("draft"))
    items = Material(usable_drafts(drafts), people_in(classroom)).by_flag
    return {
        pk: items[pk] for pk in flags if pk in items and not may_hide_an_error(items[pk].sentence)
    }


def _drafts_of(classroom: Classroom) -> QuerySet[Draft]:
    return Draft.objects.filter(
        essay__assignment__classroom=classroom, essay__student__in=classroom.students.all()
    )


def class_material(classroom: Classroom, wanted: QuerySet[Draft]) -> Material:
    """The class's latest essays, and `wanted` however old they are."""
    drafts = _drafts_of(classroom)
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


def _wrong_use(mistake: Mistake, essay: int) -> Item | None:
    flag, first, last = mistake.flag, mistake.phrases[0], mistake.phrases[-1]
    if not mistake.wrong or not mistake.after or flag.category not in drill_categories():
        return None
    item = _item(flag.category, mistake.sentence, first.start, last.end, essay)
    reasons = (flag.reason, flag.reason_ja) if flag.reason else None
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
    wrongs = dict.fromkeys([*item.wrongs, *_spare_wrongs(mistake, item)])
    return replace(item, wrongs=tuple(wrongs), reason=reasons[0], reason_ja=reasons[1])


def _spare_wrongs(mistake: Mistake, item: Item) -> list[str]:
    """A gap needs a third option, and where the sentence rules out one word it may allow others."""
    if len(item.wrongs) > 1:
        return []
    if item.category == "particle":
        # の needs a noun after it.
        ahead = [p.head for p in phrases_of(mistake.sentence) if p.start >= mistake.phrases[-1].end]
        return ["の"] if item.right != "の" and ahead[0].pos in ("動詞", "形容詞") else []
    first = mistake.phrases[0]
    return [made + item.right[len(first.text) :] for made in made_wrongs(first, "verb-form")]


def _conjugation_reasons(phrase: Phrase, category: str) -> tuple[str, str] | None:
    if category not in SPELLING and phrase.lexeme and phrase.conjugation:
        return describe(phrase.lexeme, phrase.conjugation)
    return None


def _spelling_reasons(right: str) -> tuple[str, str]:
    return f"This word is written {right}.", f"このことばは「{right}」と書きます。"
