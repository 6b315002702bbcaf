"""docs/configuration.md describes what an operator can set."""

from datetime import timedelta
from pathlib import Path
from urllib.parse import urlsplit

from corsheaders.defaults import default_headers
from django.http.request import split_domain_port

from config import environment as env
from config.schema.settings import SPECTACULAR_SETTINGS  # noqa: F401
from core import limits

BASE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = env.data_dir("TAGWELL_DATA_DIR", BASE_DIR)
DEBUG = env.flag("TAGWELL_DEBUG")
SECRET_KEY = env.secret_key("TAGWELL_SECRET_KEY", DATA_DIR)
UNDO_DAYS = env.number("TAGWELL_UNDO_DAYS", 30, most=36_500)
SUGGESTIONS_MIB = env.number("TAGWELL_SUGGESTIONS_MIB", 24, most=65_536)

WRITE_WAIT_SECONDS = 20
DATABASES = {"default": env.database("DATABASE_URL", DATA_DIR, write_wait=WRITE_WAIT_SECONDS)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

BASE_URL = env.origin("TAGWELL_BASE_URL", env.text("TAGWELL_BASE_URL"))
LOOPBACK_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS = env.hosts("TAGWELL_ALLOWED_HOSTS") or ([] if BASE_URL else ["*"])
if BASE_URL:
    ALLOWED_HOSTS += [split_domain_port(urlsplit(BASE_URL).netloc)[0], *LOOPBACK_HOSTS]
    CSRF_TRUSTED_ORIGINS = [BASE_URL]
if BASE_URL.startswith("https:"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    # Pages only: an API request goes no further than `api_shortcut`.
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(BASE_URL).netloc
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    # These ask for HSTS on subdomains and in browsers' preload lists, which would bind other sites.
    SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]
TRUSTED_PROXIES = env.networks("TAGWELL_TRUSTED_PROXIES")

WEBHOOK_DELIVERY = env.flag("TAGWELL_WEBHOOK_DELIVERY", default="on")
WEBHOOK_NETWORKS = env.networks("TAGWELL_WEBHOOK_NETWORKS")

CORS_ALLOWED_ORIGINS = [
    env.origin("TAGWELL_CORS_ORIGINS", origin) for origin in env.words("TAGWELL_CORS_ORIGINS")
]
CORS_ALLOW_CREDENTIALS = True
CORS_ALLOW_HEADERS = [
    *default_headers,
    *("if-match", "if-none-match", "prefer"),
    *("x-api-key", "x-csrf-token", "x-freckletoken", "x-nokotoken"),
]
CORS_EXPOSE_HEADERS = [
    *("Preference-Applied", "X-Ignored"),
    *("ETag", "Link", "Location", "Retry-After", "X-Operation-Id", "X-Request-Id"),
    *("X-Total-Count", "X-RateLimit-Limit", "X-RateLimit-Remaining", "X-RateLimit-Reset"),
]

INSTALLED_APPS = [
    "config",
    "server",
    "core",
    "accounts",
    "history",
    "tags",
    "categories",
    "entries",
    "imports",
    "family_export",
    "sync",
    "webhooks",
    "suggestions",
    "config.admin.apps.TagwellAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    # An API request goes no further than this.
    "config.middleware.api_shortcut",
    "config.page_middleware.ShortRedirects",
    "config.page_middleware.AssumeHttps",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "config.page_middleware.ProblemPages",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.JSON_BYTES
FILE_UPLOAD_HANDLERS = ["server.uploads.NamelessFileHandler"]

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
] + [{"NAME": "accounts.logins.LiftLockout"}]
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"

# By email and address together, so that no one can lock a member out from elsewhere.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
# By default it is "email", which the login form does not send.
AXES_USERNAME_FORM_FIELD = "username"
AXES_USERNAME_CALLABLE = "accounts.logins.login_name"
AXES_CLIENT_IP_CALLABLE = "accounts.logins.client_address"
AXES_CLIENT_STR_CALLABLE = "accounts.logins.describe_client"
AXES_LOCKOUT_CALLABLE = "accounts.logins.locked_out"
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False

FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

# Static files are served from where they are installed, so there is nothing to collect.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
WHITENOISE_AUTOREFRESH = DEBUG

TIME_ZONE = "UTC"
USE_I18N = False
FORMAT_MODULE_PATH = "config.admin.formats"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [],
    "DEFAULT_PERMISSION_CLASSES": [],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "core.negotiation.FirstChoice",
    "DEFAULT_FILTER_BACKENDS": ["core.filters.StrictFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "core.paging.Pages",
    "DEFAULT_PARSER_CLASSES": ["core.json.JsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["core.json.JsonRenderer"],
    "DEFAULT_SCHEMA_CLASS": "core.schema.AutoSchema",
    "NON_FIELD_ERRORS_KEY": "__all__",
    "UNAUTHENTICATED_USER": None,
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "server.request_log.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(message)s",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        # Each request has its line already.
        "django.request": {"level": "ERROR"},
    },
}
