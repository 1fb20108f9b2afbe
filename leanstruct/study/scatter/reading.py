"""Reading `[scatter]` and the targets of `[reliability]`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from leanstruct.constraints.reliability import RISK_RESPONSES, SYSTEMS, TARGET_INPUTS, target_index
from leanstruct.core import Fault, Text, Values, write
from leanstruct.core.dimensions import COUNT, SHARE
from leanstruct.core.errors import NOT_A_TABLE
from leanstruct.core.inputs import Flag, Input, Number, Table
from leanstruct.core.problem import Document, Problem
from leanstruct.core.scatter import Scatter, Target
from leanstruct.study.reading.reader import Reader
from leanstruct.study.scatter.correlations import read_correlations
from leanstruct.study.scatter.entries import CORRELATIONS, flattened
from leanstruct.study.scatter.variables import VariableReader
from leanstruct.study.study import Study

ACCURACY, FRONT_ACCURACY = 0.015, 0.04
SAMPLES_OVER_BUDGET, LEAST_SAMPLES = 5, 4000
REPLACES_CODE = "reliability.replaces_code"
ROLE_LISTS = {"service_checks": "service", "nominal_checks": "rule"}
_TARGETS = [replace(spec, fixed=True) for spec in TARGET_INPUTS]
_IN_SERVICE = Text("{label} in service", "{label} (вторая группа)")
SETTINGS = Table(
    "reliability",
    Text("Reliability", "Надёжность"),
    [
        *_TARGETS,
        *(replace(spec, key=f"service_{spec.key}", label=_IN_SERVICE.format(label=spec.label)) for spec in _TARGETS),
        Number("accuracy", Text("Accuracy", "Точность"), SHARE, least=0.001, most=0.1, optional=True, fixed=True),
        Number(
            "samples", Text("Most draws", "Число испытаний"), COUNT, least=1000, most=5e6, optional=True, fixed=True
        ),
        Flag(
            "replaces_code",
            Text("The index replaces the code's checks", "Индекс заменяет проверки по нормам"),
            help=Text(
                "For concrete. Otherwise a design must meet the target and the code's own checks too.",
                "Для железобетона. Иначе вариант должен пройти и по надёжности, и по проверкам норм.",
            ),
        ),
    ],
)
_KEYS = (*(spec.key for spec in SETTINGS.inputs), *ROLE_LISTS)


def can_scatter(problem: Problem) -> bool:
    """Not if the problem uses these two names for something else."""
    return not any(s.key == "scatter" or (s.key == "reliability" and type(s) is not Table) for s in problem.inputs)


def _own_keys(problem: Problem) -> list[str] | None:
    """Return the keys of the problem's own `[reliability]`, if it has one."""
    tables = [spec for spec in problem.inputs if spec.key == "reliability" and isinstance(spec, Table)]
    return [spec.key for spec in tables[0].inputs] if tables else None


def with_targets(problem: Problem) -> Sequence[Input]:
    """All that a study of the problem may set by a path."""
    return [*problem.inputs, SETTINGS] if can_scatter(problem) and _own_keys(problem) is None else problem.inputs


def problem_part(document: Document, problem: Problem, faults: list[Fault]) -> Document:
    """What is left for the problem to read. `[scatter]` is flattened in place."""
    if not can_scatter(problem):
        return document
    own, targets = _own_keys(problem), document.get("reliability")
    rest = {key: part for key, part in document.items() if key != "scatter" and (own or key != "reliability")}
    if "scatter" not in document:
        if targets is not None and own is None:
            faults.append(
                Fault(
                    "reliability",
                    Text(
                        "nothing is random, so there is no risk to limit",
                        "случайных величин нет, поэтому ограничивать нечего",
                    ),
                    Text("Add [scatter]", "Добавьте [scatter]"),
                )
            )
        return rest
    if isinstance(document["scatter"], dict):
        document["scatter"] = flattened(document["scatter"])
    if own and isinstance(targets, dict):
        rest["reliability"] = {key: part for key, part in targets.items() if key in own or key not in _KEYS}
    return rest


