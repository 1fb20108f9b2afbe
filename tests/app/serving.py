"""The app's server in a thread of the test, on a free port of 127.0.0.1, and a client that asks as the page does."""

import http.client
import json
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlencode, urlsplit

from leanstruct.app.serve import LocalServer


@dataclass(frozen=True)
class Answer:
    status: int
    headers: http.client.HTTPMessage
    data: bytes

    @property
    def text(self) -> str:
        return self.data.decode()


@dataclass(frozen=True)
class Client:
    address: str
    folder: Path

    @property
    def port(self) -> int:
        return urlsplit(self.address).port

    @property
    def prefix(self) -> str:
        """The token, between slashes."""
        return urlsplit(self.address).path

    def request(
        self, path: str, body: bytes | Iterable[bytes] | None = None, headers: Mapping[str, str] | None = None
    ) -> Answer:
        """A path that does not begin with a slash lies under the token."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            whole = path if path.startswith("/") else self.prefix + path
            connection.request("GET" if body is None else "POST", whole, body, dict(headers or {}))
            answer = connection.getresponse()
            return Answer(answer.status, answer.headers, answer.read())
        finally:
            connection.close()

    def send(self, action: str, **message: Any) -> Answer:
        return self.request(f"{action}?lang={message.get('lang', 'en')}", json.dumps(message).encode())

    def ask(self, action: str, **message: Any) -> dict[str, Any]:
        answer = self.send(action, **message)
        assert answer.status == 200, answer.text
        return json.loads(answer.data)

    def upload(self, name: str, data: bytes) -> Answer:
        return self.request(f"upload?{urlencode({'name': name})}", data)


@contextmanager
def serving(folder: Path, port: int = 0) -> Iterator[Client]:
    server = LocalServer(folder, port)
    thread = threading.Thread(target=server.serve)
    thread.start()
    try:
        yield Client(server.address, folder)
    finally:
        server.stop()
        thread.join()
