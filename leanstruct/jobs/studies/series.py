"""Running many studies, each into a numbered folder: here or on workers, with progress, and resumably."""

import itertools
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from leanstruct.core import Language, StudyError
from leanstruct.core.dimensions import System
from leanstruct.jobs.budget.calls import Calls
from leanstruct.jobs.results import Result
from leanstruct.jobs.resume import still_holds
from leanstruct.jobs.run import Progress, run_on
from leanstruct.jobs.workers import Workers, open_workers
from leanstruct.reports.publish import ALL_FILES, EXPLORER, SHEET
from leanstruct.results.folder import Folder
from leanstruct.results.store import HISTORY, RESULT, read_result
from leanstruct.study.study import Study
from leanstruct.version import __version__

MOST_RUNS = 1000


@dataclass(frozen=True)
class Series:
    folder: Folder | None
    resume: bool
    lang: Language
    units: System
    pages: bool = True
    """Whether each run gets its sheet and its explorer, which take some megabytes."""

    def run(
        self,
        studies: Sequence[Study],
        files: Sequence[str],
        workers: int,
        scheduler: str | None,
        progress: Progress | None,
    ) -> list[Result]:
        """Return the results in order, and remove the `files` that summed up an earlier series.

        After Ctrl-C they are those so far. Without workers, the last of them is then "interrupted".
        """
        results: list[Result] = []
        with open_workers(workers, scheduler) as pool:
            if self.folder:
                _clear(self.folder, len(studies), files)
            try:
                for result in self._results(studies, pool, scheduler is not None):
                    results.append(result)
                    if result.method.outcome == "interrupted":
                        break
                    if progress:
                        progress(len(results), len(studies))
            except KeyboardInterrupt:
                if not results:
                    raise
        return results

    def _results(self, studies: Sequence[Study], pool: Workers, remote: bool) -> Iterator[Result]:
        """A cluster cannot reach the folder. So its results are stored here, and a run that was begun ends here."""
        paths = [self.folder.inner(str(n)) if self.folder else None for n in range(1, len(studies) + 1)]
        finished = self._finished(studies, paths)
        here = {
            n for n, path in enumerate(paths) if remote and path and (path / HISTORY).exists() and not self._stale(path)
        }
        sent = [(studies[n], None if remote else paths[n]) for n in range(len(studies)) if n not in {*finished, *here}]
        answers = pool.map(partial(_run, replace(self, folder=None)), sent)
        for number, (study, path) in enumerate(zip(studies, paths, strict=True)):
            if number in finished:
                yield finished[number]
            elif number in here:
                yield run_on(pool, study, path, self.resume, self.lang, self.units, pages=self.pages)
            elif remote and path:
                result = next(answers)
                yield replace(result, folder=result.store(path, self.lang, self.units, self.pages))
            else:
                yield next(answers)

    def _stale(self, path: Path) -> bool:
        return not self.resume and (path / RESULT).exists()

    def _finished(self, studies: Sequence[Study], paths: Sequence[Path | None]) -> dict[int, Result]:
        """Return the stored results that a resumed series need not find again. One shows that the model is the same."""
        found = {}
        for number, (study, path) in enumerate(zip(studies, paths, strict=True)):
            if self.resume and path and (path / RESULT).exists():
                with suppress(StudyError):
                    result = read_result(path, Result)
                    paged = (path / EXPLORER).exists() or (path / SHEET).exists()
                    same = (result.study_hash, result.version) == (study.digest, __version__)
                    if same and result.method.outcome != "interrupted" and (paged or not self.pages):
                        found[number] = replace(result, study=study)
        probed = next((result for result in found.values() if result.study and not result.study.scatter), None)
        return found if not (probed and probed.study) or still_holds(Calls(probed.study), probed.record) else {}


def _run(series: Series, task: tuple[Study, Path | None]) -> Result:
    study, path = task
    result = run_on(
        Workers(), study, path, series.resume and path is not None, series.lang, series.units, pages=series.pages
    )
    return result if study.problem.black_box else replace(result, evaluated=None)  # an analysis may not pickle


def _clear(folder: Folder, count: int, files: Sequence[str]) -> None:
    """Remove the summary, and the runs of an earlier, longer series. Every run's folder is checked first."""
    paths = itertools.takewhile(Path.is_dir, (folder.inner(str(number)) for number in itertools.count(1)))
    runs = [Folder(path, ALL_FILES if number < count else ()) for number, path in enumerate(paths)]
    folder.remove(files)
    for stale in runs[count:]:
        stale.remove(ALL_FILES)
