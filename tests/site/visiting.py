"""Asking for the routes of the table, and leaving the school as it was."""

import re
from contextlib import contextmanager
from copy import deepcopy
from string import Template
from urllib.parse import quote

from django.db import connection, transaction
from django.test import Client
from django.urls import reverse

from feedback.accounts.models import User
from feedback.classes import staffing
from tests.site.routes import ROLES, ROUTES, TREATED_AS
from tests.site.school import MARKUP


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def _more_people(school, other_teacher):
    people = {
        role: User.objects.create_user(
            role, display_name=f"{role[:2]}", is_teacher="student" not in role
        )
        for role in TREATED_AS
        if role != "co_teacher"
    }
    User.objects.filter(username="administrator").update(is_administrator=True)
    for classroom in (school.classroom, school.archived):
        classroom.students.add(people["shared_student"])
        classroom.teachers.add(people["removed_teacher"], people["closed_teacher"])
        staffing.remove(classroom, people["removed_teacher"], school.teacher)
    other_class = other_teacher.classes_taught.first()
    other_class.students.add(people["shared_student"])
    other_class.teachers.add(people["removed_teacher"])
    return people | {"co_teacher": school.co_teacher}


class Visits:
    def __init__(self, school, other_teacher):
        self.ids = {name: getattr(thing, "pk", thing) for name, thing in vars(school).items()}
        self.users = {role: getattr(school, role, None) for role in ROLES}
        self.users |= {"other_teacher": other_teacher} | _more_people(school, other_teacher)
        self.client, self.cookies = Client(), {}
        for role, user in self.users.items():
            client = Client()
            if user:
                client.force_login(user)
            self.cookies[role] = client.cookies
        User.objects.filter(pk=self.users["closed_teacher"].pk).update(is_active=False)

    def url(self, route, **other_ids):
        ids = self.ids | other_ids
        return reverse(route.name, args=[ids.get(word, word) for word in route.args.split()])

    def send(self, route, role, method=None, follow=False, **other_ids):
        """The reply, with its `body` as bytes and the SQL of its `queries`."""
        url = self.url(route, **other_ids)
        data = Template(route.data).substitute(self.ids | other_ids, markup=quote(MARKUP))
        is_json = data.startswith("{")
        data = data if is_json else quote(data, safe="%&=")
        self.client.cookies, queries = deepcopy(self.cookies[role]), []

        def note(execute, sql, *rest):
            queries.append(sql)
            return execute(sql, *rest)

        with connection.execute_wrapper(note):
            if (method or route.method) == "get":
                reply = self.client.get(url if is_json else f"{url}?{data}", follow=follow)
            else:
                kind = "application/json" if is_json else "application/x-www-form-urlencoded"
                reply = self.client.post(url, data, content_type=kind, follow=follow)
            reply.body = reply.getvalue()
        reply.queries = queries
        return reply

    def peek(self, route, role, **options):
        with undone():
            return self.send(route, role, **options)

    def allowed(self, routes=ROUTES, **options):
        """Each route, with each role that may use it and its reply."""
        for route in routes:
            for role in sorted(route.allowed):
                yield route, role, self.peek(route, role, **options)


def is_html(reply):
    return reply.get("Content-Type", "").startswith("text/html") and bool(reply.body)


def tables_written(reply):
    """Rate limits aside, which count every try."""
    writes = (re.match(r'(?:INSERT.*? INTO|UPDATE|DELETE FROM) "(\w+)"', q) for q in reply.queries)
    return {write[1] for write in writes if write} - {"accounts_tally"}
