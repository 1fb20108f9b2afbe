"""What reports say about a plane frame or truss."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.constraints.model_range import relaxed
from leanstruct.core import RANGE, Array, Mask, Remark, Text, Values
from leanstruct.core.dimensions import NUMBER, SHARE, SPAN
from leanstruct.core.problem import Setting
from leanstruct.mechanics.plane.capacity import Event
from leanstruct.problems.plane.analysis import BRACING_LOSS, PlaneAnalysis
from leanstruct.problems.plane.inputs import PROPORTIONS, SELF_WEIGHT
from leanstruct.problems.plane.reading import combination_names, is_linear, read_by_member, read_node_masses
from leanstruct.problems.plane.structure.scheme import Scheme
from leanstruct.problems.porous.sheet.sentences import (
    FOAM,
    FOAM_POROSITY,
    MODES,
    NOTHING_PASSES,
    OUT_OF_RANGE,
    YIELD_ASSUMED,
)

MOST_NAMED = 8
NOTABLE_MIXTURE = 0.002
"""A mixture of modes is mentioned if it lowers the capacity by this share."""

EVENTS = {
    "none": Text("nothing: there is no load", "нет: нагрузка отсутствует"),
    "yield": MODES["yield"],
    "instability": MODES["instability"],
    "tilt": Text("a tilt of 1/20", "перекос стержня на 1/20"),
    "bow": MODES["bow"],
    "lateral": MODES["lateral"],
}
"""In the order of `Event`."""

_CARRIES = Text(
    "It carries {loads} with a factor of {factor}, limited by {event}{member}.",
    "Конструкция несёт {loads} с множителем {factor} ({event}{member}).",
)
_LOADS = Text("its loads", "заданную нагрузку"), Text("the combination {name}", "сочетание {name}")
_IN_MEMBER = Text(' in the member "{name}"', ", стержень «{name}»")
_MIXED = Text(
    "That is with the worst mixture of its buckling modes; with each alone it carries {factor}.",
    "Это при худшем сочетании форм потери устойчивости; при каждой форме отдельно множитель равен {factor}.",
)
_REQUIRES = Text("The norm requires {factor}.", "По норме требуется {factor}.")
_UNLOADED = Text("The structure has no load.", "Нагрузка на конструкцию не задана.")
_TEXTBOOK = Text("A textbook truss, not for design. {sentence}", "Учебная ферма, не для проектирования. {sentence}")
_AT_NOMINAL = Text("At the nominal values: {sentence}", "При номинальных значениях: {sentence}")

_ALL_BARS = Text(
    "A truss of sections with an area alone is a problem of the literature, and not for design: its bars neither bend "
    "nor buckle by themselves. To design it, give each section a width and a depth.",
    "Ферма из сечений, заданных одной площадью, — учебная задача, не для проектирования: её стержни не изгибаются и "
    "сами не теряют устойчивости. Для проектирования задайте у сечений width и depth.",
)
_SOME_BARS = Text(
    "Members whose section has an area alone neither bend nor buckle by themselves, so they are not for design in "
    "compression: {names}.",
    "Стержни, у сечений которых задана одна площадь, не изгибаются и сами не теряют устойчивости, поэтому на сжатие "
    "они не проверены: {names}.",
)
_BRACED = Text(
    "Members without a lateral_length count as braced out of the plane. {needs} To design for the real bracing, give "
    "lateral_length.",
    "Стержни без lateral_length считаются раскреплёнными из плоскости. {needs} Чтобы учесть фактические связи, задайте "
    "lateral_length.",
)
_NEEDS = Text(
    "Against buckling and tipping they need these effective lengths or less, by section: {lengths}. A bow then adds at "
    "most {loss} to their strain.",
    "Для устойчивости из плоскости нужны расчётные длины не более, по сечениям: {lengths}. Погибь тогда добавляет к "
    "деформации не более {loss}.",
)
_NEEDS_NONE = Text("It is enough to hold their ends.", "Достаточно раскрепить их концы.")
_ALL_ALONG = Text("braced all along", "раскрепление по всей длине")
_GIVEN_BRACING = Text(
    "The verdict rests on bracing out of the plane that gives each lateral_length. The bracing is not checked.",
    "Вывод верен при раскреплении из плоскости, обеспечивающем заданные lateral_length. Сами связи не проверяются.",
)
_WEIGHTLESS = Text(
    "The structure's own weight is left out (structure.self_weight = false).",
    "Собственный вес конструкции не учтён (structure.self_weight = false).",
)
_ADDED_MASS = Text(
    "Added mass counts in the frequencies only. Its weight is not a load unless [[loads]] has it.",
    "Присоединённая масса учтена только в частотах. Её вес не является нагрузкой, если он не задан в [[loads]].",
)
_IDLE_SECTIONS = Text("No member has these sections: {names}.", "Эти сечения не назначены ни одному стержню: {names}.")


@dataclass(frozen=True)
class Findings:
    """What the remarks need of an analysis. The designs run along the last axis."""

    bracing: Array
    """By section, the least `PlaneAnalysis.bracing` of its members that count as braced. NaN if it has none."""
    porous: Mask
    foam: Mask

    @classmethod
    def joined(cls, blocks: Sequence["Findings"]) -> "Findings":
        return cls(*(np.concatenate(parts, axis=-1) for parts in zip(*(vars(b).values() for b in blocks), strict=True)))


def findings(analysis: PlaneAnalysis) -> Findings:
    scheme, size = analysis.scheme, analysis.values.size
    bracing, peak = np.full((len(scheme.sections), size), np.nan), np.zeros(size)
    braced = scheme.topology.bends & ~analysis.lateral_lengths.any(axis=1)
    if braced.any():
        np.fmin.at(bracing, scheme.section_numbers[braced], analysis.bracing[braced])
    for section in analysis.sections.rectangles:
        for place in np.linspace(0, 1, section.steps + 1).tolist():
            for half in filter(None, section.halves(place)):
                peak = np.maximum(peak, half.peak)
    return Findings(bracing, peak > 0, peak > FOAM_POROSITY)


def _listed(names: Sequence[Text | str]) -> Text:
    return Text(", ").join([*names[:MOST_NAMED], *["…"] * (len(names) > MOST_NAMED)])


def remarks(values: Values, scheme: Scheme, found: Findings) -> Iterator[Remark]:
    bends = scheme.topology.bends
    if not bends.all():
        bars = [member.name for member, own in zip(scheme.members, bends, strict=True) if not own]
        yield Remark(_SOME_BARS.format(names=_listed(bars)) if bends.any() else _ALL_BARS)
    if not np.isnan(found.bracing).all():
        yield Remark(_BRACED.format(needs=_bracing(values, scheme, np.fmin.reduce(found.bracing, axis=1))))
    yield Remark(_GIVEN_BRACING, read_by_member(values, scheme, "lateral_length")[bends].sum(axis=0) > 0)
    yield Remark(_WEIGHTLESS, bool(bends.any()) and not values.flag(f"structure.{SELF_WEIGHT}"))
    added = read_node_masses(values, scheme).sum(axis=0) + read_by_member(values, scheme, "mass").sum(axis=0)
    yield Remark(_ADDED_MASS, added > 0)
    idle = [name for row in values.rows("sections") if (name := row.path().partition(".")[2]) not in scheme.sections]
    yield Remark(_IDLE_SECTIONS.format(names=_listed(idle)), bool(idle), warning=False)
    yield Remark(FOAM, found.foam)
    yield Remark(YIELD_ASSUMED, found.porous, warning=False)
    yield from relaxed(values, PROPORTIONS)


def _bracing(values: Values, scheme: Scheme, lengths: Array) -> Text:
    def spacing(length: float) -> Text:
        shown = float(np.floor(length * 100) / 100)
        return SPAN.text(SPAN.rounded_down(shown, values.system), values.system) if shown else _ALL_ALONG

    needy = [number for number in np.argsort(lengths).tolist() if np.isfinite(lengths[number])]
    parts = [Text("{name}: {spacing}").format(name=scheme.sections[n], spacing=spacing(lengths[n])) for n in needy]
    said = Text("; ").join([*parts[:MOST_NAMED], *["…"] * (len(parts) > MOST_NAMED)])
    return _NEEDS.format(lengths=said, loss=SHARE.text(BRACING_LOSS)) if parts else _NEEDS_NONE


def _capacity(analysis: PlaneAnalysis) -> Text:
    event, capacity = Event(analysis.event.item()), analysis.capacity.item()
    if event == Event.NONE:
        return _UNLOADED
    name = combination_names(analysis.values)[analysis.governing.item()]
    member = analysis.scheme.members[analysis.utilizations.max(axis=0).round(9).argmax()].name
    said = [
        _CARRIES.format(
            factor=NUMBER.text(capacity),
            loads=_LOADS[bool(name)].format(name=name),
            event=list(EVENTS.values())[event],
            member=_IN_MEMBER.format(name=member) if event not in (Event.INSTABILITY, Event.TILT) else "",
        )
    ]
    if not is_linear(analysis.values) and capacity < (1 - NOTABLE_MIXTURE) * analysis.load_factor.item():
        said.append(_MIXED.format(factor=NUMBER.text(analysis.load_factor.item())))
    return Text(" ").join(said)


def description(analysis: PlaneAnalysis) -> Text:
    return _AT_NOMINAL.format(sentence=_capacity(analysis).lowered())


def summary(analysis: PlaneAnalysis, setting: Setting) -> Text:
    sentence = _capacity(analysis)
    if analysis.reliability:
        sentence = Text(" ").join([sentence, _REQUIRES.format(factor=NUMBER.text(analysis.required.item()))])
    if not analysis.sections.rectangles:
        sentence = _TEXTBOOK.format(sentence=sentence)
    if not setting.passed and (setting.governing or "").startswith(RANGE):
        sentence = OUT_OF_RANGE.format(sentence=sentence)
    return NOTHING_PASSES.format(sentence=sentence) if setting.searched and not setting.passed else sentence
