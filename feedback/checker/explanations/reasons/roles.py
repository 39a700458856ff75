"""The one sense that に, で, を, と, へ or から has between a noun and its predicate."""

import re

from feedback.checker.explanations.reasons.phrases import Phrase
from feedback.checker.explanations.reasons.predicates import valencies_of
from feedback.checker.explanations.reasons.reason import Name, Reason, of_particle
from feedback.checker.rules.tables import Valency

_OF_PEOPLE = re.compile("^who (?!or)|person|opponent|partner|teacher|receiver|playmate")
_PLACES = ("place", "position")
_EXISTING = ("有る", "居る", "無い")
_GOING = ("行く", "来る", "帰る", "戻る", "着く", "向かう", "出掛ける", "通う", "引っ越す", "参る")
_PASSING = (
    "歩く",
    "走る",
    "通る",
    "渡る",
    "飛ぶ",
    "曲がる",
    "散歩する",
    "旅行する",
    "回る",
    "泳ぐ",
)
_LEAVING = ("出る", "降りる", "下りる", "離れる", "卒業する", "出発する")
_ADDRESSING = (
    "言う", "話す", "聞く", "書く", "送る", "贈る", "貸す", "上げる", "与える", "払う", "紹介する",
    "説明する", "勧める", "配る", "売る", "遣る", "渡す", "見せる", "教える", "呉れる",
)  # fmt: skip
_RECEIVING = ("貰う", "借りる", "習う", "頂く", "教わる")
_PUTTING = ("書く", "置く", "入れる", "付ける", "飾る", "捨てる", "並べる", "植える", "乗せる")
_NOT_ACTIONS = (*_EXISTING, *_GOING, "成る", "違う", "分かる", "住む", "入る", "因る", "出来る")
_CAUSES = (
    "病気",
    "風邪",
    "事故",
    "地震",
    "台風",
    "癌",
    "ガン",
    "火事",
    "怪我",
    "雨",
    "御陰",
    "所為",
)
_EVENTS = ("パーティー", "祭り", "試合", "会議", "試験", "テスト", "コンサート", "式", "授業", "会")
_PURPOSES = ("旅行", "買い物", "散歩", "見物", "食事", "留学", "勉強", "見学", "観光", "見舞い")


def _role(en: str, ja: str) -> Reason:
    return of_particle(
        f"{{noun}} is {en}, so it takes {{particle}}.",
        f"{{noun}}は{ja}なので、{{particle}}をつけます。",
    )


TIME = _role("the time when this happens", "それが起こる時")
_EXISTENCE = _role("where someone or something is ({verb})", "{verb}の場所")
_DESTINATION = _role("the destination of {verb}", "{verb}の行き先")
_PURPOSE = _role("the purpose of going or coming ({verb})", "{verb}の目的")
_RECEIVER = _role("the person on the receiving end of {verb}", "{verb}の相手")
_GIVER = _role("the person it comes from ({verb})", "{verb}で、してくれる人")
_AGENT = _role("the one who does it, and the verb is passive", "受身の文で、それをする人")
_RESULT = _role("what someone or something becomes ({verb})", "変わった結果")
_TARGET = _role("where the thing ends up ({verb})", "{verb}で、ものが行く場所")
_ACTION = _role("the place where the action ({verb}) happens", "{verb}という動作の場所")
_EVENT = _role("where an event is held", "行事がある場所")
_TRANSPORT = _role("the means of transport", "行くときに使う乗り物")
_MEANS = _role("the means used for {verb}", "{verb}の道具や方法")
_CAUSE = _role("the cause", "原因")
_RANGE = _role("the range within which this is true", "それが言える範囲")
_SETTING = _role("the place that this is true of", "それが言える場所")
_GROUP = _role("how many do it together", "いっしょにする人の数")
_OBJECT = _role("the object of {verb}", "{verb}の目的語")
_OF_TRANSITIVE = _role("the object of the transitive verb {verb}", "他動詞{verb}の目的語")
_PATH = _role("the place that one moves through ({verb})", "{verb}で通る場所")
_LEFT = _role("what one leaves ({verb})", "{verb}で、はなれるところ")
_COMPANION = _role("the partner in the action", "いっしょにする相手")
_START = _role("the starting point", "始まるところ")


def role_of(phrase: Phrase) -> Reason | None:
    by_particle = {"に": _ni, "へ": _he, "で": _de, "を": _wo, "と": _to, "から": _kara}
    find = by_particle.get(phrase.particle)
    reason = listed_role(phrase) or (find(phrase) if find else None)
    reason = reason or listed_role(phrase, for_any_noun=True)
    return reason and phrase.say(reason)


