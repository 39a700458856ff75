"""Django's settings. Whatever a school may change comes from the environment."""

import os
from pathlib import Path
from typing import Any

import dj_database_url

from kanacheck_site.data_folder import data_folder, secret_key

PACKAGE_DIR = Path(__file__).resolve().parent
DATA_DIR = data_folder()

SECRET_KEY = os.environ.get("KANACHECK_SECRET_KEY") or secret_key(DATA_DIR)
DEBUG = os.environ.get("KANACHECK_DEBUG") == "1"
# A classroom reaches the site by whatever address the teacher's computer has that day.
ALLOWED_HOSTS = os.environ.get("KANACHECK_ALLOWED_HOSTS", "").replace(",", " ").split() or ["*"]

INSTALLED_APPS = [
    "whitenoise.runserver_nostatic",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "template_partials",
    "feedback.ui",
    "feedback.accounts",
    "feedback.classes",
    "feedback.essays",
    "feedback.review",
    "feedback.drills",
    "feedback.insights",
    "feedback.reading",
    "feedback.exchange",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "feedback.ui.middleware.browser_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "feedback.accounts.middleware.user_language",
    "feedback.accounts.middleware.SignInRequired",
    "feedback.classes.archiving.ArchivedIsReadOnly",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "kanacheck_site.urls"
WSGI_APPLICATION = "kanacheck_site.wsgi.application"

# The wheel carries the templates inside this package; a checkout has them beside it.
_PACKED_TEMPLATES = PACKAGE_DIR / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [
            _PACKED_TEMPLATES if _PACKED_TEMPLATES.is_dir() else PACKAGE_DIR.parent / "templates"
        ],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "feedback.ui.templatetags.ui",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "feedback.ui.forms.Renderer"

_database: dict[str, Any] = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_DIR / "db.sqlite3",
}
if _database_url := os.environ.get("DATABASE_URL"):
    _database = dict(dj_database_url.parse(_database_url, conn_max_age=60, conn_health_checks=True))
if _database["ENGINE"].endswith("sqlite3"):
    # A writer that takes its lock at the start waits its turn; one that upgrades later fails.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
DATABASES = {"default": _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "accounts:sign_in"

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("ja", "日本語")]
TIME_ZONE = "UTC"

# Above the 500 files of an import, so that its form can say what the limit is.
DATA_UPLOAD_MAX_NUMBER_FILES = 1000

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        # A whole class submitting at once is normal, and not worth a warning for each request.
        "waitress.queue": {"level": "ERROR"},
    },
}
