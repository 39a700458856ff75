"""Choosing what each question of a drill is about (Watanuki 5.2, and three more kinds)."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from itertools import chain, zip_longest

from django.db import transaction

from feedback.classes.models import Classroom
from feedback.drills.editing import unused_title
from feedback.drills.making.bank import Point, bank_of, drill_categories, point_of
from feedback.drills.making.composing import LONG_LIST, Composer
from feedback.drills.making.focus import LEVELS, Focus
from feedback.drills.making.items import Item
from feedback.drills.making.material import Material, class_material
from feedback.drills.making.moving import moved
from feedback.drills.models import LIST_KINDS, Drill, Question
from feedback.essays.models import Flag
from feedback.ui.templatetags.ui import category_name

USUAL_LENGTH = 10
_TRIES = 3


def generate_drill(
    classroom: Classroom, focus: Focus, title: str, rng: random.Random, length: int = USUAL_LENGTH
) -> Drill | None:
    """An unpublished drill of at most `length` questions, or None if not one can be made."""
    questions = new_questions(classroom, focus, rng, length)
    if not questions:
        return None
    with transaction.atomic():
        title = unused_title(classroom, _with_topics(title, focus, questions))
        drill = classroom.drills.create(title=title, focus=asdict(focus))
        for position, question in enumerate(questions):
            question.drill, question.position = drill, position
            question.save_with_essays()
    return drill


def _with_topics(title: str, focus: Focus, questions: list[Question]) -> str:
    """Drills on one assignment are told apart by what they mostly ask."""
    topics = Counter(question.category for question in questions).most_common(2)
    names = ", ".join(category_name(category) for category, _count in topics)
    return title if focus.category else f"{title[:140]}: {names}"


def new_questions(
    classroom: Classroom,
    focus: Focus,
    rng: random.Random,
    count: int,
    beside: Sequence[Question] = (),
) -> list[Question]:
    """Unsaved. They share no sentence with those `beside`."""
    composer, subjects = _prepare(classroom, focus, rng, beside)
    kinds = LEVELS[focus.level]
    questions: list[Question] = []
    while len(questions) < count:
        turn = (len(beside) + len(questions)) % len(kinds)
        order = list(dict.fromkeys([*kinds[turn:], *kinds]))
        if composer.count_unused(subjects) < count - len(questions) + LONG_LIST:
            # A list would use up sentences that the remaining questions need.
            order.sort(key=lambda kind: kind in LIST_KINDS)
        question = _next_question(composer, order, subjects, [*beside, *questions])
        if not question:
            break
        questions.append(question)
    return questions


def question_like(
    old: Question, classroom: Classroom, focus: Focus, rng: random.Random, beside: list[Question]
) -> Question | None:
    """Of the same category and kind if it can be, and by chance another at each try."""
    composer, subjects = _prepare(classroom, focus, rng, beside)
    rng.shuffle(subjects)
    subjects.sort(key=lambda item: item.category != old.category)
    kinds = dict.fromkeys([old.kind, *LEVELS[focus.level]])
    made = (composer.compose(kind, item) for kind in kinds for item in subjects)
    return next(filter(None, made), None)


def question_on(
    error: Item, old: Question, beside: list[Question], *, own: bool
) -> Question | None:
    """The error in its writer's `own` sentence or a built-in one, of the old kind if it can be."""
    rng = random.Random(error.sentence)
    composer = Composer(Material(), rng, (line for one in beside for line in one.lines))
    items = [error] if own else moved(error, rng)
    kinds = _insisting([old.kind, *LEVELS["mixed"]])
    return next(filter(None, (composer.compose(k, item) for item in items for k in kinds)), None)


def _insisting(kinds: list[str]) -> list[str]:
    """A list's companions are drawn by chance, so a kind that fails once may still be made."""
    return kinds[:1] * _TRIES + list(dict.fromkeys(kinds))


def _prepare(
    classroom: Classroom, focus: Focus, rng: random.Random, beside: Sequence[Question]
) -> tuple[Composer, list[Item]]:
    material = class_material(classroom, focus.drafts(classroom))
    subjects = _subjects(focus, focus.flags(classroom), material, rng)
    best = {item.flag: item for item in reversed(subjects) if item.flag}
    used = (line for question in beside for line in question.lines)
    return Composer(material, rng, used, reserved=list(best.values())), subjects


def _next_question(
    composer: Composer, kinds: list[str], subjects: list[Item], earlier: list[Question]
) -> Question | None:
    """The class's own errors come first, whichever kind they suit, and new words before old."""
    answers = {
        line.right
        for question in earlier
        for line in question.lines
        if (line.is_wrong or not question.is_list) and question.category != "particle"
    }
    asked = {question.error_id for question in earlier} - {None}
    subjects = [replace(item, flag=None) if item.flag in asked else item for item in subjects]
    fresh = [item for item in subjects if item.right not in answers]
    tries = chain(
        ((kind, item) for item in fresh if item.flag for kind in _insisting(kinds)),
        ((kind, item) for kind in kinds for item in fresh if not item.flag),
        ((kind, item) for kind in kinds for item in subjects if item.right in answers),
    )
    return next(filter(None, (composer.compose(kind, item) for kind, item in tries)), None)


def _subjects(
    focus: Focus, flags: list[Flag], material: Material, rng: random.Random
) -> list[Item]:
    """The errors in focus, then the bank's sentences on their points, then on their categories."""
    own = [material.by_flag[flag.pk] for flag in flags if flag.pk in material.by_flag]
    rng.shuffle(own)
    points = Counter(
        point_of(item.category, item.right)
        if (item := material.by_flag.get(flag.pk))
        else point_of(flag.category, flag.fix or "")
        for flag in flags
        if flag.category in drill_categories()
    )
    if not points and focus.category in drill_categories():
        points[Point(focus.category, "")] = 1
    commonest = [point for point, _count in points.most_common()]
    categories = list(dict.fromkeys(point.category for point in commonest))
    errors = _in_turn([[i for i in own if _point(i) == point] for point in commonest])
    same_point = [item for error in errors for item in moved(error, rng)]
    near = [[i for i in _shuffled(p.category, rng) if _point(i) == p] for p in commonest]
    wider = [_shuffled(category, rng) for category in categories]
    # A few on each point that went wrong, and then its neighbours, so the answer is not always one.
    return list(dict.fromkeys([*same_point, *_in_turn([n[:3] for n in near]), *_in_turn(wider)]))


def _point(item: Item) -> Point:
    return point_of(item.category, item.right)


def _shuffled(category: str, rng: random.Random) -> list[Item]:
    return rng.sample(bank_of(category), len(bank_of(category)))


def _in_turn(groups: list[list[Item]]) -> Iterator[Item]:
    """The first of each group, then the second of each, and so on."""
    return filter(None, chain.from_iterable(zip_longest(*groups)))
