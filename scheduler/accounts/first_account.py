"""Who may create the administrator's account: someone at this machine, or the holder of the link from `serve`."""

from ipaddress import ip_address

from django.conf import settings
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.http.request import split_domain_port
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

_PROXY_HEADERS = ("forwarded", "via", "x-forwarded-", "x-real-ip")


def is_needed() -> bool:
    return not User.objects.exists()


def link() -> str:
    """The path that opens the form from anywhere. It stops working once an account exists."""
    return f"{reverse('setup')}?token={_token()}"


def is_allowed(request: HttpRequest) -> bool:
    return constant_time_compare(request.GET.get("token", ""), _token()) or _is_from_this_machine(request)


def _token() -> str:
    return salted_hmac("belltime.first-account", "", algorithm="sha256").hexdigest()[:32]


def _is_from_this_machine(request: HttpRequest) -> bool:
    # A proxy on this machine connects from loopback too. It shows in the settings, in a header, in the host name,
    # or (nginx with no configuration) in speaking HTTP/1.0, which no browser does.
    if settings.BELLTIME_URL or request.META.get("SERVER_PROTOCOL") == "HTTP/1.0":
        return False
    if any(name.lower().startswith(_PROXY_HEADERS) for name in request.headers):
        return False
    host, _port = split_domain_port(request.get_host())
    return is_loopback(request.META.get("REMOTE_ADDR", "")) and is_loopback(host)


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host == "localhost"