def listed_role(phrase: Phrase, *, for_any_noun: bool = False) -> Reason | None:
    """From the table of each verb's particles, which speaks of the active voice."""
    noun, predicate = phrase.noun, phrase.predicate
    if predicate.has_reru or predicate.is_causative:
        return None
    for row in valencies_of(predicate, phrase.particle):
        is_listed = noun.text in row.nouns or noun.last.lemma in row.nouns
        if is_listed or (for_any_noun and _is_like(phrase, row)):
            role = Name(*row.role)
            return of_particle(
                f"{{verb}} marks {role.en} with {{particle}}: here, {{noun}}.",
                f"{{verb}}は、{role.ja}（ここでは{{noun}}）に{{particle}}をつけます。",
            )
    return None


def _is_like(phrase: Phrase, row: Valency) -> bool:
    """に and で have so many other senses that the noun must be of the table's kind."""
    if _OF_PEOPLE.search(row.role[0]):
        return phrase.noun.kind in ("person", "animal")
    if phrase.particle not in ("に", "で"):
        return True
    meaning_of = phrase.change.models.dictionary.meaning_of
    meanings = {meaning_of(noun).partition("-")[0] for noun in row.nouns}
    own = meaning_of(phrase.noun.last.surface, phrase.noun.last.lemma).partition("-")[0]
    own = {"place": "場所", "person": "人", "clause": "抽象物"}.get(phrase.noun.kind, own)
    if not own:
        # A name or a rare word: the table foresaw this very mistake.
        return not phrase.noun.kind and not phrase.between and phrase.change.old in row.wrong
    return own != "時間" and own in meanings and phrase.particle not in phrase.between


def _ni(phrase: Phrase) -> Reason | None:
    kind, predicate = phrase.noun.kind, phrase.predicate
    if phrase.has("成る") and not phrase.between:
        return _RESULT
    if kind == "time":
        return TIME
    if kind in _PLACES:
        if phrase.has(*_EXISTING):
            return _EXISTENCE
        return _TARGET if phrase.has(*_PUTTING) else _he(phrase)
    if phrase.has("行く", "来る", "出掛ける") and phrase.noun.last.lemma in _PURPOSES:
        return _PURPOSE
    if kind != "person" or predicate.is_causative:
        return None
    if predicate.has_reru:
        return _AGENT if "れる" in predicate.endings and not phrase.has(*_ADDRESSING) else None
    if phrase.has(*_RECEIVING) or "貰う" in predicate.endings:
        return None if phrase.between[:1] == ["は"] else _GIVER
    return _RECEIVER if phrase.has(*_ADDRESSING) else None


def _he(phrase: Phrase) -> Reason | None:
    return _DESTINATION if phrase.has(*_GOING) and phrase.noun.kind in _PLACES else None


def _de(phrase: Phrase) -> Reason | None:
    noun, predicate = phrase.noun, phrase.predicate
    if noun.last.lemma in _CAUSES and noun.is_sure:
        return _CAUSE
    if noun.kind in _PLACES and ({"一番", "いちばん", "最も"} & {*phrase.between}):
        return _RANGE
    if predicate.kind != "verb":
        return _SETTING if noun.kind == "place" and predicate.kind == "adjective" else None
    if noun.kind == "vehicle" and phrase.has(*_GOING):
        return _TRANSPORT
    if noun.kind in ("tool", "language") and not phrase.has(*_NOT_ACTIONS):
        return _MEANS
    if noun.kind == "quantity" and noun.text.endswith(("人", "り")):
        return _GROUP
    if noun.kind not in _PLACES:
        return None
    if phrase.has("有る"):
        return _EVENT if any(word.endswith(_EVENTS) for word in phrase.between) else None
    return None if phrase.has(*_NOT_ACTIONS, "置く", "入れる", "取る") else _ACTION


def _wo(phrase: Phrase) -> Reason | None:
    predicate, is_place = phrase.predicate, phrase.noun.kind in (*_PLACES, "vehicle")
    if phrase.has(*_PASSING):
        return _PATH if is_place else None
    if phrase.has(*_LEAVING):
        return _LEFT if is_place else None
    if predicate.kind != "verb" or predicate.has_reru or predicate.is_causative:
        return None
    if phrase.transitivity == "vt" and not predicate.is_potential:
        return _OF_TRANSITIVE
    is_time = phrase.noun.kind in ("time", "length", "relative time", "quantity")
    return None if phrase.transitivity == "vi" or is_time else _OBJECT


def _to(phrase: Phrase) -> Reason | None:
    if phrase.has("成る") and not phrase.between:
        return _RESULT
    is_quote = phrase.has("言う", "思う", "呼ぶ", "考える", "為る")
    is_list = phrase.change.following.pos in ("名詞", "代名詞") and bool(phrase.between)
    is_together = phrase.change.tail.startswith(("一緒", "いっしょ"))
    if phrase.noun.kind == "person" and (is_together or not (is_quote or is_list)):
        return _COMPANION if phrase.predicate.kind == "verb" else None
    return None


def _kara(phrase: Phrase) -> Reason | None:
    if phrase.noun.kind == "person" and phrase.has(*_RECEIVING):
        return _GIVER
    return _START if phrase.noun.kind in (*_PLACES, "time", "relative time") else None
