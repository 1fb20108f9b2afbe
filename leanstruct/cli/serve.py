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


def serve(folder: Folder = Path(), port: Port = None, no_browser: NoBrowser = False) -> None:
    """Do the whole job in a browser, with a form in place of the study file."""
    with common.guarded():
        import threading
        import webbrowser

        from leanstruct.app.serve import LocalServer

        server, console = LocalServer(folder, port), common.console()
        console.print(f"Open {server.address}", soft_wrap=True)
        console.print(f"The studies are in {server.workspace.root}. Ctrl-C ends the app.", soft_wrap=True)
        if not no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.serve()
