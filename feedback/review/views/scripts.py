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


def refusal(error: ReviewError, **data: Any) -> JsonResponse:
    return JsonResponse({"problem": str(error), **data}, status=422)
