"""Django's settings. Whatever a school may change comes from the environment."""

import os
from pathlib import Path

from kanacheck_site import environment
from kanacheck_site.data_folder import data_folder, secret_key

PACKAGE_DIR = Path(__file__).resolve().parent
DATA_DIR = data_folder()

SECRET_KEY = os.environ.get("KANACHECK_SECRET_KEY") or secret_key(DATA_DIR)
DEBUG = os.environ.get("KANACHECK_DEBUG") == "1"
CHECKERS = environment.checkers()

_url = environment.public_url()
PUBLIC_URL = _url.geturl()
ALLOWED_HOSTS = environment.allowed_hosts(_url)
NETWORK_ADDRESSES: list[str] | None = None
"""Where other computers find the site. `serve` fills it in."""
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
TRUSTED_PROXY = environment.trusted_proxy(_url)
if _url.scheme == "https":
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = _url.netloc
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

# These are over the limits that the forms state, so that a near miss gets the form's own message.
LARGEST_REQUEST = 64 * 2**20
# Uploads are read whole anyway, and 500 temporary files are more than some systems will open.
FILE_UPLOAD_MAX_MEMORY_SIZE = LARGEST_REQUEST
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
DATA_UPLOAD_MAX_NUMBER_FILES = 1000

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
    "kanacheck_site",
    "feedback.ui",
    "feedback.accounts",
    "feedback.classes",
    "feedback.essays",
    "feedback.second_reader",
    "feedback.review",
    "feedback.drills",
    "feedback.insights",
    "feedback.reading",
    "feedback.exchange",
    "feedback.school",
]

MIDDLEWARE = [
    "kanacheck_site.health.health_route",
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
    "feedback.classes.middleware.OwnPasswordRequired",
    "feedback.pages.archiving.ArchivedIsReadOnly",
    "django.contrib.messages.middleware.MessageMiddleware",
    "feedback.ui.middleware.explain_wrong_method",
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

SECOND_READER = environment.second_reader()

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
# A hash from 0.1.0 still works, and is replaced when its owner next signs in.
PASSWORD_HASHERS = [
    "feedback.accounts.hashers.Argon2id",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "accounts:sign_in"

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("ja", "日本語")]
# Named here so that it wins over Django's own words for "name", "Password" and the like.
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = "UTC"


STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "discreet": {
            "class": "kanacheck_site.logs.DiscreetFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "discreet"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        # A whole class submitting at once is normal, and not worth a warning for each request.
        "waitress.queue": {"level": "ERROR"},
    },
}
