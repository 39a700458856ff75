"""A small learning platform on loopback. lti1p3platform makes and checks all its messages."""

import threading
from html import escape
from urllib.parse import urlencode

from flask import Flask, redirect, request
from jwcrypto.jwk import JWK
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from werkzeug.serving import make_server

SCORE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
PEOPLE = {
    "t1": ("Sato Sample", "Instructor"),
    "s1": ("Hana Sample", "Learner"),
    "s2": ("Anna", "Learner"),
    "p1": ("Parent Sample", "Mentor"),
}


def new_pems():
    key = JWK.generate(kty="RSA", size=2048)
    return key.export_to_pem(True, None).decode(), key.export_to_pem().decode()


class _Request(Request):
    def build_metadata(self, parameters):
        return {"get_data": parameters, "form_data": {}}


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data):
        return launch_data


class SamplePlatform(LTI1P3PlatformConfAbstract):
    """It has one course. `items` are its links, and `scores` its gradebook."""

    def init_platform_config(self, tool):
        self.items, self.scores, self.is_down = [], {}, False
        self._server = make_server("127.0.0.1", 0, self._app(), threaded=True)
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        private, public = new_pems()
        self._registration = (
            Registration()
            .set_iss(self.url)
            .set_client_id("sample-client")
            .set_deployment_id("1")
            .set_platform_private_key(private)
            .set_platform_public_key(public)
            .set_oidc_login_url(f"{tool}/lti/login/")
            .set_launch_url(f"{tool}/lti/launch/")
            .set_deeplink_launch_url(f"{tool}/lti/launch/")
            .set_tool_key_set_url(f"{tool}/lti/keys/")
        )

    def get_registration_by_params(self):
        return self._registration

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *error):
        self._server.shutdown()

    @property
    def values(self):
        """What the administrator pastes."""
        urls = {f"{name}_url": f"{self.url}/{name}" for name in ("auth", "token", "keys")}
        ids = {"issuer": self.url, "client_id": "sample-client", "deployments": "1"}
        return {"name": "Sample LMS"} | ids | urls

    def start(self, person, item):
        """The tool's address that begins a launch. The item is a number, or "new"."""
        login = _Login(None, self)
        login.set_lti_message_hint(str(item))
        return login.initiate_login(person)

    def message(self, asked, course="c1", lifetime=300, **more):
        person, item = asked["login_hint"], asked["lti_message_hint"]
        launch = _Launch(_Request(asked), self).set_id_token_expiration(lifetime)
        launch.set_user_data(person, [ROLE + PEOPLE[person][1]], PEOPLE[person][0])
        launch.set_launch_context_claim(course, context_title="Japanese 1")
        if item == "new":
            launch.set_dl(f"{self.url}/chosen")
        else:
            launch.set_resource_link_claim(item)
            launch.set_custom_parameters_claim(self.items[int(item)]["custom"])
            launch.set_ags(f"{self.url}/columns", f"{self.url}/columns/{item}")
        launch.set_extra_claims(more)
        return launch.lti_launch()

    def _app(self):
        app = Flask(__name__)
        app.get("/keys")(self.get_jwks)
        app.get("/favicon.ico", endpoint="icon")(lambda: "")

        @app.get("/course")
        def course():
            return (
                f'<iframe src="/open?{escape(urlencode(request.args))}" width="600" height="400">'
            )

        @app.get("/open")
        def open_item():
            return redirect(self.start(request.args["person"], request.args["item"]))

        @app.get("/auth")
        def auth():
            data = self.message(request.args.to_dict())
            fields = "".join(f'<input name="{n}" value="{data[n]}">' for n in ("state", "id_token"))
            form = f'<form method="post" action="{data["launch_url"]}">{fields}</form>'
            return f"{form}<script>document.forms[0].submit()</script>"

        @app.post("/chosen")
        def chosen():
            self.items += self.validate_deeplinking_resp(request.form)
            return f"Added {escape(self.items[-1]['title'])}"

        @app.post("/token")
        def token():
            return ("", 503) if self.is_down else self.get_access_token(request.form)

        @app.post("/columns/<int:item>/scores")
        def scores(item):
            assert self.validate_token(request.authorization.token, [SCORE])
            score = request.get_json(force=True)
            self.scores[item, score["userId"]] = score["scoreGiven"], score["scoreMaximum"]
            return {}

        return app
