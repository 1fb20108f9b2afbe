"""What a request must meet before the app sees it, and the headers that every answer gets."""

import secrets
from dataclasses import dataclass
from http import HTTPStatus

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from leanstruct.app.refusal import Refusal
from leanstruct.core import Text

ADDRESS = "127.0.0.1"
MAX_REQUEST_BYTES = 8 * 2**20
_APP_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'; "
    "frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)
REPORT_POLICY = (
    "sandbox allow-scripts allow-downloads allow-modals allow-popups; default-src 'none'; "
    "script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:; "
    "frame-ancestors 'self'; base-uri 'none'; form-action 'none'"
)
"""A folder of results may come from anyone, so its pages get an origin of their own and can make no request."""
_HEADERS = {
    "content-security-policy": _APP_POLICY,
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-store",
}
_FORBIDDEN = (
    "Open the address that `leanstruct app` printed.\nОткройте адрес, который вывела команда `leanstruct app`.\n"
)
_TOO_LARGE = Text("This is larger than the limit of {most} MB.", "Размер превышает предел {most} МБ.")


@dataclass(frozen=True)
class Guard:
    """The token is the first part of every path. A cookie would also be sent to this machine's other servers."""

    app: ASGIApp
    token: str
    port: int

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        answer = self.app if self._admits(scope) else PlainTextResponse(_FORBIDDEN, HTTPStatus.FORBIDDEN)
        await answer(scope, receive, with_headers)

    def _admits(self, scope: Scope) -> bool:
        """Another Host is a site whose name was pointed at this machine; another Origin is another site's page."""
        headers = Headers(scope=scope)
        hosts, given = headers.getlist("host"), scope["path"].removeprefix("/").partition("/")[0]
        local = [name if self.port == 80 else f"{name}:{self.port}" for name in (ADDRESS, "localhost")]
        return (
            secrets.compare_digest(given.encode(errors="replace"), self.token.encode())
            and len(hosts) == 1
            and hosts[0] in local
            and all(origin == f"http://{hosts[0]}" for origin in headers.getlist("origin"))
        )


async def limited_body(request: Request, limit: int) -> bytes:
    """Stops reading at the limit, whatever length the request declares."""
    refusal = Refusal(_TOO_LARGE, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, most=limit // 2**20)
    if int(request.headers.get("content-length", 0)) > limit:
        raise refusal
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise refusal
    return bytes(body)
