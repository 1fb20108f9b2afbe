"""What the page sends. The page holds the draft of a study, and sends it with each request."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from leanstruct.core import Language

MOST_EDITS = 200


class Message(BaseModel):
    lang: Language = "en"


class Edit(BaseModel):
    action: Literal["set", "mode", "add", "remove", "rename", "objectives", "column", "unmap", "combinations"]
    keys: list[int | str] = []
    controls: dict[str, list[str]] = {}
    """The values of the field's controls, by their names."""

    def texts(self, name: str) -> list[str]:
        return self.controls.get(name, [])

    def text(self, name: str) -> str:
        return next(iter(self.texts(name)), "")


class Draft(Message):
    name: str
    text: str
    """As it was opened or saved, less the rows that were removed since.

    Other edits are laid over it only when it is needed, so a key that is emptied and retyped keeps its place.
    """
    values: str | None = None
    """The study after the edits, in TOML without comments. None if there are none."""


class Spreadsheet(BaseModel):
    name: str = ""
    worksheet: str = ""
    sheets: bool = False
    """Whether to write the calculation sheets of all members to files."""


class Edited(Draft):
    edits: Annotated[list[Edit], Field(max_length=MOST_EDITS)] = []
    """Those that `values` does not hold yet."""
    shelf: str = ""


class View(Edited):
    tab: Literal["form", "results", "schedule", "text"] = "form"
    unfolded: list[str] = []
    """The paths of the tables that show their rare inputs, and of the rare inputs that were edited."""
    unsaved: bool = False
    """Whether `text` itself differs from the file."""
    revision: str | None = None
    """The version of the file that the draft began with. Unsaved changes are kept only if it is given."""
    kept: str = ""
    """The key under which this window's changes were last kept."""
    run: str = ""
    latest: str = ""
    """The run that the user chose, and the stamp of the one that was the latest then. A newer run takes its place."""
    table: Spreadsheet = Spreadsheet()


class Trial(Edited):
    positions: dict[str, int] | None = None
    """The positions of the sliders, by the path of each variable. None asks for a place to start from."""
    moved: str = ""
    """The slider that was moved last."""
    figure: str = ""
    whole: bool = False
    """Whether to work through the calculation of the sheet too, for its figures and for what is not checked."""


class Saving(Draft):
    revision: str | None = None


class Run(Draft):
    table: Spreadsheet | None = None


class Converting(Draft):
    problem: str
    """The problem of which the draft is to become a study."""


class Line(Message):
    """A schedule's results, or one line of them by the name of its calculation sheet."""

    run: str
    sheet: str = ""


class Reporting(Message):
    """The runs that a package is made from, by the names of their folders, and what is asked of it."""

    runs: Annotated[list[str], Field(min_length=1)]
    formats: Annotated[list[Literal["pdf", "docx", "html", "dxf", "xlsx"]], Field(min_length=1)]
    full: bool = False
    frame: bool = False


class Named(Message):
    name: str


class Resuming(Named):
    """A run of the study of this name, which did not finish."""

    run: str


class Watching(Message):
    name: str = ""
    """The study that the page shows."""


class Stopping(Watching):
    at_once: bool = False


class KeptChanges(Named):
    """Unsaved changes to the study of this name."""

    key: str


class Choice(Message):
    """A design of a stored run: by its number among those reported, or else in the history."""

    run: str
    reported: bool = True
    number: Annotated[int, Field(ge=1)] = 1


class Taking(Choice, Draft):
    """The draft lends the design its name and its comments."""
