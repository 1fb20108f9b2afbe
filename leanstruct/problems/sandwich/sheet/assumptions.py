"""What the rod's calculation rests on, and what it leaves out."""

from collections.abc import Iterator

from leanstruct.core import Text, Values
from leanstruct.problems.sandwich.reading import layers_with

_KINEMATICS = Text(
    "The model is that of Starovoitov, Abdusattarov and Ruzieva. The faces follow Bernoulli's hypothesis; the "
    "core keeps its thickness, shears by ψ and carries normal stress: ε = u′ + z_c·ψ′ − z·w″, where z_c is z "
    "limited to the core. Rigid diaphragms hold ψ = 0 at both ends. Strains and deflections are small.",
    "Модель Старовойтова, Абдусаттарова и Рузиевой. Для несущих слоёв приняты гипотезы Бернулли; заполнитель "
    "несжимаем по толщине, испытывает сдвиг ψ и воспринимает нормальные напряжения: ε = u′ + z_c·ψ′ − z·w″, где "
    "z_c — координата z, ограниченная заполнителем. На торцах жёсткие диафрагмы: ψ = 0. Деформации и прогибы малы.",
)
_PLASTICITY = Text(
    "Ilyushin's deformation theory, with ω = a·(1 − ε_y/ε_u)^n above yield: {law}.",
    "Теория малых упругопластических деформаций Ильюшина, за пределом текучести ω = a·(1 − ε_y/ε_u)^n: {law}.",
)
_LAWS = {
    "free": "σ = E·(1 − ω)·ε, τ = G·(1 − ω)·γ, ε_u = √(ε² + γ²·G/E)",
    "constrained": "σ = (K + 4·G·(1 − ω)/3)·ε, τ = G·(1 − ω)·γ, ε_u = √(4·ε²/9 + γ²/3)",
}
_MOSKVITIN = Text(
    "All loads alternate together. By Moskvitin's rule, each half-cycle after the first is solved as a first "
    "loading by the range of the load, with the yield strain times α_k. Past the eighth, only some half-cycles "
    "are solved, and those between are interpolated.",
    "Все нагрузки изменяются синхронно. По Москвитину каждый полуцикл после первого рассчитывается как исходное "
    "нагружение размахом нагрузки при пределе текучести, умноженном на α_k. После восьмого рассчитываются "
    "отдельные полуциклы, промежуточные интерполируются.",
)
_BY_KEY = {
    "masing": Text("Generalised Masing rule: α_k = Q·(k − 1)^κ.", "Обобщённый принцип Мазинга: α_k = Q·(k − 1)^κ."),
    "damage_hardening": Text(
        "Hardening with damage (the paper's formula 19): {formula}.",
        "Упрочнение с учётом повреждённости (формула 19 статьи): {formula}.",
    ).format(formula="α_k = r + C·(1 − r/2)·((1 − (1 − η_{k−1})^{1+α})/(k − 1))^{1/α}, r = α_1^{k−2}·(1 + α_1)"),
    "damage": Text(
        "Damage grows at each point from the second half-cycle: {formula}. Life ends when η reaches 1 or this equation "
        "has no root.",
        "Повреждённость накапливается в каждой точке со второго полуцикла: {formula}. Долговечность исчерпана, когда η "
        "достигает 1 или уравнение не имеет корня.",
    ).format(formula="η_k = η_{k−1} + A·S^α/(1 − γ·η_k)^β"),
}
_NUMERICAL = Text(
    "The rod is divided into {elements} cubic elements, graded towards the ends. For the numerical error, "
    "the checks add 1 % to strains and normal stresses, and 2 % to shear and damage. They hold no safety factor.",
    "Число кубических элементов по длине: {elements}, со сгущением к торцам. На численную погрешность в проверках "
    "добавлен 1 % к деформациям и нормальным напряжениям и 2 % к касательным напряжениям и повреждённости. "
    "Коэффициенты надёжности не вводятся.",
)

NOT_CHECKED = (
    Text("The bond between the layers, and the diaphragms.", "Прочность соединения слоёв и торцевые диафрагмы."),
    Text("Crushing of the core under the loads and at the supports.", "Смятие заполнителя под нагрузкой и на опорах."),
    Text("The effect of the mean stress on life.", "Влияние среднего напряжения цикла на долговечность."),
    Text("The rod's own weight, creep, heating and vibration.", "Собственный вес, ползучесть, нагрев и колебания."),
)


def assumptions(values: Values, elements: int) -> Iterator[Text]:
    yield _KINEMATICS
    yield _PLASTICITY.format(law=_LAWS[values.option("rod.lateral_strain")])
    if values["load.half_cycles"][0] > 1 or layers_with(values, "damage"):
        yield _MOSKVITIN
        yield from (words for key, words in _BY_KEY.items() if layers_with(values, key))
    yield _NUMERICAL.format(elements=elements)
