import json
from dataclasses import replace
from urllib.parse import urlencode

import language_tool_python
import pytest
from django.apps import apps
from django.core import serializers
from django.test import Client
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st
from language_tool_python.exceptions import LanguageToolError

from feedback.exchange.api.texts import Part, join_parts
from feedback.exchange.api.tokens import new_token
from feedback.exchange.views import api

TEXT = "😀𠮷\r\nねこは寝っています。ほうしをかぶります。"
FIXED = "😀𠮷\r\nねこは寝ています。ぼうしをかぶります。"


@pytest.fixture
def token(teacher):
    return new_token(teacher, "Laptop")


@pytest.fixture
def check(token):
    client = Client(enforce_csrf_checks=True)
    return lambda **given: client.post("/v2/check", {"apiKey": token, "language": "ja-JP"} | given)


def corrected(text, matches):
    """As a client in JavaScript or Java would do it."""
    units = text.encode("utf-16-le")
    for match in reversed(matches):
        start, end = 2 * match["offset"], 2 * (match["offset"] + match["length"])
        units = units[:start] + match["replacements"][0]["value"].encode("utf-16-le") + units[end:]
    return units.decode("utf-16-le")


def test_a_real_client_corrects_a_text(live_server, token, teacher, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    server = f"{live_server.url}/key/{token}/"
    with language_tool_python.LanguageTool("ja-JP", remote_server=server) as tool:
        assert tool.correct(TEXT) == FIXED
        tool.disabled_categories = {"voicing"}
        assert [match.sentence for match in tool.check(TEXT)] == ["ねこは寝っています。"]
        teacher.api_tokens.all().delete()
        with pytest.raises(LanguageToolError, match="token"):
            tool.check(TEXT)


def test_get_and_post_and_both_ways_of_sending_a_token_agree(check, client, token):
    posted = check(text=TEXT).json()
    bearer = {"Authorization": f"Bearer {token}"}
    assert (
        client.get("/v2/check", {"text": TEXT, "language": "auto"}, headers=bearer).json() == posted
    )
    assert check(data=json.dumps({"text": TEXT})).json() == posted
    assert corrected(TEXT, posted["matches"]) == FIXED
    for match in posted["matches"]:
        assert corrected(match["context"]["text"], [match | match["context"]]) == corrected(
            TEXT, [match]
        ).replace("\n", " ")


def test_markup_is_skipped_and_survives_the_fixes(check):
    parts = [
        *({"markup": "<p title='😀'>", "interpretAs": "\n\n"}, {"text": "ねこは"}),
        *({"markup": "<b>"}, {"text": "寝"}, {"markup": "</b>"}),
        {"text": "っています。ほうしをかぶります。"},
    ]
    whole = "".join(part.get("text") or part["markup"] for part in parts)
    matches = check(data=json.dumps({"annotation": parts})).json()["matches"]
    assert (
        corrected(whole, matches) == "<p title='😀'>ねこは<b>寝</b>ています。ぼうしをかぶります。"
    )


WORDS = st.text("あa😀𠮷\n", max_size=3)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.builds(Part, WORDS, st.none() | WORDS)))
def test_every_character_maps_back_to_itself(parts):
    whole = "".join(text if markup is None else markup for text, markup in parts)
    sent = join_parts(parts)
    for index, character in enumerate(sent.text):
        offset, length = sent.place(index, index + 1)
        found = whole.encode("utf-16-le")[2 * offset : 2 * (offset + length)].decode("utf-16-le")
        assert found == character or sent.touches_markup(index, index + 1)


def test_parameters_choose_the_rules_and_the_language_of_messages(check):
    def found(**given):
        return check(text=TEXT, **given).json()["matches"]

    ending, voicing = found()
    assert found(disabledRules=f"OTHER,{ending['rule']['id']}") == [voicing]
    assert found(enabledOnly="true", enabledCategories="VOICING") == [voicing]
    assert found(disabledCategories="voicing", enabledRules=voicing["rule"]["id"]) == found()
    assert found(motherTongue="ja")[1]["shortMessage"] == "濁点・半濁点"
    assert len(found(level="picky")) >= 2


