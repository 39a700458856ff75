"""Text for Anki's File > Import: one note of the Basic type for each question."""

import csv
import io

from feedback.drills.asking import options_of
from feedback.drills.exports import parts
from feedback.drills.models import Drill, Question


def anki_text(drill: Drill) -> str:
    buffer = io.StringIO()
    deck = parts.one_line(drill.title).replace("::", ":")
    # Without a note type, Anki takes the one that was used last.
    buffer.write(f"#separator:tab\n#html:true\n#deck:{deck}\n#notetype:Basic\n")
    buffer.write("#guid column:1\n#tags column:4\n")
    # With the same first column, importing again updates a note and keeps its history.
    csv.writer(buffer, delimiter="\t", lineterminator="\n").writerows(
        (f"kanacheck-{drill.created_at:%Y%m%d%H%M%S}-{q.pk}", _front(q), _back(q), q.category)
        for q in drill.questions.all()
    )
    return buffer.getvalue()


def _front(question: Question) -> str:
    options = "".join(f"<li>{parts.option_html(option)}</li>" for option in options_of(question))
    return parts.stem(question) + (f"<ol>{options}</ol>" if options else "")


def _back(question: Question) -> str:
    options = enumerate(options_of(question), start=1)
    keys = ", ".join(str(number) for number, option in options if option.is_key)
    return (f"<p><b>{keys}</b></p>" if keys else "") + parts.explanation(question)
