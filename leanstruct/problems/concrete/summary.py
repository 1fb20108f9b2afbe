"""The answer in an engineer's words."""

from leanstruct.core.dimensions import LENGTH, NUMBER, System
from leanstruct.core.evaluation import Evaluation
from leanstruct.core.problem import Setting
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.problems.concrete.composite import Composite, read_composite

_FIRST = {
    "crushing": Text("the concrete crushes first", "раньше разрушается сжатый бетон"),
    "steel": Text("the bars reach their strain limit first", "раньше достигает предельной деформации арматура"),
    "composite": Text("the composite reaches its strain limit first", "раньше исчерпывается прочность композита"),
    "debonding": Text("the composite debonds first", "раньше отслаивается композит"),
    "rupture": Text("the composite ruptures first", "раньше разрывается композит"),
}


def summary(values: Values, evaluation: Evaluation, setting: Setting) -> Text:
    composite = read_composite(values)
    bare = not composite.present.item()
    label = next((check.label for check in evaluation.checks if check.name == setting.governing), Text(""))
    words = {
        "layout": _layout(values, composite, setting.system),
        "check": Text(*(said[:1].lower() + said[1:] for said in (label.en, label.ru))),
        "cause": _cause(evaluation, setting, bare),
    }
    words["cause"] = words["cause"].format(**words)
    if setting.passed and bare:
        return Text("No strengthening needed", "Усиление не требуется")
    if setting.passed:
        return Text("{layout}, governed by {check}", "{layout}; определяющая проверка — {check}").format(**words)
    if setting.searched:
        return Text("Cannot be reached: {cause}", "Требования недостижимы: {cause}").format(**words)
    if bare:
        return Text("The bare section fails: {cause}", "Сечение без усиления не проходит: {cause}").format(**words)
    return Text("{layout} is not enough: {cause}", "{layout} — недостаточно: {cause}").format(**words)


def _layout(values: Values, composite: Composite, system: System) -> Text:
    """Such as "2 layers × 250 mm"."""
    strips = int(values["composite.strips"].item())
    parts = [counted_layers(composite)]
    if strips > 1:
        parts.append(_counted(strips, "strip", ("полоса", "полосы", "полос")))
    parts.append(LENGTH.text(LENGTH.rounded_up(values["composite.width"].item(), system), system))
    size = Text(" × ".join(part.en for part in parts), " × ".join(part.ru for part in parts))
    return Text("{size} of {name}", "{name}, {size}").format(size=size, name=composite.name) if composite.name else size


def counted_layers(composite: Composite) -> Text:
    return _counted(int(composite.layers.item()), "layer", ("слой", "слоя", "слоёв"))


def _counted(count: int, english: str, russian: tuple[str, str, str]) -> Text:
    """`russian` holds the forms that follow 1, 2 and 5."""
    one, few, many = russian
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    form = one if last == 1 else few if 2 <= last <= 4 else many
    return Text(f"{count} {english}" if count == 1 else f"{count} {english}s", f"{count} {form}")


def _cause(evaluation: Evaluation, setting: Setting, bare: bool) -> Text:
    """A sentence in which the name of the governing check is still to be filled in."""
    if setting.governing != "strength":
        return Text("it fails the check of {check}", "не выполнена проверка «{check}»")
    failure = next(state for state in evaluation.states if state.name == "failure")
    first = _FIRST[list(failure.options)[failure.index.item()]]
    response = "load_factor" if bare else "capacity_ratio"
    ratio = NUMBER.text(evaluation.responses[response].item(), digits=3)
    if bare:
        sentence = Text("{first}, at {ratio} of the design forces", "{first}, при {ratio} от расчётных усилий")
    else:
        sentence = Text(
            "{first}, at {ratio} times the bare capacity", "{first}, при {ratio} от несущей способности без усиления"
        )
    return sentence.format(first=first, ratio=ratio)
