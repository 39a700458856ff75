"""Moodle XML."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from feedback.drills.exports import parts
from feedback.drills.marking import accepted_spellings
from feedback.drills.models import Drill, Kind, Question


def moodle_xml(drill: Drill) -> str:
    quiz = Element("quiz")
    _text(SubElement(quiz, "question", type="category"), "category", parts.category(drill))
    for number, question in enumerate(drill.questions.all(), start=1):
        quiz.append(_question(question, parts.name(drill, number)))
    indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(quiz, "unicode")}\n'


def _question(question: Question, name: str) -> Element:
    is_typed = question.kind == Kind.REPAIR
    element = Element("question", type="shortanswer" if is_typed else "multichoice")
    _text(element, "name", name)
    _text(element, "questiontext", parts.stem(question), format="html")
    _text(element, "generalfeedback", parts.explanation(question), format="html")
    SubElement(element, "defaultgrade").text = "1"
    if is_typed:
        SubElement(element, "usecase").text = "0"
        for spelling in accepted_spellings(question.lines[0]):
            text = parts.short_answer(spelling)
            _text(element, "answer", text, fraction="100", format="plain_text")
    else:
        SubElement(element, "single").text = "false" if question.takes_several else "true"
        SubElement(element, "shuffleanswers").text = "true"
        SubElement(element, "answernumbering").text = "123"
        for html, share in parts.weighted_options(question):
            _text(element, "answer", html, fraction=share, format="html")
    return element


def _text(parent: Element, tag: str, text: str, **attributes: str) -> None:
    SubElement(SubElement(parent, tag, attributes), "text").text = text
