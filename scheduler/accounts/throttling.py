"""Which address a failed sign-in counts against."""

from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str | None:
    address = _parsed(request.META.get("REMOTE_ADDR", ""))
    if settings.BELLTIME_URL and (address is None or address.is_private):
        # The proxy appends the address that it saw. Whatever comes before that is the visitor's own claim.
        address = _parsed(request.META.get("HTTP_X_FORWARDED_FOR", "").rpartition(",")[2]) or address
    if isinstance(address, IPv6Address):
        # One computer can use any address of its /64.
        return str(ip_network((int(address), 64), strict=False).network_address) if address.is_global else str(address)
    return str(address) if address else None


def _parsed(text: str) -> IPv4Address | IPv6Address | None:
    with suppress(ValueError):
        address = ip_address(text.strip().partition("%")[0])
        return (address.ipv4_mapped or address) if isinstance(address, IPv6Address) else address
    return None
