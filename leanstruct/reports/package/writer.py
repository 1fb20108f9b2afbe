"""What every format of a package does: it takes the members one by one, and then writes its file."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from leanstruct.reports.package.compose import Composer, shared_project
from leanstruct.reports.package.document import Matter, MemberChapter, Options
from leanstruct.reports.package.entry import Entry


class Package:
    """The members so far. The report is composed only if a format asks for it."""

    def __init__(self, options: Options) -> None:
        self.composer = Composer(options)
        self._projects: list[dict[str, str]] = []

    def member(self, entry: Entry) -> "Member":
        if not self._projects or entry.project != self._projects[-1]:
            self._projects.append(dict(entry.project))
        return Member(entry, self.composer)

    @cached_property
    def project(self) -> dict[str, str]:
        return shared_project(self._projects)

    @cached_property
    def matter(self) -> Matter:
        return self.composer.matter(self.project)


@dataclass(frozen=True)
class Member:
    entry: Entry
    composer: Composer

    @cached_property
    def chapter(self) -> MemberChapter:
        return self.composer.chapter(self.entry)


class Writer(ABC):
    """Keeps what it has made of each member in the folder `scratch`, and not in memory."""

    def __init__(self, options: Options, scratch: Path) -> None:
        self.options, self.scratch = options, scratch

    @abstractmethod
    def add(self, member: Member) -> None: ...

    @abstractmethod
    def finish(self, package: Package, file: Path) -> None: ...

    def spool(self, name: str, text: str) -> None:
        """Append to a file of the scratch folder."""
        with (self.scratch / name).open("ab") as file:
            file.write(text.encode(errors="replace"))

    def spooled(self, name: str) -> Path:
        """Return the path of such a file, which is empty if nothing was appended."""
        self.spool(name, "")
        return self.scratch / name
