import re

from django.apps import apps
from django.db.models import DateTimeField
from django.urls import URLResolver, get_resolver, resolve, reverse

from tests.site.routes import MEMBERS, ROLES, ROUTES, TREATED_AS
from tests.site.visiting import tables_written, undone

NO_SUCH_ID = 987_654_321


def patterns_of(resolver, prefix=""):
    for entry in resolver.url_patterns:
        if isinstance(entry, URLResolver):
            yield from patterns_of(entry, prefix + str(entry.pattern))
        else:
            yield prefix + str(entry.pattern)


def faults_of(route, role, method, reply):
    status, written = reply.status_code, tables_written(reply)
    is_listed = method == route.method
    # The one exception to who may read a class, of which every teacher is told.
    is_backup = (route.name, role, method) == ("backup", "administrator", "post")
    if (
        role not in ("student", "teacher", "co_teacher")
        and not is_backup
        and "さんのねこは".encode() in reply.body
    ):
        yield "showed the student's essay"
    if route.allows(role):
        if is_listed and status != route.status_for(role):
            yield f"answered {status}"
        if method == "get" and written - set(route.writes.split()):
            yield f"wrote to {written}"
        return
    if role in ("visitor", "closed_teacher"):
        # A form with text in it is handed back, to be sent again after signing in.
        is_refused = status == 401 or reply.get("Location", "").startswith(
            reverse("accounts:sign_in")
        )
    else:
        is_refused = status == 404 or (status == 405 and not is_listed)
        # An archived class turns away the posts of all its members alike.
        is_refused |= (status, route.args) == (423, "archived") and TREATED_AS.get(
            role, role
        ) in MEMBERS
    if not is_refused or written:
        yield f"let in an outsider: {status}, wrote to {written}"


def test_every_route_lets_in_only_its_own_people_and_no_get_changes_their_work(visits):
    expected = {resolve(visits.url(route)).route for route in ROUTES}
    assert set(patterns_of(get_resolver())) - expected == set(), "Add them to routes.py."
    faults = [
        f"{route}, by {method} as {role}: {fault}"
        for route in ROUTES
        for role in (*ROLES, *TREATED_AS)
        for method in ("get", "post")
        for fault in faults_of(route, role, method, visits.peek(route, role, method=method))
    ]
    assert not faults, "\n".join(faults)


def test_only_programs_can_send_a_post_from_another_site(visits):
    visits.client.handler.enforce_csrf_checks = True
    taken = {r.name for r in ROUTES if visits.peek(r, "teacher", method="post").status_code != 403}
    api = {"exchange:check", "exchange:languages", "exchange:api"}
    assert taken == api | {"school:keys", "school:answer"}


def stored():
    """Every row of ours, without its times and without the rate limits."""
    return {
        model: list(model.objects.order_by("pk").values_list(*columns))
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_config.name.startswith("feedback.") and model.__name__ != "Tally"
        for columns in [[f.name for f in model._meta.fields if not isinstance(f, DateTimeField)]]
    }


def test_an_id_from_another_class_does_what_an_unknown_id_does(visits, other_school):
    """The first id of a path decides who is let in. These are all the others."""

    def outcome(route, **other_id):
        with undone():
            roles = sorted(route.allowed & MEMBERS)
            replies = [visits.send(route, role, **other_id) for role in roles]
            return [(reply.status_code, len(reply.body.split())) for reply in replies], stored()

    tried = [
        (route, name)
        for route in ROUTES
        for name in (*route.args.split()[1:], *re.findall(r"\$([a-z_]+)", route.data))
        if name in visits.ids
    ]
    assert tried
    faults = []
    for route, name in tried:
        unknown = outcome(route, **{name: NO_SUCH_ID})
        if outcome(route, **{name: getattr(other_school, name).pk}) != unknown:
            faults.append(f"{route} reaches another class's {name}")
        if outcome(route) == unknown:
            faults.append(f"{route} takes no notice of its own {name}, so this proves nothing")
    assert not faults, "\n".join(faults)