def with_scatter(study: Study, corners: Sequence[Values], reader: Reader) -> Study:
    """For a study whose other inputs are sound. `corners` are designs at the ends of its ranges."""
    table, typed = study.document["scatter"], study.document.get("reliability", {})
    strays = [key for key, part in (("scatter", table), ("reliability", typed)) if not isinstance(part, dict)]
    if strays:
        reader.faults += [Fault(key, NOT_A_TABLE, write(f"[{key}]")) for key in strays]
        return study
    own = Reader(reader.decimal, faults=reader.faults, warnings=reader.warnings)
    others = {*(_own_keys(study.problem) or ()), *ROLE_LISTS} - {spec.key for spec in SETTINGS.inputs}
    own.table({key: part for key, part in typed.items() if key not in others}, SETTINGS.inputs, "reliability")
    keeps_code = _keeps_code(study.problem, own)
    given = {
        path.removeprefix("reliability."): float(str(slot.content))
        for path, slot in own.slots.items()
        if path != REPLACES_CODE
    }
    targets = {} if reader.faults else dict(_targets(given, reader.faults))
    before, inputs = len(reader.faults), VariableReader(study, corners, own).inputs(table)
    sound = len(reader.faults) == before
    if sound and not inputs:
        reader.faults.append(
            Fault(
                "scatter",
                Text("it lists nothing", "таблица пуста"),
                Text("Add an input, or remove the table", "Добавьте параметр или удалите таблицу"),
            )
        )
    goals = [study.document.get(sense, []) for sense in ("minimize", "maximize")]
    front = sum(len(goal) if isinstance(goal, list) else 1 for goal in goals) > 1
    scatter = Scatter(
        tuple(inputs),
        targets,
        read_correlations(table.get(CORRELATIONS, []), inputs, study.problem.scatter_rules, corners, own)
        if sound
        else (),
        dict(_roles(typed, reader.faults)),
        given.get("accuracy", FRONT_ACCURACY if front else ACCURACY),
        int(given.get("samples", max(SAMPLES_OVER_BUDGET * study.problem.budget, LEAST_SAMPLES))),
        keeps_code,
    )
    added = {response.name: response for system in targets for response in SYSTEMS[system].responses}
    responses = {response.name: study.problem.scatter_rules.relabelled(response) for response in study.responses}
    if not any(response.headline for response in study.responses):
        added = {name: replace(response, headline=False) for name, response in added.items()}
    return replace(
        study, slots={**study.slots, **own.slots}, scatter=scatter, responses=(*(responses | added).values(),)
    )


def _keeps_code(problem: Problem, read: Reader) -> bool:
    """Whether a design code's checks hold beside the target. A problem without a code has no such setting."""
    replaces = read.slots[REPLACES_CODE].content if REPLACES_CODE in read.slots else False
    if not isinstance(replaces, bool):
        cause = Text("a search cannot choose this", "это значение не подбирается поиском")
        read.faults.append(Fault(REPLACES_CODE, cause, write("replaces_code = true")))
    if problem.scatter_rules.by_code:
        return not replaces
    read.slots.pop(REPLACES_CODE, None)
    if replaces is True:
        cause = Text("this problem follows no design code", "в этой задаче нет проверок по нормам")
        read.faults.append(Fault(REPLACES_CODE, cause, Text("Remove the key", "Удалите этот ключ")))
    return False


def _targets(given: dict[str, float], faults: list[Fault]) -> Iterator[tuple[str, Target]]:
    for system, prefix in (("strength", ""), ("service", "service_")):
        keys = [key for key in (f"{prefix}index", f"{prefix}norm") if key in given]
        if len(keys) > 1 or not (keys or prefix):
            remedy = Text(
                "In [reliability], write index = 3.8 or norm = 0.999",
                "В [reliability] напишите index = 3.8 или norm = 0.999",
            )
            faults.append(
                Fault(
                    f"reliability.{prefix}index",
                    Text(
                        "the target is either an index or a norm",
                        "требуемая надёжность задаётся либо через index, либо через norm",
                    ),
                    remedy,
                )
            )
        elif keys and not 0 < (index := target_index(keys[0], given[keys[0]])) <= 7:
            faults.append(
                Fault(
                    f"reliability.{keys[0]}",
                    Text(
                        "with [scatter] it must lie between 0.5 and 1 − 1.3e-12",
                        "при наличии [scatter] значение должно быть от 0,5 до 1 − 1,3e-12",
                    ),
                )
            )
        elif keys:
            yield system, Target(index, f"reliability.{keys[0]}")


def _roles(typed: dict[str, Any], faults: list[Fault]) -> Iterator[tuple[str, str]]:
    for key, role in ROLE_LISTS.items():
        names = typed.get(key, [])
        if isinstance(names, list) and all(isinstance(name, str) for name in names):
            yield from ((name, role) for name in names)
        else:
            faults.append(
                Fault(
                    f"reliability.{key}",
                    Text("this must be a list of checks", "здесь должен быть список проверок"),
                    write('["deflection_max"]'),
                )
            )


def limit_faults(study: Study) -> Iterator[Fault]:
    """A least reliability is a target: a limit would judge the estimate, and not its bound."""
    for limit in study.limits if study.scatter else ():
        if limit.quantity.name in RISK_RESPONSES and (limit.side == "max") == ("probability" in limit.quantity.name):
            yield Fault(
                limit.path,
                Text(
                    "with [scatter] the least reliability is the target",
                    "при наличии [scatter] наименьшая надёжность задаётся как требуемая",
                ),
                Text("State it in [reliability]", "Укажите её в [reliability]"),
            )
