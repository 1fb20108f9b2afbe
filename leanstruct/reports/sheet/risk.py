"""The chapter on reliability under scatter."""

from collections.abc import Iterator, Sequence

from leanstruct.constraints.reliability import SYSTEMS
from leanstruct.core import Text
from leanstruct.core.calculation import Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import COUNT, PROBABILITY, SHARE
from leanstruct.core.evaluation import Sampled
from leanstruct.core.figures import Drawing, Label, Line, Polygon, Shape
from leanstruct.core.risk import Risk
from leanstruct.core.scatter import Scatter
from leanstruct.reliability.design_points import ABOVE_GREATEST_INDEX, is_resolved
from leanstruct.results.legend import Legend

DISTRIBUTIONS = {
    "normal": Text("normal", "нормальное"),
    "lognormal": Text("lognormal", "логнормальное"),
    "gumbel": Text("Gumbel", "Гумбеля"),
    "weibull": Text("Weibull", "Вейбулла"),
    "uniform": Text("uniform", "равномерное"),
    "first passage": Text("first passage", "по теории выбросов"),
}
TITLES = {
    "strength": Text("Reliability under scatter", "Надёжность с учётом разброса"),
    "service": Text("Reliability in service", "Надёжность по эксплуатационной пригодности"),
}
SHARE_OF_RISK = Text("Share of the risk", "Доля в риске")
_METHOD = Text(
    "Each random input is drawn once for the whole structure, which fails if any of the checks below does. The "
    "probability is found by importance sampling around the most likely points of failure, with draws that the search "
    "has not used. Plain draws and subset simulation look for failure elsewhere. The chapters that follow are at the "
    "study's own values.",
    "Каждая случайная величина разыгрывается один раз для всей конструкции; отказом считается невыполнение любой из "
    "приведённых ниже проверок. Вероятность найдена методом выборки по значимости вокруг наиболее вероятных точек "
    "отказа, по испытаниям, не использованным при поиске. Другие области отказа ищутся прямыми испытаниями и методом "
    "подмножеств. Следующие разделы выполнены при заданных значениях.",
)
_BASES = {
    "plain": Text("From the plain draws, by Clopper and Pearson", "По прямым испытаниям, Клоппер — Пирсон"),
    "subset": Text("From subset simulation alone", "Только по методу подмножеств"),
}
MOST_BARS = 12


def risk_chapters(scatter: Scatter, sampled: Sampled, legend: Legend) -> Iterator[Chapter]:
    for number, risk in enumerate(sampled.risks[0]):
        items: list[Item] = [
            _inputs(scatter, risk, legend),
            *_bars(risk, legend),
            _checks(risk, sampled, legend),
            *_steps(risk),
        ]
        yield Chapter(
            TITLES[risk.system], items if number else [_METHOD, items[0], *_correlations(scatter, legend), *items[1:]]
        )


def _inputs(scatter: Scatter, risk: Risk, legend: Legend) -> Grid:
    models = {random.name: random.model.name for random in scatter.inputs if random.model}
    rows: list[Sequence[Text | Term]] = []
    for own in risk.inputs:
        random, law = legend.random_input(own.name), DISTRIBUTIONS.get(own.distribution, Text(own.distribution))
        law = Text("{law}, {model}").format(law=law, model=models[own.name]) if own.name in models else law
        worst = Text("—") if own.at_failure is None else Term("", own.at_failure, random.dimension)
        moments = (Term("", number, random.dimension) for number in (own.mean, own.std))
        rows.append([random.label, law, *moments, worst, Term("", round(own.share, 3), SHARE)])
    header = [
        Text("Random input", "Случайная величина"),
        Text("Distribution", "Распределение"),
        Text("Mean", "Среднее"),
        Text("Deviation", "Станд. откл."),
        Text("At failure", "При отказе"),
        SHARE_OF_RISK,
    ]
    return Grid(
        Text(
            "The random inputs, and the most likely point of failure",
            "Случайные величины и наиболее вероятная точка отказа",
        ),
        header,
        rows,
    )


