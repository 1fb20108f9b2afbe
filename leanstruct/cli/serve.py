"""`leanstruct app`."""

from pathlib import Path
from typing import Annotated

import typer

from leanstruct.cli import common

Folder = Annotated[
    Path, typer.Argument(help="Where the studies are kept. By default the current one.", show_default=False)
]
Port = Annotated[int | None, typer.Option(min=0, max=65535, help="0 picks a free one. By default 8642, or the next.")]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Only print the address.")]


def serve(
    folder: Folder = Path(),
    port: Port = None,
    no_browser: NoBrowser = False,
    model: common.Model = None,
    time_limit: common.TimeLimit = None,
    lang: common.Lang = "en",
) -> None:
    """Do the whole job in a browser, with a form in place of the study file."""
    with common.guarded(lang), common.model_in_use(model, time_limit, alone=False):
        import threading
        import webbrowser

        from leanstruct.app.serve import LocalServer
        from leanstruct.core import Text

        server = LocalServer(folder, port, lang)
        started = Text(
            "Open {address}\nThe studies are in {folder}. Ctrl-C ends the app.",
            "Откройте {address}\nЗадания лежат в папке {folder}. Чтобы завершить работу, нажмите Ctrl-C.",
        )
        common.print_line(started.format(address=server.address, folder=server.workspace.root), lang)
        if not no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.serve()
