"""What the views that a page's script calls have in common."""

import json
from typing import Any

from django.http import JsonResponse

from feedback.accounts.http import Request
from feedback.review.errors import ReviewError, unreadable


def sent_json(request: Request) -> dict[str, Any]:
    try:
        data = json.loads(request.body)
        # Half an emoji is valid JSON, but no database can store it.
        json.dumps(data, ensure_ascii=False).encode()
    except (ValueError, RecursionError) as error:
        raise unreadable() from error
    if not isinstance(data, dict):
        raise unreadable()
    return data


def answer(data: dict[str, Any], status: int = 200) -> JsonResponse:
    """By the header, the page knows that this is not from a Wi-Fi portal or a proxy."""
    return JsonResponse(data, status=status, headers={"Kanacheck-Answer": "1"})


def refusal(error: ReviewError, **data: Any) -> JsonResponse:
    return answer({"problem": str(error), **data}, status=422)
