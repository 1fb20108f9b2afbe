"""The app's server in a thread of the test, on a free port of 127.0.0.1, and a client that asks as the page does."""

import http.client
import json
import threading
import time
import tomllib
from collections.abc import Callable, Iterable, Iterator, Mapping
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

    def await_job(self, condition: Callable[[dict[str, Any]], object]) -> dict[str, Any]:
        for _ in range(6000):
            if condition(job := self.ask("job")):
                return job
            time.sleep(0.05)
        raise AssertionError(job)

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


@dataclass
class Draft:
    """A study as the page holds it."""

    client: Client
    name: str
    text: str
    revision: str
    table: str = ""
    values: str | None = None
    shelf: str = ""
    lang: str = "en"

    @classmethod
    def opened(cls, client: Client, name: str, lang: str = "en") -> "Draft":
        return cls(client, **client.ask("open", name=name), lang=lang)

    @classmethod
    def started(cls, client: Client, entry: str, lang: str = "en") -> "Draft":
        return cls.opened(client, client.ask("start", name=entry, lang=lang)["name"], lang)

    @property
    def message(self) -> dict[str, Any]:
        return {"name": self.name, "text": self.text, "values": self.values, "shelf": self.shelf, "lang": self.lang}

    @property
    def document(self) -> dict[str, Any]:
        return tomllib.loads(self.text if self.values is None else self.values)

    def view(self, **more: Any) -> str:
        answer = self.client.ask("view", **self.message | {"table": {"name": self.table}} | more)
        self.text, self.values, self.shelf = answer["text"], answer["values"], answer["shelf"]
        return answer["html"]

    def edit(self, action: str, path: str | list[str], **controls: str | list[str]) -> str:
        keys = [int(key) if key.isdecimal() else key for key in path.split(".")] if isinstance(path, str) else path
        listed = {name: [own] if isinstance(own, str) else own for name, own in controls.items()}
        return self.view(edits=[{"action": action, "keys": keys, "controls": listed}])

    def check(self, **more: Any) -> str | None:
        return self.client.ask("check", **self.message | {"positions": {}} | more)["html"]

    def save(self) -> Answer:
        return self.client.send("save", **self.message, revision=self.revision)

    def run(self, **more: Any) -> str:
        """The name of the folder of results, when they are there."""
        self.client.ask("run", **self.message | more)
        job = self.client.await_job(lambda job: not job["running"])
        assert job["finished"], job["html"]
        return job["result"]