@pytest.mark.parametrize(
    ("given", "status", "cause"),
    [
        ({"text": TEXT, "apiKey": ""}, 401, "token"),
        ({"text": TEXT, "apiKey": "kc_ねこ"}, 401, "token"),
        ({"text": TEXT, "language": "en-US"}, 400, "Japanese only"),
        ({}, 400, "either 'text' or 'data'"),
        ({"data": "{"}, 400, "not valid JSON"),
        ({"data": "[]"}, 400, "'annotation' list"),
        ({"data": '{"annotation": [{"text": 1}]}'}, 400, "Each annotation"),
        ({"text": TEXT, "enabledOnly": "true"}, 400, "enabledRules"),
        ({"text": "あ" * 20_001}, 413, "20000"),
        ({"text": "あ" * 1_000_000}, 413, "too large"),
        ({"text": ""}, 200, '"matches": []'),
        ({"data": '{"text": "\\ud83dねこ\\u0000"}'}, 200, '"matches": []'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_odd_requests_get_a_plain_answer(check, given, status, cause):
    response = check(**given)
    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (status, "*")
    assert cause in response.text


def test_a_plug_in_may_call_from_any_page_but_a_cookie_is_no_token(client_of, teacher):
    client = client_of(teacher)
    assert "Authorization" in client.options("/v2/check")["Access-Control-Allow-Headers"]
    assert client.post("/v2/check", {"text": TEXT, "language": "ja"}).status_code == 401
    assert Client().get("/v2/languages").json()[0]["longCode"] == "ja-JP"


@pytest.mark.parametrize(("limit", "most"), [("REQUESTS", 2), ("CHARACTERS", 4)])
def test_the_rate_limits_are_for_the_account(check, teacher, student, monkeypatch, limit, most):
    monkeypatch.setattr(api, limit, replace(getattr(api, limit), most=most))
    assert [check(text="はい").status_code for _ in range(2)] == [200, 200]
    refused = check(text="はい", apiKey=new_token(teacher, "Another"))
    assert (refused.status_code, 0 < int(refused["Retry-After"]) <= 60) == (429, True)
    assert check(text="はい", apiKey=new_token(student, "Hers")).status_code == 200


def test_neither_text_nor_token_is_stored_or_logged(check, client, token, monkeypatch, caplog):
    def fail(text, profile):
        raise KeyError(text)

    assert check(text=TEXT).status_code == 200
    monkeypatch.setattr("feedback.exchange.api.matches.check_now", fail)
    failed = client.post(f"/key/{token}/v2/check", {"text": TEXT, "language": "ja"})
    assert (failed.status_code, "KeyError" in caplog.text) == (500, True)
    rows = (row for model in apps.get_models() for row in model._default_manager.all())
    kept = serializers.serialize("json", rows, ensure_ascii=False) + caplog.text
    assert "ねこ" not in kept
    assert token not in kept


def test_a_token_is_shown_once_and_revoked_only_by_its_owner(client_of, check, student, classmate):
    own, url = client_of(student), reverse("exchange:tokens")
    token = own.post(url, {"name": "Phone"}).context["token"]
    assert token not in own.get(url).text
    revoke = reverse("exchange:revoke_token", args=[student.api_tokens.get().pk])
    assert client_of(classmate).post(revoke).status_code == 404
    assert check(text="", apiKey=token).status_code == 200
    own.post(revoke)
    assert check(text="", apiKey=token).status_code == 401


@pytest.mark.parametrize("path", ["/key/{}/v2/check", "/key/{}//v2/check", "/key/{}/v2//check"])
@pytest.mark.parametrize("label", ["application/json", "application/x-www-form-urlencoded"])
def test_a_form_is_taken_however_it_is_labelled_and_addressed(check, client, token, path, label):
    form = urlencode({"language": "ja-JP", "text": TEXT})
    assert client.post(path.format(token), form, label).json() == check(text=TEXT).json()


def test_a_client_that_asks_in_two_modes_gets_each_finding_once(check):
    modes = ("textLevelOnly", "allButTextLevelOnly")
    matches = [match for mode in modes for match in check(text=TEXT, mode=mode).json()["matches"]]
    assert corrected(TEXT, matches) == FIXED


@pytest.mark.parametrize("server", ["/v2", "/key/any/v2"])
def test_clients_can_ask_about_the_server(client, server):
    assert client.get(f"{server}/maxtextlength").text == "20000"
    assert client.get(f"{server}/info").json()["software"]["name"] == "kanacheck"
    configuration = client.get(f"{server}/configinfo", {"language": "ja-JP"}).json()
    assert configuration["parameter"] == {"maxTextLength": 20000}
    assert "verb-te" in {rule["ruleId"] for rule in configuration["rules"]}
