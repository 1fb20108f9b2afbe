"""The addresses under the token, and how whatever goes wrong is answered."""

import logging
import mimetypes
from collections.abc import Awaitable, Callable
from http import HTTPStatus
from typing import Any

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from leanstruct.app.actions import Actions, Answer
from leanstruct.app.form.wording import wording_for
from leanstruct.app.guard import MAX_REQUEST_BYTES, REPORT_POLICY, limited_body
from leanstruct.app.messages import (
    Choice,
    Converting,
    KeptChanges,
    Line,
    Message,
    Named,
    Reporting,
    Resuming,
    Run,
    Saving,
    Stopping,
    Taking,
    Trial,
    View,
    Watching,
)
from leanstruct.app.pages import STATIC, fault_lines, render, report_styles
from leanstruct.app.refusal import Refusal
from leanstruct.app.runs import frames, stored
from leanstruct.app.runs.packages import Packages
from leanstruct.app.runs.runner import Runner
from leanstruct.app.workspace import TABLES, Workspace
from leanstruct.core import Language, StudyError, Text
from leanstruct.core.foreign_errors import system_reason
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.study.reading.confinement import confined_to
from leanstruct.study.tables.cells import MAX_FILE_BYTES

Handler = Callable[[Request, bytes], Response]
_MALFORMED = Text("The request is malformed.", "Запрос составлен неверно.")
_FILE = Text("A file could not be read or written: {cause}.", "Не удалось прочитать или записать файл: {cause}.")
_OUR_FAULT = Text(
    "This is a fault in leanstruct, not in your study: {error}. Please report it with the lines in the terminal.",
    "Это ошибка leanstruct, а не задания: {error}. Сообщите о ней, приложив вывод терминала.",
)
_REPORT = {"content-security-policy": REPORT_POLICY}


def application(workspace: Workspace, runner: Runner, token: str, language: Language) -> Starlette:
    """The page starts in Russian if `language` or the browser says so, until the user chooses."""
    mimetypes.add_type("text/javascript", ".js")  # the registry of Windows may say text/plain, which no module may be
    actions, packages = Actions(workspace, runner), Packages(workspace, runner)

    def page(request: Request, _: bytes) -> Response:
        return HTMLResponse(render("page.html", Formatter(language), folder=workspace.root, most=MAX_FILE_BYTES))

    def upload(request: Request, data: bytes) -> Response:
        return JSONResponse({"name": workspace.add(request.query_params.get("name", ""), data, TABLES)})

    def result_file(request: Request, _: bytes) -> Response:
        path = stored.result_file(request.path_params["name"], workspace)
        return FileResponse(path, headers=_REPORT, filename=None if path.suffix == ".html" else path.name)

    def route(path: str, handler: Handler, method: str = "GET", limit: int = MAX_REQUEST_BYTES) -> Route:
        return Route(path, _endpoint(handler, workspace, limit), methods=[method])

    def action(method: Callable[[Any], Answer], message: type[Message]) -> Route:
        return route(
            f"/{method.__name__}", lambda _, body: JSONResponse(method(message.model_validate_json(body))), "POST"
        )

    def report(path: str, page_of: Callable[[Any, Workspace], str], message: type[Message]) -> Route:
        def answer(request: Request, _: bytes) -> Response:
            return HTMLResponse(page_of(message.model_validate(dict(request.query_params)), workspace), headers=_REPORT)

        return route(path, answer)

    routes = [
        route("/", page),
        route("/reports.css", lambda *_: Response(report_styles(), media_type="text/css")),
        Mount("/static", StaticFiles(directory=STATIC)),
        action(actions.home, Message),
        action(actions.start, Named),
        action(actions.open, Named),
        action(actions.restore, KeptChanges),
        action(actions.discard, KeptChanges),
        action(actions.view, View),
        action(actions.check, Trial),
        action(actions.save, Saving),
        action(actions.run, Run),
        action(actions.resume, Resuming),
        action(actions.job, Watching),
        action(actions.stop, Stopping),
        action(actions.convert, Converting),
        action(actions.take, Taking),
        action(packages.choice, Message),
        action(packages.package, Reporting),
        action(packages.progress, Message),
        route("/upload", upload, "POST", MAX_FILE_BYTES),
        report("/explorer", frames.explorer, Choice),
        report("/sheet", frames.sheet, Choice),
        report("/schedule", frames.schedule, Line),
        report("/member", frames.member, Line),
        route("/results/{name:path}", result_file),
    ]
    return Starlette(routes=[Mount(f"/{token}", routes=routes)])


def _language(request: Request) -> Language:
    return "ru" if request.query_params.get("lang") == "ru" else "en"


def _endpoint(handler: Handler, workspace: Workspace, limit: int) -> Callable[[Request], Awaitable[Response]]:
    """Every handler runs in a thread, and there no study can name a file outside the folder."""

    def confined(request: Request, body: bytes) -> Response:
        with confined_to(workspace.root):
            return handler(request, body)

    async def endpoint(request: Request) -> Response:
        try:
            return await run_in_threadpool(confined, request, await limited_body(request, limit))
        except Exception as error:
            return PlainTextResponse(*_explained(error, _language(request)))

    return endpoint


def _explained(error: Exception, language: Language) -> tuple[str, HTTPStatus]:
    if isinstance(error, Refusal):
        return error.reason.say(language), error.status
    if isinstance(error, StudyError):
        return "\n".join(
            map(wording_for({}, language).plain, fault_lines(error, language))
        ), HTTPStatus.UNPROCESSABLE_ENTITY
    if isinstance(error, ValidationError | ClientDisconnect):
        return _MALFORMED.say(language), HTTPStatus.BAD_REQUEST
    if isinstance(error, OSError):
        return _FILE.format(cause=system_reason(error)).say(language), HTTPStatus.BAD_REQUEST
    logging.getLogger(__name__).error("A request failed", exc_info=error)
    return _OUR_FAULT.format(error=f"{type(error).__name__}: {error}").say(language), HTTPStatus.INTERNAL_SERVER_ERROR
