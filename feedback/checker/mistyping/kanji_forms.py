"""Chinese and old forms of kanji: 图书馆, 學校."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby, islice, product

from corpus.models.character_forms import FOREIGN, ORDINARY, Form, read_character_forms
from corpus.text.kana import HIRAGANA, KANJI, has_kanji
from corpus.text.spans import Edit
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.mistyping.judging import gain, slip, word_at, word_span_at
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

_RUN = re.compile(f"[{KANJI}]+")
_HIRAGANA = re.compile(f"[{HIRAGANA}]")
_TITLE = re.compile("さん|くん|ちゃん|さま|せんせい|と(?:申|もう)し")
_KANJI_TITLE = re.compile("(?:先生|先輩|老师|老師|教授|選手|君|氏|様)$")
_ABOUT_WRITING = re.compile("中国語|台湾|[漢体旧]字|字[はをでが]|と(?:書|か[きく])|意味")
_SURNAMES = (
    "王李张張刘劉陈陳杨楊黄黃赵趙吴吳周徐孙孫马朱胡郭林罗郑梁谢宋唐许韩冯邓曹曾萧叶苏吕卢蒋钟谭陆金"
)
# Japanese writers choose these on purpose, or as kanji in their own right.
_IN_USE = frozenset("龍瀧嶽峯曾燈坐栗吊呆剥填餠丑愈罐禦聯涌麵瘦仆泪")
_ALSO_SIMPLIFIED = frozenset("云只叶庄冲")
# Everyday Chinese verbs, whose Japanese forms are not the kanji of the everyday Japanese verbs.
_VERBS = {"听": "聞", "说": "話", "說": "話", "吃": "食"}
_MOST_SPELLINGS = 32
_LEAST_GAIN, _SURE_GAIN, _CERTAIN_GAIN = 2.0, 4.5, 5.5


def foreign_forms(sentence: Sentence, models: Models) -> Iterator[Candidate]:
    text, forms = sentence.text, read_character_forms(models.folder).forms
    if forms.keys().isdisjoint(text) or _is_chinese(text):
        return
    for run in _RUN.finditer(text):
        if not forms.keys().isdisjoint(run[0]) and not _is_mentioned(text, run):
            yield from _mend_run(sentence, run, forms, models)


def _is_chinese(text: str) -> bool:
    return len(text) > 7 and all(not "ぁ" <= character <= "ヺ" for character in text)


def _is_mentioned(text: str, run: re.Match[str]) -> bool:
    """A sentence about words may quote them in any form."""
    is_quoted = text[: run.start()].endswith(tuple('「『("“')) and text.startswith(
        tuple('」』)"”'), run.end()
    )
    is_cited = text[: run.start()].endswith(("中国語で", "中国語では", "中国語の"))
    is_called = text.startswith(("と", "です"), run.end())
    return (is_cited and is_called) or (is_quoted and _ABOUT_WRITING.search(text) is not None)


def _mend_run(
    sentence: Sentence, run: re.Match[str], forms: Mapping[str, Form], models: Models
) -> Iterator[Candidate]:
    text = sentence.text
    best = _best_spelling(text, run, forms, models)
    if best.replacement == run[0]:
        return
    fixed = Sentence(best.apply(text))
    changed = [at for at in range(*run.span()) if text[at] != fixed.text[at]]
    wrong = [at for at in changed if _is_wrong(sentence, fixed, at, forms[text[at]], models)]
    if not wrong or _is_name(fixed, run):
        return
    for _, group in groupby(wrong, key=lambda at: _compound_start(fixed, at, wrong)):
        places = list(group)
        start, end = places[0], places[-1] + 1
        meant = "".join((fixed.text if at in places else text)[at] for at in range(start, end))
        pairs = dict.fromkeys((text[at], fixed.text[at]) for at in places)
        reasons = [_reason(written, right, forms[written]) for written, right in pairs]
        reason = " ".join(en for en, _ in reasons), "".join(ja for _, ja in reasons)
        is_simplified = any(
            forms[written].is_simplified or forms[written].standing == ORDINARY
            for written, _ in pairs
        )
        rule = "simplified-kanji" if is_simplified else "old-kanji"
        yield slip(rule, text, Edit(start, end, meant), reason, models)


def _compound_start(fixed: Sentence, position: int, wrong: list[int]) -> int:
    """Words that each hold a wrong form make one finding if they touch: 图书 and 馆."""
    start = word_span_at(fixed, position)[0]
    while start and any(at in wrong for at in range(*word_span_at(fixed, start - 1))):
        start = word_span_at(fixed, start - 1)[0]
    return start


def _best_spelling(
    text: str, run: re.Match[str], forms: Mapping[str, Form], models: Models
) -> Edit:
    options = [_options(kanji, forms.get(kanji)) for kanji in run[0]]
    if run[0][-1] in _VERBS and _HIRAGANA.match(text, run.end()):
        verb = _VERBS[run[0][-1]]
        if word_at(Sentence(run[0][:-1] + verb + text[run.end() :]), len(run[0]) - 1).conjugation:
            is_compound = len(run[0]) > 1 or text.startswith("って", run.end())
            options[-1] = verb + options[-1] * is_compound
    spellings = islice(product(*options), _MOST_SPELLINGS)
    edits = [Edit(*run.span(), "".join(spelling)) for spelling in spellings]
    return max(edits, key=lambda edit: gain(text, edit, models))


def _options(kanji: str, form: Form | None) -> str:
    if form is None or kanji in _IN_USE:
        return kanji
    return form.japanese if form.standing == FOREIGN else kanji + form.japanese


def _is_wrong(sentence: Sentence, fixed: Sentence, at: int, form: Form, models: Models) -> bool:
    if form.standing == FOREIGN:
        return True
    start, end = word_span_at(fixed, at)
    written, meant = word_at(sentence, at), word_at(fixed, at)
    unmended = Edit(start, end, sentence.text[start:end])
    gained = -gain(fixed.text, unmended, models)
    has_kanji_beside = has_kanji(fixed.text[start - 1 : start] + fixed.text[end : end + 1])
    if form.standing == ORDINARY or sentence.text[at] in _ALSO_SIMPLIFIED:
        is_compound = len(meant.surface) > 1 or has_kanji_beside
        is_same_word = written.known and len(written.surface) >= len(meant.surface)
        least = _CERTAIN_GAIN if is_same_word else _SURE_GAIN
        return meant.known and is_compound and meant.pos2 != "固有名詞" and gained > least
    if written.pos2 == "固有名詞" and len(written.surface) > 1 and meant.pos3 != "地名":
        return meant.pos2 != "固有名詞" and gained > _SURE_GAIN
    # Shops and firms keep old forms in names that the dictionary lacks.
    least = _SURE_GAIN if has_kanji_beside else _LEAST_GAIN
    return meant.known and meant.pos3 != "人名" and gained > least


def _is_name(fixed: Sentence, run: re.Match[str]) -> bool:
    """People keep the forms of their own names."""
    name = _KANJI_TITLE.sub("", run[0])
    first, last = word_at(fixed, run.start()), word_at(fixed, run.start() + max(len(name) - 1, 0))
    is_common_word = len(first.surface) > 1 and first.pos2 == "普通名詞"
    if not name or (is_common_word and last.pos2 != "固有名詞"):
        return False
    if name[0] in _SURNAMES and len(name) in (2, 3) and len(first.surface) == 1:
        return True
    if name != run[0] or _TITLE.match(fixed.text, run.end()):
        # Not お孙さん, 鱼屋さん or 日本语先生.
        return fixed.text[run.start() - 1 : run.start()] != "お" and last.surface not in "屋語人"
    return first.pos3 == "人名" and len(name) > 1


def _reason(written: str, meant: str, form: Form) -> tuple[str, str]:
    if meant not in form.japanese:
        return (
            f"{written} is how Chinese writes this verb; Japanese uses {meant}.",
            f"「{written}」は中国語の書き方です。日本語では「{meant}」を使います。",
        )
    if form.standing == ORDINARY or written in _ALSO_SIMPLIFIED:
        return (
            f"Chinese can write {written} for {meant}, but in Japanese this word needs {meant}.",
            f"中国語では「{written}」とも書きますが、日本語のこのことばは「{meant}」です。",
        )
    if form.is_simplified:
        return (
            f"{written} is the simplified Chinese form of {meant}.",
            f"「{written}」は中国語の字（簡体字）です。日本語では「{meant}」です。",
        )
    return (
        f"{written} is an old or Chinese form of {meant}.",
        f"「{written}」は古い字か、中国語の字です。今の日本語では「{meant}」です。",
    )
