"""A mail server, a webhook and a syslog on loopback, which keep what they are sent."""

import email
import email.policy
import json
import socketserver
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler

PASSWORD = "s3cret-Hunter2"


class _Mail(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            verb = line[:4].upper()
            if verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                content = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.received.append(email.message_from_bytes(content, policy=email.policy.default))
            replies = {b"EHLO": b"250-hello\r\n250 AUTH PLAIN", b"AUTH": b"235 welcome", b"QUIT": b"221 bye"}
            self.wfile.write(replies.get(verb, b"250 ok") + b"\r\n")


class _Hook(BaseHTTPRequestHandler):
    def do_POST(self):
        notice = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        if self.server.answer == 200:
            self.server.received.append(notice)
        self.send_response(self.server.answer)
        self.end_headers()

    def log_message(self, *arguments):
        pass


class _Syslog(socketserver.BaseRequestHandler):
    def handle(self):
        self.server.received.append(self.request[0].decode())
        self.server.heard.set()


@contextmanager
def _listening(kind, handler, address):
    with kind(("127.0.0.1", 0), handler) as server:
        server.received, server.answer, server.heard = [], 200, threading.Event()
        server.address = address.format(f"127.0.0.1:{server.server_address[1]}")
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def mail_server():
    address = f"mailto://fleet:{PASSWORD}@{{}}?from=fleetram@fleet.example&to=duty@fleet.example"
    return _listening(socketserver.TCPServer, _Mail, address)


def webhook():
    return _listening(socketserver.TCPServer, _Hook, f"json://fleet:{PASSWORD}@{{}}/hook/{PASSWORD}")


def syslog():
    return _listening(socketserver.UDPServer, _Syslog, "rsyslog://{}")
