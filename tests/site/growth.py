"""Time the pages and downloads at two sizes, in this process. Exits 1 if one grows too fast."""

import json
import os
import time
from tempfile import TemporaryDirectory

from kanacheck_site.startup import start_django
from tests.site.load_essays import LENGTH, essay

MOST_GROWTH = 12
_CLASS, _FLAGS = 30, 12
_TRIES = 3


def flag_evenly(draft, text, count, verdict):
    from feedback.essays.models import Draft, Flag

    Draft.objects.filter(pk=draft.pk).update(text=text)
    draft.flags.all().delete()
    found = {"rule": "verb-te", "category": "te-form", "message": "Why", "score": 0.9}
    return Flag.objects.bulk_create(
        Flag(
            draft=draft,
            start=at,
            end=at + 2,
            replacement="寝て",
            verdict=verdict,
            for_student=True,
            **found,
        )
        for at in range(0, len(text), len(text) // count)[:count]
    )


def long_text(length):
    return "".join(essay(seed)[:-1] + "\n" for seed in range(length // LENGTH))


def seconds_for(visits, route, role):
    """The least CPU time of a few tries."""
    times = []
    for _try in range(_TRIES):
        start = time.process_time()
        reply = visits.peek(route, role)
        times.append(time.process_time() - start)
        assert reply.status_code < 500 and (route.method == "get" or reply.status_code == 200)
    return min(times)


def print_many_flags(school, visits):
    from feedback.review.state import judgement_of, key_of
    from tests.site.routes import ROUTES, TEACHER, post
    from tests.site.visiting import undone

    word = next(route for route in ROUTES if route.name == "exchange:returned_essay")
    for count in (500, 5000):
        with undone():
            text = long_text(4 * count)
            flag_evenly(school.returned, text, count, "accepted")
            changes = [
                {"key": key_of(flag), "before": now, "after": now | {"verdict": "accepted"}}
                for flag in flag_evenly(school.draft, text, count, "open")
                for now in [judgement_of(flag)]
            ]
            accept = post("review:change", "draft", TEACHER, data=json.dumps({"changes": changes}))
            times = (seconds_for(visits, route, "teacher") for route in (accept, word))
            print("{} flags: accept all {:.2f} s, Word download {:.2f} s".format(count, *times))


def time_pages(school, visits, students, essay_size):
    from tests.site.routes import ROUTES
    from tests.site.school import add_students
    from tests.site.visiting import undone

    with undone():
        add_students(school, range(students))
        text, count = long_text(LENGTH * essay_size), _FLAGS * essay_size
        flag_evenly(school.returned, text, count, "accepted")
        school.flag = flag_evenly(school.draft, text, count, "open")[0]
        visits.ids["flag"] = school.flag.pk
        return {
            f"{route} as {role}": seconds_for(visits, route, role)
            for route in ROUTES
            for role in route.allowed & {"teacher", "student"}
            if route.method == "get"
        }


def print_growth(school, visits):
    usual, is_well = time_pages(school, visits, _CLASS, 1), True
    for name, sizes in (("students", (10 * _CLASS, 1)), ("text and flags", (_CLASS, 10))):
        large = time_pages(school, visits, *sizes)
        worst = sorted(usual, key=lambda page: -large[page] / usual[page])[:3]
        print(f"Ten times the {name}. Of {len(usual)} pages and downloads, these grow most:")
        for page in worst:
            print(f"  × {large[page] / usual[page]:.1f}, to {large[page]:.2f} s: {page}")
            is_well &= large[page] <= MOST_GROWTH * usual[page]
    return is_well


def main():
    with TemporaryDirectory(prefix="kanacheck-growth-") as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ["KANACHECK_DATA_DIR"] = folder
        start_django()

        from tests.site.school import build_school
        from tests.site.visiting import Visits

        school = build_school("ours")
        visits = Visits(school, build_school("theirs").teacher)
        print_many_flags(school, visits)
        return 0 if print_growth(school, visits) else 1


if __name__ == "__main__":
    raise SystemExit(main())
