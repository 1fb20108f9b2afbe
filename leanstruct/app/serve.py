"""Starting and ending the server."""

import errno
import secrets
import socket
from contextlib import suppress
from pathlib import Path

import uvicorn

from leanstruct.app.guard import ADDRESS, Guard
from leanstruct.app.routes import application
from leanstruct.app.runs.runner import Runner
from leanstruct.app.workspace import Workspace
from leanstruct.core import Fault, Language, StudyError, Text
from leanstruct.core.foreign_errors import system_reason

USUAL_PORTS = range(8642, 8662)
"""The browser keeps its language and each study's open tab by port, so the same one is taken whenever it is free."""


class LocalServer:
    """Listens from the moment it is made, so that its address may be opened before `serve` is called."""

    def __init__(self, folder: Path, port: int | None = None, language: Language = "en") -> None:
        if not folder.is_dir():
            raise StudyError(
                Fault(
                    "",
                    Text("there is no such folder", "такой папки нет"),
                    Text("Create it, or name another", "Создайте её или укажите другую"),
                ),
                str(folder),
            )
        self.workspace, self.socket, token = Workspace(folder), _listening(port), secrets.token_urlsafe(24)
        self.port: int = self.socket.getsockname()[1]
        self.address = f"http://{ADDRESS}:{self.port}/{token}/"
        self._runner = Runner(self.workspace)
        guarded = Guard(application(self.workspace, self._runner, token, language), token, self.port)
        config = uvicorn.Config(
            guarded,
            interface="asgi3",
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        self._server = uvicorn.Server(config)

    def serve(self) -> None:
        """Until Ctrl-C or `stop`. A run that is under way is stopped, and keeps its best so far."""
        try:
            with suppress(KeyboardInterrupt):
                self._server.run([self.socket])
        finally:
            self._runner.close()
            self.socket.close()

    def stop(self) -> None:
        self._server.should_exit = True


def _listening(port: int | None) -> socket.socket:
    for candidate in (*USUAL_PORTS, 0) if port is None else (port,):
        try:
            listener = socket.create_server((ADDRESS, candidate))
        except OSError as error:
            cause = Text("it is in use", "он занят") if error.errno == errno.EADDRINUSE else system_reason(error)
        else:
            # Else the body of each answer waits up to 40 ms for the acknowledgement of its headers.
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener
    raise StudyError(
        Fault(
            "--port",
            Text("the port {port} cannot be opened: {cause}", "порт {port} не удаётся открыть: {cause}").format(
                port=port, cause=cause
            ),
            Text("Give another, or 0 for any", "Укажите другой или 0, чтобы взять любой свободный"),
        )
    )
