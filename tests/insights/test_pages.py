import pytest
from django.urls import reverse
from lxml import html

from feedback.classes.models import Reveal
from feedback.essays.models import Draft, Flag

PAGES = (
    *("insights:overview", "insights:mixups", "insights:forms", "insights:sentences"),
    "reading:words",
)


@pytest.fixture
def get(client_of, teacher, classroom):
    client = client_of(teacher)
    return lambda route, **query: client.get(reverse(route, args=[classroom.pk]), query)


def test_the_overview_narrows_to_an_assignment_and_a_student(get, term, student, assignment):
    def categories(**query):
        rows = get("insights:overview", **query).context["categories"]
        return {row["category"]: row["errors"] for row in rows}

    assert categories() == {"te-form": 4, "particle": 2, "voicing": 1, "verb-form": 1}
    assert categories(assignment=term.pk) == {"te-form": 1}
    assert categories(student=student.pk)["te-form"] == 3
    assert categories(student=student.pk, assignment=assignment.pk)["te-form"] == 2


def test_the_trend_runs_in_the_order_of_writing(get, term):
    first, second = get("insights:overview").context["trend"].points
    assert (first.assignment.title, second.assignment.title) == ("週末", "夏休み")
    assert second.total.rate == 5
    assert first.x < second.x
    assert 0 <= first.y < second.y <= 100


def test_the_matrix_sets_what_was_written_against_what_is_right(get, term):
    endings, particles = get("insights:mixups").context["matrices"]
    assert endings["columns"] == ["て", "んで"]
    rows = {wrong: [(c.errors, c.right_uses) for c in cells] for wrong, cells in endings["rows"]}
    assert rows == {
        "て": [(0, 1), (0, 0)],
        "んで": [(0, 0), (0, 1)],
        "って": [(3, 0), (0, 0)],
        "みて": [(0, 0), (1, 0)],
    }
    assert (particles["columns"], [row[0] for row in particles["rows"]]) == (
        ["で", "は"],
        ["に", ""],
    )


def test_each_form_has_its_errors_and_right_uses(get, term):
    cells = {str(bar["name"]): bar["cell"] for bar in get("insights:forms").context["bars"]}
    assert (cells["Te-form"].errors, cells["Te-form"].right_uses) == (4, 3)


@pytest.mark.parametrize("route", PAGES[:3])
@pytest.mark.parametrize("narrowed", [False, True])
def test_every_linked_number_opens_that_many_sentences(
    get, client_of, teacher, student, term, route, narrowed
):
    page = html.fromstring(get(route, student=student.pk if narrowed else "").text)
    numbers = [
        (link.get("href"), link.text_content().strip("()"))
        for link in page.xpath("//td/a[contains(@href, 'sentences')]")
    ] + [
        (link.get("href"), link.xpath("string(../../td[2])"))
        for link in page.xpath("//tr[td[@class='drawn']]/th/a[contains(@href, 'sentences')]")
    ]
    assert len(numbers) > 2
    client = client_of(teacher)
    for url, number in numbers:
        assert len(client.get(url).context["page"]) == int(number), url


def test_a_sentence_links_to_its_place_and_to_a_drill(get, term, student):
    page = html.fromstring(get("insights:sentences", category="voicing", student=student.pk).text)
    flag = Flag.objects.get(category="voicing")
    assert page.xpath("string(//*[@class='sentence'])") == "ほうしを買いました。"
    place = f"{reverse('review:review', args=[flag.draft_id])}#at-{flag.start}"
    assert place in page.xpath("//li//a/@href")
    (drill,) = page.xpath("//main//form[@method='post']")
    assert (drill.fields["category"], drill.fields["student"]) == ("voicing", str(student.pk))


@pytest.mark.parametrize(
    ("query", "sent"),
    [
        ({}, {}),
        ({"form": "stem"}, {"category": "verb-form"}),
        ({"kind": "te-ta", "wrong": "って", "right": "て"}, {"wrong": "って", "right": "て"}),
        (
            {"kind": "particle", "wrong": "", "right": "は"},
            {"wrong": "わたし", "right": "わたしは"},
        ),
    ],
)
def test_the_drill_is_about_the_sentences_shown(
    get, client_of, teacher, classroom, term, query, sent
):
    page = html.fromstring(get("insights:sentences", **query).text)
    (drill,) = page.xpath("//main//form[@method='post']")
    assert {name: value for name, value in drill.form_values() if "csrf" not in name} == sent
    client_of(teacher).post(drill.action, dict(drill.form_values()))
    assert classroom.drills.get().questions.exists()


def test_a_student_who_left_is_not_counted(get, term, classroom, classmate):
    classroom.students.remove(classmate)
    assert len(get("insights:overview").context["total"].errors) == 5


def test_another_class_is_neither_counted_nor_chosen(get, other_teacher, student, hand_back):
    other_class = other_teacher.classes_taught.get()
    other_class.students.add(student)
    theirs = other_class.assignments.create(title="秘密")
    hand_back(student, "寝っています。", ("寝って", "寝て", "te-form"), to=theirs)
    assert "No returned essays yet" in get("insights:overview").text
    assert get("insights:overview", assignment=theirs.pk).status_code == 404
    assert get("insights:overview", student=other_teacher.pk).status_code == 404


@pytest.mark.parametrize("name", ["student", "assignment", "category", "kind", "form", "group"])
def test_a_mistyped_link_is_not_found(get, name):
    for value in ("x", "9" * 30, "²"):
        assert get("insights:sentences", **{name: value}).status_code == 404


def test_progress_shows_a_student_their_own_recurring_errors(client_of, student, term):
    page = client_of(student).get(reverse("insights:progress"))
    first = page.context["kinds"][0]
    assert (first["category"].id, first["errors"], first["essays"]) == ("te-form", 3, 2)
    assert first["examples"][0].excerpt.words == "起きって"
    assert "食べります" not in page.text
    assert "/review/" not in page.text


def test_progress_says_which_errors_have_stopped(client_of, student, classroom, term, hand_back):
    hand_back(student, "本を読みます。", to=classroom.assignments.create(title="本"))
    kinds = client_of(student).get(reverse("insights:progress")).context["kinds"]
    assert [kind["category"].id for kind in kinds if not kind["is_recent"]] == [
        "particle",
        "voicing",
    ]


@pytest.mark.parametrize("reveal", Reveal)
def test_progress_tells_nothing_of_a_draft_before_it_is_returned(
    client_of, student, assignment, hand_back, reveal
):
    def progress():
        page = html.fromstring(client_of(student).get(reverse("insights:progress")).text)
        return html.tostring(page.find(".//main"))

    assignment.reveal = reveal
    assignment.save()
    hand_back(student, "寝っています。", ("寝って", "寝て", "te-form"))
    before = progress()
    revision = hand_back(student, "寝ています。ほうしです。", ("ほうし", "ぼうし", "voicing"))
    assert progress() != before
    Draft.objects.filter(pk=revision.pk).update(returned_at=None)
    assert progress() == before