def _correlations(scatter: Scatter, legend: Legend) -> Iterator[Grid]:
    rows: list[Sequence[Text | Term]] = [
        [*(legend.random_input(name).label for name in pair.names), Term("", pair.coefficient)]
        for pair in scatter.correlations
    ]
    if rows:
        yield Grid(Text("Correlations", "Корреляции"), [Text("Between", "Между"), Text("And", "И"), Text("ρ")], rows)


def _bars(risk: Risk, legend: Legend) -> Iterator[Drawing]:
    shown = [own for own in risk.inputs[:MOST_BARS] if own.share >= 0.001]
    shapes: list[Shape] = []
    for place, own in enumerate(shown):
        top, length = -0.1 * place, max(3, 0.27 * len(shown)) * own.share / shown[0].share
        shapes += [
            Polygon([(0, top), (length, top), (length, top - 0.06), (0, top - 0.06)], "result", outlined=False),
            Label((0, top - 0.03), legend.random_input(own.name).label, "left"),
            Label((length, top - 0.03), Text(""), "right", round(own.share, 3), SHARE),
        ]
    if len(shown) > 1:
        yield Drawing(SHARE_OF_RISK, [*shapes, Line([(0, 0.02), (0, 0.02 - 0.1 * len(shown))])])


def _checks(risk: Risk, sampled: Sampled, legend: Legend) -> Grid:
    nominal = {check.name: Term("", check.utilization) for check in sampled.nominal.checks}
    header = [
        Text("Check", "Проверка"),
        Text("β"),
        Text("Utilisation at the study's values", "Использование при заданных значениях"),
    ]
    columns = 3 if set(nominal) & set(risk.indices) else 2
    rows: list[Sequence[Text | Term]] = [
        (
            legend.check(name).label,
            Term("", index) if is_resolved(index) else Text(ABOVE_GREATEST_INDEX),
            nominal.get(name, Text("—")),
        )[:columns]
        for name, index in risk.indices.items()
    ]
    return Grid(Text("Each check alone", "Каждая проверка отдельно"), header[:columns], rows)


def _steps(risk: Risk) -> list[Item]:
    bound = Term("P_{95}", risk.bound, PROBABILITY)
    assured, target = Term("β_{95}", risk.assured_index), Term("β_n", risk.target)
    inverse: tuple[str, list[Term]] = ("−Φ^{-1}(P_{95})", [bound]) if is_resolved(abs(risk.assured_index)) else ("", [])
    steps = [
        Step(Text("Plain draws", "Число прямых испытаний"), Term("N_0", risk.plain_draws, COUNT)),
        Step(Text("Failures among them", "Число отказов в них"), Term("n_0", risk.plain_failures, COUNT)),
        *_bound(risk, bound),
        Step(Text("Reliability index at the bound", "Индекс надёжности по этой границе"), assured, *inverse),
        Step(Text("Required index", "Требуемый индекс"), target),
    ]
    system = SYSTEMS[risk.system]
    return [*steps, Condition(system.label, target, assured, check=f"{system.prefix}reliability")]


def _bound(risk: Risk, bound: Term) -> Iterator[Step]:
    """The steps to the upper bound of the probability, from the draws that give it."""
    probability, variation = Term("P_f", risk.probability, PROBABILITY), Term("v", risk.variation)
    if risk.basis != "importance":
        label = Text("Upper 95 % bound of the probability of failure", "Верхняя 95 % граница вероятности отказа")
        yield Step(label, bound, source=_BASES[risk.basis])
        return
    yield Step(
        Text("Draws of importance sampling", "Число испытаний в выборке по значимости"), Term("N", risk.draws, COUNT)
    )
    yield Step(Text("Probability of failure", "Вероятность отказа"), probability)
    yield Step(Text("Coefficient of variation of that estimate", "Коэффициент вариации этой оценки"), variation)
    formula = ("min(P_f (1 + 1.645 v), 1)", [probability, variation]) if is_resolved(risk.index) else ("", [])
    yield Step(Text("Its upper 95 % bound", "Её верхняя 95 % граница"), bound, *formula)
