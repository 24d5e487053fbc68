"""The web server's socket, its address, and the browser that opens it."""

import errno
import os
import socket
import sys
import threading
import webbrowser

import waitress
from django.core.management import CommandError
from django.core.servers.basehttp import get_internal_wsgi_application

EVERY_ADDRESS = {"0.0.0.0", "::"}


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(
                f"Port {port} is already in use. Stop the program that is using it, "
                f"or choose another port: serve --port {port % 65535 + 1}"
            ) from None
        raise CommandError(f"Belltime cannot listen on {host}, port {port}: {error.strerror}") from None


def address(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def open_browser(url: str) -> None:
    # With no desktop, Python would start a text browser in the very terminal that `serve` is using.
    if sys.platform == "linux" and not any(map(os.getenv, ["DISPLAY", "WAYLAND_DISPLAY", "BROWSER"])):
        return
    threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()


def serve(listener: socket.socket) -> None:
    """Answer requests until KeyboardInterrupt."""
    waitress.create_server(
        get_internal_wsgi_application(),
        sockets=[listener],
        threads=8,
        ident="Belltime",
        connection_limit=400,  # A browser keeps six open.
        # Django decides what to trust, and the first-account page has to see that there is a proxy.
        clear_untrusted_proxy_headers=False,
    ).run()
