"""Keeping the history of a search as it goes, and replaying a stored one."""

from contextlib import suppress

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.core import Array
from leanstruct.optimizer.archive import Assess
from leanstruct.results.folder import Folder
from leanstruct.results.history import History
from leanstruct.results.history_file import csv_header, csv_rows, csv_table
from leanstruct.results.legend import Legend
from leanstruct.results.store import HISTORY, SPARE_HISTORY


class Recorder:
    """Evaluates designs, except those that it or a stored history already holds, and appends them to history.csv.

    A search depends only on its seed and on the answers it gets. So a resumed search starts from the beginning, gets
    the stored answers for free, and arrives at the very point where it stopped.
    """

    def __init__(self, assess: Assess, legend: Legend, folder: Folder | None = None, stored: History | None = None):
        self._assess, self._legend, self._folder = assess, legend, folder
        self._parts = [stored] if stored else []
        self._places = {d.tobytes(): (0, row) for part in self._parts for row, d in enumerate(part.codes)}
        self._names: list[str] = []

    @property
    def history(self) -> History:
        return History.joined(self._parts, len(self._legend.variables))

    def __call__(self, codes: Array) -> Assessment:
        places = np.array([self._places.get(design.tobytes(), (-1, 0)) for design in codes]).reshape(-1, 2)
        new = places[:, 0] < 0
        if new.all():
            return self._evaluate(codes)
        found = [self._evaluate(codes[new])] if new.any() else []
        for part in np.unique(places[~new, 0]).tolist():
            found.append(self._parts[part].assessment.take(places[places[:, 0] == part, 1]))
        return Assessment.joined(found).take(np.argsort(np.argsort(places[:, 0], kind="stable")))

    def close(self) -> None:
        if not self._folder:
            return
        try:
            if not self._names:
                self._rewrite(self._folder)
            self._folder.seal(HISTORY)
        except PermissionError:
            self._folder.write(SPARE_HISTORY, csv_table(self.history, self._legend))
        else:
            self._folder.remove([SPARE_HISTORY])

    def _evaluate(self, codes: Array) -> Assessment:
        part = History(codes, self._assess(codes))
        self._parts.append(part)
        self._places.update((design.tobytes(), (len(self._parts) - 1, row)) for row, design in enumerate(codes))
        if self._folder:
            with suppress(PermissionError):  # Excel holds the file; a later write brings it up to date
                self._write(part, self._folder)
        return part.assessment

    def _write(self, part: History, folder: Folder) -> None:
        columns, names = part.columns(self._legend.variables), self._names
        self._names = []  # until the write is whole; if it is interrupted, closing writes the file anew
        if not set(columns) <= set(names):
            self._rewrite(folder)
            return
        with (folder.path / HISTORY).open("a", encoding="utf-8", newline="") as file:
            file.write(csv_rows(columns, names))
        self._names = names

    def _rewrite(self, folder: Folder) -> None:
        """At the start, and when a design brings a check or a response that none before it had."""
        columns = self.history.columns(self._legend.variables)
        folder.write(HISTORY, csv_header(columns, self._legend) + csv_rows(columns, columns))
        folder.growing(HISTORY)
        self._names = list(columns)
