"""Django's mail settings, from EMAIL_URL and EMAIL_FROM."""

from email.utils import parseaddr
from typing import Any

import environ
from django.core.exceptions import ImproperlyConfigured

# By scheme. django-environ takes smtps for STARTTLS, where other programs mean TLS from the start, so it is refused.
PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}


def mail_settings(url: str, sender: str) -> dict[str, Any]:
    """An error never repeats the URL, which may hold a password."""
    scheme = url.partition("://")[0]
    try:
        found = environ.Env.email_url_config(url) if scheme in PORTS else {}
    except ValueError:
        found = {}
    if not found.get("EMAIL_HOST") or found["EMAIL_FILE_PATH"] or "?" in url or "#" in url:
        raise ImproperlyConfigured(
            "EMAIL_URL must look like smtp+tls://user:password@host:587, or begin with smtp+ssl:// or smtp://"
        )
    user = found["EMAIL_HOST_USER"] or ""
    if "@" not in parseaddr(sender or user)[1]:
        if sender:
            raise ImproperlyConfigured("EMAIL_FROM must look like cover@school.example")
        sender = f"belltime@{found['EMAIL_HOST']}"
    return found | {"EMAIL_PORT": found["EMAIL_PORT"] or PORTS[scheme], "DEFAULT_FROM_EMAIL": sender or user}
