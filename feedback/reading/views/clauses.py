from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.analysis.clauses import noun_clauses
from feedback.essays.access import get_draft


@require_safe
def clauses(request: Request, pk: int) -> HttpResponse:
    text = get_draft(request.user, pk, "teacher").text
    rows = [
        {
            "start": clause.start,
            "relation": clause.relation,
            "clause": text[clause.start : clause.end],
            "between": text[clause.end : clause.noun_start],
            "noun": text[clause.noun_start : clause.noun_end],
        }
        for clause in noun_clauses(text)
    ]
    return render(request, "reading/_clauses.html", {"clauses": rows})
