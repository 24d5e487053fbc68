"""Django's and Celery's settings. Whatever differs between installations comes from the environment."""

from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured
from tzlocal import get_localzone_name

from config.home import prepare_home, secret_key
from config.mail import mail_settings
from scheduler.jobs import broker

env = environ.Env()

BASE_DIR = Path(__file__).resolve().parent.parent
# A wheel carries templates/ and static/ inside the app, where Django looks anyway.
_IN_CHECKOUT = not (BASE_DIR / "scheduler/static").is_dir()

BELLTIME_HOME = prepare_home()
SECRET_KEY = env.str("BELLTIME_SECRET_KEY", "") or secret_key(BELLTIME_HOME)
DEBUG = env.bool("BELLTIME_DEBUG", False)

# Addresses

BELLTIME_URL = env.str("BELLTIME_URL", "").rstrip("/")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("BELLTIME_ALLOWED_HOSTS", default=[])]
HOSTS_ARE_NAMED = bool(BELLTIME_URL or env.str("BELLTIME_ALLOWED_HOSTS", ""))
if BELLTIME_URL:
    _url = urlsplit(BELLTIME_URL)
    if _url.scheme not in {"http", "https"} or not _url.hostname or _url.path:
        raise ImproperlyConfigured(f"BELLTIME_URL is {BELLTIME_URL}; it must look like https://timetable.example.org")
    ALLOWED_HOSTS.append(_url.hostname)
    CSRF_TRUSTED_ORIGINS = [BELLTIME_URL]
    if _url.scheme == "https":
        SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
        SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
        SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
        SECURE_HSTS_SECONDS = 365 * 24 * 3600
        # HSTS for subdomains and its preloading bind other sites, so they are for the domain's owner to choose.
        SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

# Application

INSTALLED_APPS = [
    "config.celery",
    "scheduler",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "template_partials",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "scheduler.serving.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "scheduler.accounts.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "scheduler.plans.merging.deleted.DeletedMeanwhile",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"] if _IN_CHECKOUT else [],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "scheduler.rendering.FormRenderer"

STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"] if _IN_CHECKOUT else []
# Served from where they are, so there is no collectstatic step. Browsers revalidate, so an upgrade shows at once.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0

# Database

DATABASES: dict[str, dict[str, Any]] = {
    "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": BELLTIME_HOME / "belltime.sqlite3"}
}
if env.str("DATABASE_URL", ""):
    if urlsplit(env.str("DATABASE_URL")).scheme not in {"postgres", "postgresql", "sqlite"}:
        raise ImproperlyConfigured("DATABASE_URL must look like postgres://user:password@host/database")
    DATABASES["default"] = env.db_url("DATABASE_URL")
if DATABASES["default"].get("ENGINE") == "django.db.backends.sqlite3":
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
        # A writer waits its turn from the start, instead of failing halfway with "database is locked".
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
    }
DATABASES["default"].update(CONN_MAX_AGE=60, CONN_HEALTH_CHECKS=True)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Accounts

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 24 * 3600
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
# A name and an address together: a whole school may share one address, and anyone can type a colleague's name.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_CLIENT_IP_CALLABLE = "scheduler.accounts.throttling.client_address"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
# Cookies ignore ports, so Django's usual name would be shared with other programs on localhost.
SESSION_COOKIE_NAME = "belltime_session"

# Language

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English")]
USE_TZ = True
try:
    TIME_ZONE = env.str("BELLTIME_TIME_ZONE", "") or get_localzone_name() or "UTC"
except (LookupError, ValueError):  # The system names no zone, or several.
    TIME_ZONE = "UTC"

# Mail

EMAIL_URL = env.str("EMAIL_URL", "")
EMAIL_TIMEOUT = 10
if EMAIL_URL:
    globals().update(mail_settings(EMAIL_URL, env.str("EMAIL_FROM", "")))

# Jobs

REDIS_URL = env.str("REDIS_URL", "")
if REDIS_URL and urlsplit(REDIS_URL).scheme not in {"redis", "rediss", "unix"}:
    raise ImproperlyConfigured("REDIS_URL must look like redis://host:6379/0 or unix:///path/to/redis.sock")
# A worker that is silent for this long is taken for dead.
BELLTIME_LOST_SECONDS = max(3, env.int("BELLTIME_LOST_SECONDS", 30))
CELERY_BROKER_URL = broker.url(BELLTIME_HOME, REDIS_URL)
CELERY_BROKER_CONNECTION_MAX_RETRIES = None  # Workers outwait a broker that is down.
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_ACCEPT_CONTENT = ["json"]
CELERY_TASK_SERIALIZER = "json"
CELERY_TASK_IGNORE_RESULT = True  # The database is the record.
CELERY_TASK_DEFAULT_QUEUE = "default"
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_REDIRECT_STDOUTS = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        # An invalid form, a wrong address, or /healthz saying "not yet" is no news.
        "django.request": {"level": "ERROR", "filters": [lambda record: getattr(record, "status_code", 0) != 503]},
        "waitress.queue": {"level": "ERROR"},
    },
}

# A rule may name every lesson of a large school, and each is a field of its form.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
