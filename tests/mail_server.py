"""A mail server on loopback that keeps what it gets: `with MailServer() as server`, then `server.url`."""

import socketserver
import threading
import time
from email import message_from_bytes, policy


class Conversation(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            verb, answer = line[:4].upper(), b"250 ok"
            if verb == b"MAIL" and self.server.refusing:
                answer = b"451 try later"
            elif verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                lines = (one.removeprefix(b".") for one in iter(self.rfile.readline, b".\r\n"))
                self.server.mails.append(message_from_bytes(b"".join(lines), policy=policy.default))
            elif verb == b"QUIT":
                answer = b"221 bye"
            self.wfile.write(answer + b"\r\n")


class MailServer(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Conversation)
        self.mails, self.refusing = [], False
        self.url = f"smtp://127.0.0.1:{self.server_address[1]}"

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()

    def wait_for(self, count=1, seconds=60):
        """The mails, once there are as many."""
        deadline = time.monotonic() + seconds
        while len(self.mails) < count:
            assert time.monotonic() < deadline, f"Only {len(self.mails)} of {count} mails arrived."
            time.sleep(0.05)
        return self.mails
